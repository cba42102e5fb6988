//! Text that pushes one number and cannot fail.

use super::{DISCARD, Flavour, Generator};
use crate::generate::numbers;

pub struct Value {
    pub text: String,
    pub degree: u32,
}

impl Generator {
    pub(super) fn value(&mut self, depth: u32) -> Value {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf() };
        let Value { text: a, degree } = self.value(depth);
        if self.one_bsd_in(5) {
            return Value { text: format!("{a} {}", self.bsd_operation(depth)), degree };
        }
        let (degree, text) = match self.dice.roll(1..=18) {
            1..=4 => {
                let b = self.value(depth);
                let command = self.dice.pick(&["+", "-", "r-"]);
                (degree.max(b.degree), format!("{a} {}{command}", b.text))
            }
            5..=7 => {
                let b = self.value(depth);
                (degree + b.degree, format!("{a} {}*", b.text))
            }
            // Howard's `~` loses the sign of some quotients.
            8 if self.flavour == Flavour::Bsd => {
                (degree, format!("{a} b {}~r-", numbers::at_least_one(&mut self.dice)))
            }
            9..=11 if self.flavour == Flavour::Bsd => {
                (degree, format!("{a} {}{}", self.divisor(), self.dice.pick(&["/", "%"])))
            }
            // OpenBSD's remainders are wrong where the dividend has more places than the divisor.
            8 if self.flavour == Flavour::OpenBsd => {
                let (dividend, command) =
                    (numbers::whole(&mut self.dice), self.dice.pick(&["%", "~+"]));
                (degree, format!("{a} {dividend} {}{command}+", self.divisor()))
            }
            9..=11 if self.flavour == Flavour::OpenBsd => {
                (degree, format!("{a} {}/", self.divisor()))
            }
            8..=11 => {
                let command = self.dice.pick(&["/", "/", "%", "~+", "~r-"]);
                (degree, format!("{a} {}{command}", self.divisor()))
            }
            // No odd power of a negative fraction: GNU would cut it to `-0`.
            12 => (degree * 2, format!("{a} {}", self.dice.pick(&["0^", "1^", "2^", "d*"]))),
            13 => {
                let exponent = self.dice.pick(&["_1", "_2", "3", "5"]);
                (degree, format!("{a} {} {exponent}^+", self.divisor()))
            }
            // Its root of zero has no places.
            14 if self.flavour == Flavour::OpenBsd => (degree, format!("{a} d*1+v")),
            14 => (degree, format!("{a} d*v")),
            // In Howard's dc some products that are zero have no places.
            15 if self.flavour == Flavour::Bsd => {
                (0, format!("{a} 1+{}", self.dice.pick(&["X", "Z"])))
            }
            15 => (0, format!("{a} {}", self.dice.pick(&["X", "Z"]))),
            16 if self.flavour != Flavour::OpenBsd => {
                (degree, format!("{a} {}+", self.modular_power()))
            }
            _ if self.flavour == Flavour::OpenBsd => (degree, a),
            _ => (degree, format!("{a} {}", self.dice.pick(&["", "x", &format!("d{DISCARD}")]))),
        };
        Value { text, degree }
    }

    /// A value that may be kept.
    pub(super) fn storable(&mut self, depth: u32) -> String {
        let Value { text, degree } = self.value(depth);
        match (degree, self.flavour) {
            (..=1, _) => text,
            (_, Flavour::OpenBsd) => format!("{text} Z"),
            _ => format!("{text} {}%", self.divisor()),
        }
    }

    fn leaf(&mut self) -> Value {
        if self.flavour == Flavour::Bsd && self.dice.one_in(8) {
            return self.bsd_leaf();
        }
        let register = self.dice.pick(self.registers());
        let (degree, text) = match self.dice.roll(1..=12) {
            1..=5 => (0, self.constant()),
            6 => (0, self.dice.pick(&["I", "O", "K", "z"]).into()),
            // Howard's dc reads an element only when a command takes it.
            7 | 8 if self.flavour == Flavour::Bsd => (1, format!("{};{register} 1+", self.index())),
            7 | 8 => (1, format!("{};{}", self.index(), self.array(register))),
            _ => (1, format!("l{register}")),
        };
        Value { text, degree }
    }

    pub(super) fn constant(&mut self) -> String {
        let size = if self.dice.one_in(16) {
            numbers::digits(&mut self.dice, 16, 1..=18)
        } else {
            numbers::any(&mut self.dice)
        };
        self.sign() + &size
    }

    pub(super) fn index(&mut self) -> &'static str {
        self.dice.pick(&["0", "1", "1", "1", "2", "2.5", "700"])
    }

    fn divisor(&mut self) -> String {
        self.sign() + &numbers::at_least_one(&mut self.dice)
    }

    fn modular_power(&mut self) -> String {
        let base = self.sign() + &numbers::whole(&mut self.dice);
        let exponent = numbers::digits(&mut self.dice, 10, 1..=12);
        format!("{base} {exponent} {}{}|", self.sign(), numbers::whole(&mut self.dice))
    }

    fn sign(&mut self) -> String {
        if self.dice.one_in(4) { "_".into() } else { String::new() }
    }
}
