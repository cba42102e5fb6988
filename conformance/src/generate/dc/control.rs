//! Macros: calls, comparisons, loops, recursion and early exits.
//!
//! GNU dc miscounts levels: `1Q` leaves nothing, and `[[[q 2p]x]x]x` prints 2. So an exit for it
//! leaves two levels or more. No level that is left ends in a call, or is beyond the nearest loop.

use super::{DISCARD, Flavour, Generator};

/// Each loop takes the next of these, as its macro and as its counter's array.
const LOOP_REGISTERS: &[u8] = b"BCDEFGHIJKLMNOPQRSTUVWXYZ";
/// Holds a comparison's macro, from just before the comparison until it starts.
const BRANCH_REGISTER: char = 'c';

impl Generator {
    /// Defines a macro that later statements may call. It has no loop, which keeps runs short.
    pub(super) fn definition(&mut self, register: char) -> String {
        let body = self.macro_body(1, 0);
        self.macros.push(register);
        format!("[{body}]s{register}")
    }

    pub(super) fn control(&mut self, depth: u32) -> String {
        match self.dice.roll(1..=10) {
            1 | 2 => format!("[{}]x", self.macro_body(self.frames_to_leave + 1, depth)),
            3 | 4 if (self.loops as usize) < LOOP_REGISTERS.len() => self.repetition(depth),
            5 | 6 if !self.macros.is_empty() => format!("l{}x", self.dice.pick(&self.macros)),
            _ => {
                let body = self.macro_body(self.frames_to_leave + 1, depth);
                let (left, right) = (self.value(1).text, self.value(1).text);
                let test = self.dice.pick(&["<", ">", "=", "!<", "!>", "!="]);
                format!("[{body}]s{BRANCH_REGISTER} {left} {right} {test}{BRANCH_REGISTER}")
            }
        }
    }

    fn macro_body(&mut self, frames_to_leave: u32, depth: u32) -> String {
        let outer = std::mem::replace(&mut self.frames_to_leave, frames_to_leave);
        let exits_before = self.exits;
        let mut body = self.statements(depth);
        if frames_to_leave >= self.fewest_levels() && self.dice.one_in(2) {
            body = format!("{body} {} [not reached]P", self.exit());
        } else if self.exits > exits_before {
            body = format!("{body} z{DISCARD}");
        }
        self.frames_to_leave = outer;
        body
    }

    fn fewest_levels(&self) -> u32 {
        if self.flavour == Flavour::Gnu { 2 } else { 1 }
    }

    fn exit(&mut self) -> String {
        self.exits += 1;
        match self.dice.roll(self.fewest_levels()..=self.frames_to_leave) {
            2 if self.dice.one_in(2) => "q".into(),
            levels => format!("{levels}Q"),
        }
    }

    /// A macro that calls itself a few times: last, as a loop, or earlier, as a recursion.
    fn repetition(&mut self, depth: u32) -> String {
        let r = char::from(LOOP_REGISTERS[self.loops as usize]);
        self.loops += 1;
        let outer = std::mem::replace(&mut self.frames_to_leave, 1);
        let body = self.statements(depth);
        let after = if self.dice.one_in(3) { self.statement(0) } else { String::new() };
        self.frames_to_leave = outer;
        let passes = self.dice.roll(1..=4);
        format!("[{body} 0;{r} 1- d0:{r} 0<{r} {after}]s{r} {passes} 0:{r} l{r}x")
    }
}
