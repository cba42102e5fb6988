//! The commands that Gavin Howard's dc and OpenBSD's add.

use super::value::Value;
use super::{Flavour, Generator, NUMBER_REGISTERS};
use crate::generate::numbers;

impl Generator {
    /// More text for a value, which replaces it with another.
    pub(super) fn bsd_operation(&mut self, depth: u32) -> String {
        let is_howards = self.flavour == Flavour::Bsd;
        match self.dice.roll(1..=if is_howards { 8 } else { 3 }) {
            1 | 2 => format!("{} {}", self.value(depth).text, self.dice.pick(&["G", "(", "{"])),
            3 => "N".into(),
            4 => format!("{} {}", self.value(depth).text, self.dice.pick(&[")", "}", "M", "m"])),
            5 | 6 => self.dice.pick(&["b", "$", "_ ", "u", "t"]).into(),
            _ => format!("{} {}", self.dice.roll(0..=40), self.dice.pick(&["@", "H", "h"])),
        }
    }

    pub(super) fn bsd_leaf(&mut self) -> Value {
        let register = self.dice.pick(&NUMBER_REGISTERS[..4]);
        let text = match self.dice.roll(1..=6) {
            1 | 2 => format!("{}{register}", self.dice.pick(&["y", "Y"])),
            3 => self.dice.pick(&["gl", "gx", "gz", "T", ",", "[text]t", "[text]u"]).into(),
            _ => {
                let (digits, sign) = (numbers::any(&mut self.dice), self.dice.pick(&["", "_"]));
                format!("{digits}e{sign}{}", self.dice.roll(0..=40))
            }
        };
        Value { text, degree: 0 }
    }

    pub(super) fn bsd_statement(&mut self) -> String {
        let value = self.value(2).text;
        match (self.flavour, self.dice.roll(1..=3)) {
            (Flavour::Bsd, 1) => format!("{value} {}o pR Ao", self.dice.roll(0..=1)),
            (Flavour::Bsd, 2) if self.has_long_names => format!("{value} s total l total pR"),
            (Flavour::OpenBsd, 1) => format!("[{value} pR 1J [not reached]P]x [skipped]P M"),
            _ => format!("[{value} pR]sc [[no]P]sd {} 1 <ced", self.constant()),
        }
    }
}
