//! What only Gavin Howard's bc has: more operators, built-ins, strings as values, and a library.

use super::syntax::{Expression, Precedence};
use super::{Generator, Operands};
use crate::generate::dice::Dice;
use crate::generate::numbers;

/// These hold strings, and nothing else does.
const STRING_PLACES: [&str; 3] = ["word", "phrase", "words[1]"];
/// Gives each a string, and defines a function that passes one through.
pub(super) const PRELUDE: &str = r#"word = "w|"; phrase = "p|"; words[1] = "e|"
define same(word) { auto phrase; phrase = "local"; return word }"#;

pub(super) fn options(dice: &mut Dice) -> Vec<String> {
    let chosen = ["-c", "-g", "-z", "-L"].into_iter().filter(|_| dice.one_in(4));
    ["-l"].into_iter().chain(chosen).map(String::from).collect()
}

/// A bare block closes the bare block around it too, and `if (x) ++y` is an error.
pub(super) fn without_oddities(statement: String) -> String {
    match statement.get(..2) {
        Some("++" | "--") => format!("({statement})"),
        Some("{ ") => format!("if (1) {statement}"),
        _ => statement,
    }
}

impl Generator {
    pub(super) fn bsd_expression(&mut self, depth: u32) -> Expression {
        match self.dice.roll(1..=12) {
            1 | 2 => self.expression(depth).truncated(),
            3..=6 => {
                let operator = self.dice.pick(&["@", "@", "<<", ">>"]);
                self.expression(depth).binary(operator, self.places())
            }
            7 => {
                let (digits, sign) = (numbers::any(&mut self.dice), self.dice.pick(&["", "-"]));
                Expression::constant(format!("{digits}e{sign}{}", self.places().text))
            }
            8..=10 => self.bsd_built_in(depth),
            _ => self.library_call(depth),
        }
    }

    /// One digit, so that no `ibase` makes it large.
    pub(super) fn places(&mut self) -> Expression {
        Expression::constant(self.dice.pick(&["0", "1", "2", "3", "5", "9", "A", "J", "Z"]))
    }

    fn bsd_built_in(&mut self, depth: u32) -> Expression {
        let text = match self.dice.roll(1..=8) {
            1 | 2 => format!("abs({})", self.storable(depth).text),
            3 => {
                let base = self.storable(depth).truncated().text;
                let (exponent, modulus) = (self.dice.roll(0..=999), numbers::whole(&mut self.dice));
                // A minus sign after a bare `modexp()` is an error.
                format!("(modexp({base}, {exponent}, {modulus}))")
            }
            4 => {
                let (dividend, divisor) = (self.storable(depth).text, self.divisor(depth).text);
                // It loses the sign of some quotients.
                format!("divmod(abs({dividend}), abs({divisor}), rest[]) + rest[0] * 1")
            }
            5 | 6 => {
                let name = self.dice.pick(&["is_number", "is_string", "length"]);
                let is_text = self.dice.one_in(2);
                let argument =
                    if is_text { self.string_value() } else { self.measurable(depth).text };
                format!("{name}({argument})")
            }
            // Reading an element lengthens its array, so this must not stand beside a bare one.
            7 if self.context.operands == Operands::NeverBare => {
                format!("length({}[])", self.dice.pick(self.subset.arrays()))
            }
            _ => {
                let names = ["line_length", "global_stacks", "leading_zero", "maxibase"];
                format!("{}()", self.dice.pick(&names))
            }
        };
        Expression::new(Precedence::Sum, 1, text)
    }

    /// The functions whose results are exact, so that no last digit can differ.
    fn library_call(&mut self, depth: u32) -> Expression {
        let first = self.storable(depth).text;
        let (name, second) = match self.dice.roll(1..=4) {
            1 | 2 => (self.dice.pick(&["r", "ceil"]), self.places()),
            3 => (self.dice.pick(&["min", "max"]), self.storable(depth)),
            // Its `gcd` of a fraction and zero is the fraction.
            _ if self.dice.one_in(4) => ("gcd", self.divisor(0)),
            _ => (self.dice.pick(&["band", "bor", "bxor"]), self.constant()),
        };
        Expression::new(Precedence::Atom, 1, format!("{name}({first}, {})", second.text))
    }

    pub(super) fn bsd_statement(&mut self) -> String {
        match self.dice.roll(1..=8) {
            // It refuses to assign one variable's string to another directly.
            1 => format!("{} = same({})", self.dice.pick(&STRING_PLACES), self.string_value()),
            2 => format!("{} = {}", self.dice.pick(&STRING_PLACES), self.string()),
            3 => self.string_value(),
            4 => format!("print {}, {}", self.string_value(), self.expression(1).text),
            5 => format!("stream {}, {}", self.string_value(), self.storable(1).truncated().text),
            _ => {
                let (notation, value) = (self.dice.roll(0..=1), self.expression(2).text);
                format!("{{ obase = {notation}; {value}; obase = A; }}")
            }
        }
    }

    fn string_value(&mut self) -> String {
        match self.dice.roll(1..=6) {
            1 | 2 => self.string(),
            3 => format!("same({})", self.string_value()),
            4 => format!("asciify({})", self.dice.pick(&["word", "Z + Z", "-(9 * B + .5)"])),
            _ => self.dice.pick(&STRING_PLACES).into(),
        }
    }
}
