//! Statements. Every loop counts to a one-digit bound, which no `ibase` can change.

use super::{COUNTERS, Generator, Operands, Subset, bsd};
use crate::generate::numbers;

const PLAIN_PIECES: [&str; 6] = ["a", "word", " ", ": ", "1p", "q"];
const AWKWARD_PIECES: [&str; 13] =
    ["[", "]", "]P", "\\\\", "\\n", "\\q", "\\t", "\\]", "#", "/*", "!", "%", "\n"];

impl Generator {
    pub(super) fn statement(&mut self, depth: u32) -> String {
        self.context.steps += self.context.passes();
        if self.subset == Subset::Bsd {
            self.context.operands =
                self.dice.pick(&[Operands::WithoutEffects, Operands::NeverBare]);
        }
        let can_loop = self.context.loops.len() < COUNTERS.len();
        let text = match self.dice.roll(1..=12) {
            1..=3 if depth > 0 => self.choice(depth - 1),
            4..=6 if depth > 0 && can_loop => self.repetition(depth - 1),
            _ => self.simple_statement(),
        };
        if self.subset == Subset::Bsd { bsd::without_oddities(text) } else { text }
    }

    fn simple_statement(&mut self) -> String {
        if self.subset == Subset::Bsd && self.dice.one_in(6) {
            return self.bsd_statement();
        }
        match self.dice.roll(1..=24) {
            1..=7 => self.assignment(2).text,
            8..=10 => self.call_for_effect().unwrap_or_else(|| self.expression(2).text),
            11 | 12 if self.subset.has_extensions() => self.print(),
            13 => self.string(),
            14 => self.scale_change(),
            15 => self.base_change(),
            16 => {
                // The one place where a divisor may be tiny.
                let divisor = self.dice.pick(self.subset.variables());
                let operator = self.dice.pick(&["/", "%"]);
                let operator =
                    if self.subset.has_remainders_of_fractions() { operator } else { "/" };
                let dividend = self.dice.pick(self.subset.variables());
                format!("{{ if ({divisor} != 0) {dividend} {operator} {divisor}; }}")
            }
            _ => self.expression(3).text,
        }
    }

    pub(super) fn statements(&mut self, depth: u32) -> String {
        let mut text = self.statement(depth);
        for _ in 0..self.dice.roll(0..=2) {
            text += self.dice.pick(&["; ", "\n", "\n"]);
            text += &self.statement(depth);
        }
        text
    }

    /// The body of an `if` or a loop.
    fn body(&mut self, depth: u32) -> String {
        if self.dice.one_in(3) {
            self.statement(depth)
        } else {
            format!("{{\n{}\n}}", self.statements(depth))
        }
    }

    fn choice(&mut self, depth: u32) -> String {
        let (condition, branch) = (self.condition().text, self.branch(depth));
        // After a body that ends in an `else` of its own, a second one may have no `if` left.
        // After a bare loop it may join an `if` inside, and its own loops would reset the counter.
        let ends_in_loop = !branch.starts_with('{') && branch.contains("for (");
        let can_take_else =
            self.subset.has_extensions() && !branch.contains("else") && !ends_in_loop;
        let text = format!("if ({condition}) {branch}");
        if !can_take_else || self.dice.one_in(2) {
            return text;
        }
        let other = self.branch(depth);
        // OpenBSD's bc miscounts the levels that a jump must leave from an `else`.
        let jumps = ["break", "continue", "return"].iter().any(|jump| other.contains(jump));
        if jumps && self.subset == Subset::OpenBsd { text } else { format!("{text} else {other}") }
    }

    fn branch(&mut self, depth: u32) -> String {
        match (self.dice.roll(1..=6), self.jump()) {
            (1, Some(jump)) => jump,
            (2, Some(jump)) => format!("{{ {}; {jump}; }}", self.statement(depth)),
            _ => self.body(depth),
        }
    }

    fn jump(&mut self) -> Option<String> {
        if self.context.loops.is_empty() || self.dice.one_in(4) {
            self.return_statement()
        } else if self.subset.has_extensions() && self.dice.one_in(2) {
            Some("continue".into())
        } else {
            Some("break".into())
        }
    }

    fn repetition(&mut self, depth: u32) -> String {
        let i = COUNTERS[self.context.loops.len()];
        let passes = self.dice.roll(1..=4);
        self.context.loops.push(passes);
        let body = self.body(depth);
        self.context.loops.pop();
        match self.dice.roll(1..=6) {
            1 => format!("{{ {i} = 0; while ({i}++ < {passes}) {body}; }}"),
            2 => format!("for ({i} = {passes}; {i} > 0; {i} -= 1) {body}"),
            3 if self.subset.has_extensions() => {
                format!("for ({i} = 0; ; ) {{ if (++{i} > {passes}) break; {body}; }}")
            }
            _ => format!("for ({i} = 0; {i} < {passes}; {i}++) {body}"),
        }
    }

    pub(super) fn scale_change(&mut self) -> String {
        let scale = numbers::scale(&mut self.dice).min(self.subset.largest_scale());
        if self.subset.keeps_fractions() {
            return format!("scale = {scale}");
        }
        let (mut a, b) = (numbers::at_least_one(&mut self.dice), self.dice.roll(2..=999));
        // A constant's places count toward the limit as the scale's do.
        if let Some(point) = a.find('.') {
            a.truncate(point + self.subset.largest_scale() as usize);
        }
        format!("{{ scale = {scale}; {a} / {b}; {a} * {b}.5; sqrt({b}); scale = 0; }}")
    }

    fn print(&mut self) -> String {
        let items: Vec<_> = (0..self.dice.roll(1..=3))
            .map(|_| if self.dice.one_in(2) { self.string() } else { self.expression(2).text })
            .collect();
        format!("print {}{}", items.join(", "), self.dice.pick(&["", r#", "\n""#]))
    }

    /// It ends in a mark, so that its output is never taken for part of a wrapped number.
    pub(super) fn string(&mut self) -> String {
        let pieces: String = (0..self.dice.roll(0..=4))
            .map(|_| {
                let is_awkward = self.subset.has_awkward_strings() && self.dice.one_in(2);
                self.dice.pick(if is_awkward { &AWKWARD_PIECES[..] } else { &PLAIN_PIECES })
            })
            .collect();
        format!("\"{}|\"", pieces.replace("\\\n", "\\ \n"))
    }
}
