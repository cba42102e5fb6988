//! Adds a token to its block. What a few of them are depends on their neighbours, and is settled
//! here, so that every `;` and newline that is left ends a statement.

use std::ops::Range;

use super::nesting::Opener;
use super::tokens::{Offset, Token};
use super::{Lexer, Progress, numbers};
use crate::diagnose::findings::Findings;
use crate::diagnose::problem::Problem;
use crate::dialect::ambiguity::Ambiguity;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::kind::Kind;

impl Lexer {
    /// Takes any token but a newline, and gives the place to read on from.
    #[inline(always)]
    pub(super) fn token(
        &mut self,
        mut kind: Kind,
        source: &[u8],
        mut span: Range<Offset>,
        findings: &mut Findings,
    ) -> Offset {
        match kind {
            Kind::Decimal | Kind::Numeral | Kind::Capitalised | Kind::Dot => {
                if self
                    .reading
                    .tokens
                    .last_kind()
                    .is_some_and(|last| last.is_number() || last == Kind::Dot)
                {
                    (kind, span) = self.join_number(kind, source, span, findings);
                }
                self.nesting.token();
            }
            Kind::Assign => {
                if matches!(source[span.end], b'+' | b'-' | b'*' | b'/' | b'%' | b'^') {
                    (kind, span) = self.equals_before_sign(source, span, findings);
                }
                self.nesting.token();
            }
            Kind::Times => {
                if matches!(
                    self.reading.tokens.last_kind(),
                    Some(Kind::OpenParenthesis | Kind::Comma | Kind::Auto)
                ) {
                    kind = Kind::Reference;
                }
                self.nesting.token();
            }
            Kind::Increment | Kind::Decrement => {
                (kind, span) = self.step_or_sign(kind, source, span);
                self.nesting.token();
            }
            Kind::OpenParenthesis | Kind::OpenBracket => {
                if self.nesting.innermost() == Some(Opener::Define) {
                    self.find_void(source);
                }
                self.nesting.open_bracket(span.start);
                self.measure_depth(span.start, findings);
            }
            Kind::String => {
                self.find_printf(source);
                self.nesting.token();
            }
            Kind::CloseParenthesis | Kind::CloseBracket => self.nesting.close_bracket(),
            Kind::Semicolon
            | Kind::OpenBrace
            | Kind::CloseBrace
            | Kind::If
            | Kind::Else
            | Kind::While
            | Kind::For
            | Kind::Define
            | Kind::Sh
            | Kind::Ibase => {
                (kind, span) = self.structure(kind, source, span, findings);
            }
            _ => self.nesting.token(),
        }
        self.reading.tokens.push(kind, span.clone());
        span.end
    }

    /// Takes a token that may start or end a statement.
    fn structure(
        &mut self,
        mut kind: Kind,
        source: &[u8],
        mut span: Range<Offset>,
        findings: &mut Findings,
    ) -> (Kind, Range<Offset>) {
        let (at, token) = (span.start, self.reading.tokens.end());
        match kind {
            Kind::Semicolon if !self.nesting.semicolon() => kind = Kind::InnerSemicolon,
            Kind::Semicolon => {}
            Kind::OpenBrace => self.nesting.open_brace(at),
            Kind::CloseBrace => {
                if self.nesting.close_brace()
                    && let Some(definition) = self.reading.definitions.last_mut()
                {
                    definition.end = token;
                }
            }
            Kind::If => self.nesting.keyword(Opener::If, at),
            Kind::While | Kind::For => self.nesting.keyword(Opener::Loop, at),
            Kind::Else => self.join_else_to_if(at, findings),
            Kind::Define => {
                self.reading.definitions.push(token..Token(u32::MAX));
                self.nesting.keyword(Opener::Define, at);
            }
            _ => {
                if kind == Kind::Sh && self.nesting.at_statement_start() {
                    span.end = source.len() - 1;
                }
                if kind == Kind::Ibase && self.lexicon.dialect.has(Construct::CapitalExponent) {
                    self.track_input_base(source, span.end);
                }
                self.nesting.token();
            }
        }
        if matches!(kind, Kind::Semicolon | Kind::CloseBrace) && self.nesting.is_complete() {
            self.complete = token.next();
        }
        self.measure_depth(at, findings);
        (kind, span)
    }

    #[inline(always)]
    pub(super) fn newline(&mut self, at: Offset, findings: &mut Findings) -> Progress {
        let mut kind = Kind::Newline;
        if self.nesting.awaits_body() {
            let is_definition = self.nesting.innermost() == Some(Opener::Define);
            if !is_definition {
                findings.ambiguous(at, Ambiguity::NewlineAfterCondition);
            }
            if is_definition || !self.lexicon.dialect.rules().has(Behaviour::NewlineIsEmptyBody) {
                self.drop_newline();
                return Progress::Open;
            }
            kind = Kind::Semicolon;
        }
        self.reading.tokens.push(kind, at..at + 1);
        self.nesting.end_statement();
        if !self.nesting.is_complete() {
            return Progress::Open;
        }
        self.awaits_else =
            self.nesting.has_if() && self.lexicon.dialect.has(Construct::ElseAfterSeparator);
        self.complete = self.reading.tokens.end();
        if self.awaits_else { Progress::Open } else { Progress::Complete }
    }

    fn drop_newline(&mut self) {
        let next = self.reading.tokens.end();
        if self.reading.after_newline.last() != Some(&next) {
            self.reading.after_newline.push(next);
        }
    }

    /// Removes the separators between an `else` and its `if`.
    fn join_else_to_if(&mut self, at: Offset, findings: &mut Findings) {
        if !self.nesting.take_else() {
            return;
        }
        let takes_semicolons = self.lexicon.dialect.has(Construct::ElseAfterSeparator);
        let mut is_on_next_line = false;
        loop {
            match self.reading.tokens.last_kind() {
                Some(Kind::Newline) => is_on_next_line = true,
                Some(Kind::Semicolon) if takes_semicolons => {
                    findings.uses(at, Construct::ElseAfterSeparator)
                }
                _ => break,
            }
            self.reading.tokens.pop();
        }
        // The statement that was complete is open again, and a `quit` in its `else` would drop it.
        if self.complete > self.reading.tokens.end() {
            self.complete = self.nesting.statement_start(&self.reading.tokens);
        }
        if is_on_next_line {
            self.drop_newline();
        }
    }

    #[inline(always)]
    fn measure_depth(&mut self, at: Offset, findings: &mut Findings) {
        if self.nesting.depth() > self.reading.depth {
            self.reading.depth += 1;
            if self.reading.depth > self.limits.nesting as usize {
                self.refuse(at, Problem::TooNested(self.limits.nesting), findings);
            }
        }
    }

    /// Makes one number of two that only a continued line, or in some dialects a space, keeps apart.
    #[cold]
    fn join_number(
        &mut self,
        kind: Kind,
        source: &[u8],
        span: Range<Offset>,
        findings: &mut Findings,
    ) -> (Kind, Range<Offset>) {
        let Some((left_kind, left)) = self.reading.tokens.pop() else { return (kind, span) };
        let (gap, right) = (&source[left.end.min(span.start)..span.start], &source[span.clone()]);
        // An exponent or a prefix ends the digits as a point would. A number may have a million parts,
        // so its earlier ones are not searched again.
        let is_plain = |text: &[u8]| !text.iter().any(u8::is_ascii_lowercase);
        let (left_has_point, left_is_plain) = match self.joined.take() {
            Some((start, has_point)) if start == left.start => (has_point, true),
            _ => (source[left.clone()].contains(&b'.'), is_plain(&source[left.clone()])),
        };
        let has_point = right.contains(&b'.');
        if left_has_point && has_point
            || !left_is_plain
            || [left_kind, kind].contains(&Kind::Capitalised)
            || numbers::radix(right).is_some()
            || !numbers::gap_joins(self.lexicon.dialect, gap)
        {
            self.reading.tokens.push(left_kind, left);
            return (kind, span);
        }
        if !gap.starts_with(b"\\") {
            findings.uses(left.end, Construct::SpacedNumber);
        }
        self.joined = is_plain(right).then_some((left.start, left_has_point || has_point));
        (Kind::Numeral, left.start..span.end)
    }

    /// `=-` is one operator in some dialects, and two in the others.
    #[cold]
    fn equals_before_sign(
        &mut self,
        source: &[u8],
        span: Range<Offset>,
        findings: &mut Findings,
    ) -> (Kind, Range<Offset>) {
        if source[span.end..].starts_with(b"/*") {
            return (Kind::Assign, span);
        }
        findings.ambiguous(span.start, Ambiguity::SignAfterEquals);
        match Kind::of_sign(&[source[span.end], b'=']) {
            Some(kind) if self.lexicon.dialect.has(Construct::OldAssignment) => {
                findings.uses(span.start, Construct::OldAssignment);
                (kind, span.start..span.end + 1)
            }
            _ => (Kind::Assign, span),
        }
    }

    /// In `5---x` the step is the last two signs, and in `x---5` the first two.
    fn step_or_sign(
        &self,
        kind: Kind,
        source: &[u8],
        span: Range<Offset>,
    ) -> (Kind, Range<Offset>) {
        if source[span.end] != source[span.start]
            || self.reading.tokens.last_kind().is_some_and(Kind::ends_place)
        {
            return (kind, span);
        }
        (if kind == Kind::Increment { Kind::Plus } else { Kind::Minus }, span.start..span.start + 1)
    }

    /// Keeps track of whether `E` and `X` may be digits, from what follows an `ibase` on its line.
    #[cold]
    fn track_input_base(&mut self, source: &[u8], at: Offset) {
        let [operator, value, end] = {
            let mut rest = self.lexicon.tokens_from(source, at);
            [(); 3].map(|()| rest.next())
        };
        let is_stepped = self.reading.tokens.last_kind().is_some_and(Kind::is_step);
        let is_changed =
            is_stepped || operator.is_none_or(|(kind, _)| kind.is_step() || kind.is_assignment());
        let ends_there =
            end.is_some_and(|(kind, _)| kind.is_separator() || kind == Kind::CloseBrace);
        match (operator, value) {
            // Only a statement that is sure to run can bring base ten back.
            (Some((Kind::Assign, _)), Some((_, b"A"))) if ends_there => {
                self.lexicon.reads_capital_e |= self.nesting.is_complete();
            }
            (Some((Kind::Assign, _)), Some((_, b"10"))) if ends_there => {}
            _ => self.lexicon.reads_capital_e &= !is_changed,
        }
    }

    /// Before a string, `printf(` is a statement. No function can be given one, so no name is lost.
    pub(super) fn find_printf(&mut self, source: &[u8]) {
        let tokens = &mut self.reading.tokens;
        if tokens.last_kind() == Some(Kind::OpenParenthesis)
            && let Some(name) = tokens.end().previous().and_then(Token::previous)
            && &source[tokens.span(name)] == b"printf"
        {
            tokens.relabel(name, Kind::Printf);
        }
    }

    /// In `define void f(`, `void` is a keyword even where it is not reserved.
    #[cold]
    fn find_void(&mut self, source: &[u8]) {
        let Some(word) = self.reading.definitions.last().map(|tokens| tokens.start.next()) else {
            return;
        };
        let tokens = &mut self.reading.tokens;
        if self.lexicon.dialect.has(Construct::VoidFunction)
            && word.next().next() == tokens.end()
            && Kind::of_word(&source[tokens.span(word)]) == Some(Kind::Void)
        {
            tokens.relabel(word, Kind::Void);
        }
    }
}
