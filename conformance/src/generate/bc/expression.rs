//! Expressions that cannot fail: no zero divisor, negative root or bad index.

use super::syntax::{Expression, Precedence};
use super::{CURSOR, Generator, Operands, Subset};
use crate::generate::dice::Dice;
use crate::generate::numbers;

impl Generator {
    pub(super) fn expression(&mut self, depth: u32) -> Expression {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf() };
        if self.subset == Subset::Bsd && self.dice.one_in(5) {
            return self.bsd_expression(depth);
        }
        match self.dice.roll(1..=24) {
            14..=19 if self.context.operands == Operands::WithoutEffects => self.leaf(),
            1..=7 => {
                let operator = self.dice.pick(&["+", "-", "*"]);
                self.expression(depth).binary(operator, self.expression(depth))
            }
            8..=10 => {
                let operator = self.dice.pick(&["/", "/", "%"]);
                let dividend = match operator {
                    "%" if !self.subset.has_remainders_of_fractions() => {
                        self.constant_from(numbers::whole)
                    }
                    _ => self.expression(depth),
                };
                dividend.binary(operator, self.divisor(depth))
            }
            11 => self.expression(depth).negated(),
            12 => self.power(depth),
            13 => self.built_in(depth),
            14 | 15 => self.assignment(depth),
            16 => self.step(depth),
            17..=19 => self.call_for_value(depth).unwrap_or_else(|| self.leaf()),
            20 | 21 if self.subset.has_extensions() => self.truth(depth),
            22 => {
                let element = self.element(depth);
                self.read(Expression::variable(element))
            }
            _ => self.leaf(),
        }
    }

    /// An expression whose value may be kept.
    pub(super) fn storable(&mut self, depth: u32) -> Expression {
        let value = self.expression(depth);
        if value.degree <= 1 {
            return value;
        }
        if !self.subset.has_remainders_of_fractions() {
            return Expression::constant(format!("length({})", value.text));
        }
        value.binary("%", self.constant_from(numbers::at_least_one))
    }

    pub(super) fn constant(&mut self) -> Expression {
        let constant = self.constant_from(numbers::any);
        if self.dice.one_in(4) { constant.negated() } else { constant }
    }

    fn constant_from(&mut self, source: fn(&mut Dice) -> String) -> Expression {
        let text = source(&mut self.dice);
        let keeps_point = self.subset.keeps_fractions();
        Expression::constant(if keeps_point { text } else { text.replace('.', "") })
    }

    fn leaf(&mut self) -> Expression {
        let counters = self.context.counters();
        match self.dice.roll(1..=20) {
            1..=7 => self.constant(),
            8 | 9 if !counters.is_empty() => Expression::constant(self.dice.pick(counters)),
            10 => Expression::constant(self.dice.pick(&["scale", "ibase", "obase"])),
            // `last` may hold a value of any degree, so it is never stored as it is.
            11 if self.subset.has_last() => {
                let last = self.dice.pick(&["last", "."]).into();
                self.read(Expression::new(Precedence::Atom, 2, last))
            }
            _ => {
                let place = self.place(0);
                self.read(Expression::variable(place))
            }
        }
    }

    fn read(&self, place: Expression) -> Expression {
        match self.context.operands {
            Operands::NeverBare => place.binary("*", Expression::constant(1)),
            Operands::Any | Operands::WithoutEffects => place,
        }
    }

    /// A variable or element that can be assigned.
    pub(super) fn place(&mut self, depth: u32) -> String {
        if self.dice.one_in(3) {
            self.element(depth)
        } else {
            self.dice.pick(self.subset.variables()).into()
        }
    }

    fn element(&mut self, depth: u32) -> String {
        let counters = self.context.counters();
        let is_roomy = self.subset.passes_classic_limits();
        let index = match self.dice.roll(1..=12) {
            1..=3 if !counters.is_empty() => self.dice.pick(counters).into(),
            // OpenBSD's evaluates an index late, or twice.
            4 | 5 if self.subset == Subset::OpenBsd => CURSOR.into(),
            4 => self.dice.pick(&[format!("{CURSOR}++"), format!("++{CURSOR}"), CURSOR.into()]),
            5 if is_roomy && depth > 0 => format!("scale({})", self.measurable(depth - 1).text),
            6 if is_roomy => self.dice.pick(&["1.9", "64", "700"]).into(),
            _ => self.dice.roll(0..=2).to_string(),
        };
        format!("{}[{index}]", self.dice.pick(self.subset.arrays()))
    }

    pub(super) fn assignment(&mut self, depth: u32) -> Expression {
        let place = self.place(depth);
        let (operator, value) = match self.dice.roll(1..=12) {
            _ if self.context.operands == Operands::NeverBare => ("=", self.storable(depth)),
            7 if self.subset == Subset::Bsd => {
                (self.dice.pick(&["@=", "<<=", ">>="]), self.places())
            }
            1..=3 => (self.dice.pick(&["+=", "-="]), self.storable(depth)),
            4 => ("*=", self.constant()),
            5 if !self.subset.has_remainders_of_fractions() => ("/=", self.divisor(depth)),
            5 => (self.dice.pick(&["/=", "%="]), self.divisor(depth)),
            6 if self.dice.one_in(4) => ("^=", Expression::constant(self.dice.roll(0..=1))),
            _ => ("=", self.storable(depth)),
        };
        let text = format!("{place} {operator} {}", value.at(Precedence::Assignment));
        Expression::new(Precedence::Assignment, 1, text)
    }

    fn step(&mut self, depth: u32) -> Expression {
        let (place, operator) = (self.place(depth), self.dice.pick(&["++", "--"]));
        if self.dice.one_in(2) {
            Expression::new(Precedence::Prefix, 1, format!("{operator}{place}"))
        } else {
            Expression::variable(format!("{place}{operator}"))
        }
    }

    /// A value of at least one.
    fn positive(&mut self, depth: u32) -> Expression {
        let constant = self.constant_from(numbers::at_least_one);
        if self.dice.one_in(3) {
            self.storable(depth).power(2).binary("+", constant)
        } else {
            constant
        }
    }

    /// A value of at least one in size.
    pub(super) fn divisor(&mut self, depth: u32) -> Expression {
        let size = self.positive(depth);
        if self.dice.one_in(4) { size.negated() } else { size }
    }

    /// No odd power of a negative fraction: GNU would cut it to `-0`.
    fn power(&mut self, depth: u32) -> Expression {
        match self.dice.roll(1..=4) {
            1 => self.divisor(0).power(self.dice.pick(&[-3, -2, -1, 3])),
            2 => {
                let base =
                    self.constant_from(|dice| dice.pick(&["2", "3", "10", "1.5", ".9"]).into());
                base.power(self.dice.pick(&[7, 19, 31, 32, 63, 64]))
            }
            _ => self.storable(depth).power(self.dice.pick(&[0, 1, 2, 2, 2, 4])),
        }
    }

    /// A value whose places are counted. In Howard's bc some products that are zero have none,
    /// and nor has a fraction that is cut to zero as it is read in another base.
    pub(super) fn measurable(&mut self, depth: u32) -> Expression {
        match self.subset {
            Subset::Bsd if self.dice.one_in(3) => {
                Expression::constant(self.dice.pick(&["0", "0.000", ".50", "100.001"]))
            }
            Subset::Bsd => self.expression(depth).binary("+", Expression::constant(1)),
            _ => self.expression(depth),
        }
    }

    fn built_in(&mut self, depth: u32) -> Expression {
        let name = self.dice.pick(&["length", "scale", "sqrt"]);
        let argument = match (name, self.subset.has_corners()) {
            ("scale", _) | ("length", true) => self.measurable(depth),
            ("sqrt", _) if !self.subset.has_long_roots() => {
                self.constant_from(|dice| dice.roll(1..=999_999).to_string())
            }
            // Its root of zero has no places.
            _ if self.subset == Subset::OpenBsd => self.positive(depth),
            (_, true) if self.dice.one_in(2) => self.storable(depth).power(2),
            (_, true) => self.constant_from(numbers::any),
            (_, false) => self.positive(depth).binary("+", Expression::constant(1)),
        };
        let degree = if name == "sqrt" { argument.degree.div_ceil(2) } else { 0 };
        Expression::new(Precedence::Atom, degree, format!("{name}({})", argument.text))
    }

    /// What may stand in an `if`.
    pub(super) fn condition(&mut self) -> Expression {
        if !self.subset.has_extensions() {
            return self.comparison(1);
        }
        match self.dice.roll(1..=8) {
            1 => self.expression(1),
            2 => self.expression(1).binary("&&", self.expression(1)),
            _ => self.truth(1),
        }
    }

    fn comparison(&mut self, depth: u32) -> Expression {
        let operator = self.dice.pick(&["<", "<=", ">", ">=", "==", "!="]);
        // OpenBSD's has no `a < b < c`, and may evaluate the right side first.
        let depth = if self.subset == Subset::OpenBsd { 0 } else { depth };
        self.expression(depth).binary(operator, self.expression(depth))
    }

    /// Exactly 0 or 1. So must the operands of `&&` be, as GNU's gives a zero back with its scale.
    fn truth(&mut self, depth: u32) -> Expression {
        match self.dice.roll(1..=6) {
            // Howard's refuses `-(!x)`, and binds `!` as it does a sign.
            1 if self.subset == Subset::Bsd => {
                let text = format!("0 + !{}", self.expression(depth).at(Precedence::Prefix));
                Expression::new(Precedence::Sum, 0, text)
            }
            1 => {
                let text = format!("!{}", self.expression(depth).at(Precedence::Not));
                Expression::new(Precedence::Not, 0, text)
            }
            // OpenBSD's gives an operand back.
            2 | 3 if self.subset == Subset::OpenBsd => {
                let operator = self.dice.pick(&["&&", "||"]);
                let value = self.storable(depth).binary(operator, self.storable(depth));
                Expression { degree: 1, ..value }
            }
            2 => self.expression(depth).binary("||", self.expression(depth)),
            3 if depth > 0 => self.truth(depth - 1).binary("&&", self.truth(depth - 1)),
            _ => self.comparison(depth),
        }
    }
}
