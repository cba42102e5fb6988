//! Text that prints, stores or sets a parameter, and leaves the stack as it was.

use super::{DISCARD, Flavour, Generator};
use crate::generate::numbers::{self, digit};

const STRING_PIECES: [&str; 8] = ["a", "word", " ", "[x]", "[[]]", "\\", "#", "\n"];

impl Generator {
    pub(super) fn statement(&mut self, depth: u32) -> String {
        if depth > 0 && self.dice.one_in(2) {
            return self.control(depth - 1);
        }
        if self.one_bsd_in(8) {
            return self.bsd_statement();
        }
        let register = self.dice.pick(self.registers());
        match self.dice.roll(1..=20) {
            1..=5 => format!("{} s{register}", self.storable(2)),
            6 | 7 => format!("{} {}:{}", self.storable(2), self.index(), self.array(register)),
            // An exit from inside skips the `L`, which only leaves the register deeper.
            8 | 9 => {
                format!("{} S{register} {} L{register} n", self.storable(1), self.statements(0))
            }
            10 => self.string_output(),
            // The BSDs' `P` writes a fraction's digits too, and OpenBSD's nothing for zero.
            11 if self.flavour != Flavour::Gnu && self.dice.one_in(2) => {
                format!("{} P", numbers::whole(&mut self.dice))
            }
            11 if self.dice.one_in(2) && self.flavour == Flavour::Gnu => {
                format!("{} P", self.value(1).text)
            }
            // GNU's `a` takes only what fits a C integer.
            11 => format!("{} aP", self.dice.roll(0..=70_000)),
            12 | 13 => format!("{}k", numbers::scale(&mut self.dice)),
            14 => {
                let base = digit(self.dice.roll(2..=15));
                format!("{base}{}i {} n Ai", self.dice.pick(&["", " 1+"]), self.value(2).text)
            }
            15 => {
                let base = self.dice.pick(&[2, 3, 8, 16, 17, 100, 1000, 65536]);
                format!("{} {base}o p{DISCARD} Ao", self.value(2).text)
            }
            16 => "# 1p q\n".into(),
            _ => format!("{} p{DISCARD}", self.value(3).text),
        }
    }

    pub(super) fn statements(&mut self, depth: u32) -> String {
        let statements: Vec<_> =
            (0..self.dice.roll(1..=3)).map(|_| self.statement(depth)).collect();
        statements.join(self.dice.pick(&[" ", "\n"]))
    }

    fn string_output(&mut self) -> String {
        let string: String =
            (0..self.dice.roll(0..=3)).map(|_| self.dice.pick(&STRING_PIECES)).collect();
        // On the BSDs a backslash quotes, and each enclosing macro drops one.
        let string = match self.flavour {
            Flavour::Gnu => string,
            Flavour::Bsd | Flavour::OpenBsd => string.replace('\\', r"\\n"),
        };
        let command = self.dice.pick(&["P", "n", "Zn", "Xn", "aP", "st ltP", "3:t 3;tP"]);
        format!("[<{string}>]{command}")
    }

    /// For the top level only: it leaves values on the stack, or clears it.
    pub(super) fn shuffle(&mut self) -> String {
        let mut text = format!("{} [text] {}", self.constant(), self.value(1).text);
        for _ in 0..self.dice.roll(1..=4) {
            text += self.dice.pick(match self.flavour {
                Flavour::Gnu => &[" r", " d", " z", " 0R", " 2R", " 3R", " _3R", " 9R", " _9R"],
                Flavour::Bsd | Flavour::OpenBsd => &[" r", " d", " z", " zR", r" [a\]b]"][..],
            });
        }
        text + self.dice.pick(&[" f", " f c"])
    }
}
