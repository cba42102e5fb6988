//! Operators, built-in functions and settings: dc's own command wherever that gives bc's result.

use super::Renderer;
use crate::dialect::behaviour::Behaviour;
use crate::dialect::construct::Construct;
use crate::dialect::rules::Length;
use crate::lower::emitter::Operation;
use crate::parse::builtins::Builtin;
use crate::parse::tree::{Operator, Relation};
use crate::target::classic::code::Setting;
use crate::target::classic::table::{Fault, Feature};
use crate::target::classic::values::Value;

impl Renderer<'_> {
    /// ( left right -- result )
    pub(super) fn arithmetic(&mut self, operator: Operator, left: Value, right: Value) {
        match operator {
            Operator::Add | Operator::Subtract => self.sum(operator, left, right),
            Operator::Multiply => self.multiply(left, right),
            Operator::Divide => self.divide(left),
            Operator::Remainder => self.put("%"),
            Operator::Power => self.power(left, right),
            Operator::Places => self.put("@count Ks{scale} k 1/ l{scale}k"),
            Operator::ShiftLeft => self.put("@count @shift"),
            Operator::ShiftRight => self.put("@count _1* @shift"),
            _ => self.put("$drop l{fail}x"),
        }
    }

    /// Whether the dc may give a zero the wrong places here. No result of the library depends on them.
    fn loses_places(&self) -> bool {
        self.may_have(Fault::ZeroLosesPlaces) && !self.is_in_library()
    }

    fn sum(&mut self, operator: Operator, left: Value, right: Value) {
        let is_plain = left.is_no_scaled_zero() && right.is_no_scaled_zero();
        let is_sure_to_lose = self.loses_places() && self.script.row.is_one_dc();
        let [plain, keeping, losing] = match operator {
            Operator::Add => ["+", "@add", "@bsd_add"],
            _ => ["-", "@subtract", "_1* @bsd_add"],
        };
        self.put(match self.rules().has(Behaviour::SumsBsd) {
            true if !is_plain && !is_sure_to_lose => losing,
            false if !is_plain && self.loses_places() => keeping,
            _ => plain,
        });
    }

    fn multiply(&mut self, left: Value, right: Value) {
        let is_plain = left.is_whole && right.is_whole || left.is_nonzero && right.is_nonzero;
        self.put(if !is_plain && self.loses_places() { "@multiply" } else { "*" });
    }

    /// A program's own quotients are left as that dc's bc would give them. The library's are not,
    /// since each of its results is cut by one.
    fn divide(&mut self, dividend: Value) {
        let may_round = self.may_have(Fault::NegativeDividendsRoundDown)
            && !dividend.is_whole
            && !dividend.is_unsigned;
        self.put(if may_round && self.is_in_library() { "@divide" } else { "/" });
    }

    fn power(&mut self, base: Value, exponent: Value) {
        if !exponent.is_whole && self.rules().has(Behaviour::ExponentsWhole) {
            self.put("dd @whole !={fail}");
        }
        if !exponent.is_whole && !self.has(Feature::ScaledExponents) {
            self.put("@whole");
        }
        let may_divide_by_zero = !base.is_nonzero && !exponent.is_unsigned;
        let may_be_scaled_zero =
            !base.is_whole || !base.is_nonzero && !self.premises.scale_is_zero();
        let may_be_zeroth = !(exponent.is_whole && exponent.is_nonzero);
        let mishandles_zero = self.may_have(Fault::PowerMishandlesZero);
        if self.may_have(Fault::ZeroLosesPlaces) && (may_be_scaled_zero || may_divide_by_zero)
            || self.may_have(Fault::ZerothPowerFails) && !base.is_whole && may_be_zeroth
        {
            self.put("@power");
        } else if mishandles_zero && may_divide_by_zero {
            self.put("@checked_power");
        } else if mishandles_zero && !base.is_whole && !base.is_unsigned {
            self.put("^ 0+");
        } else {
            self.put("^");
        }
    }

    /// ( a b -- 0|1 )
    pub(super) fn test(&mut self, relation: Relation) {
        if !self.has(Feature::Tests) {
            self.put("0s{x}");
            self.when(relation, "1s{x}");
            return self.put("l{x}");
        }
        // Like a conditional, a test reads from the top of the stack down.
        self.text.push(match relation {
            Relation::Less => "r(",
            Relation::LessOrEqual => "r{",
            Relation::Equal => "G",
            Relation::NotEqual => "GN",
            Relation::GreaterOrEqual => "{",
            Relation::Greater => "(",
        });
    }

    pub(super) fn operation(&mut self, operation: Operation, operand: Value) {
        match operation {
            Operation::Truncate if operand.is_whole => {}
            Operation::Truncate => self.put("@whole"),
            Operation::Negate => {
                self.put("_1");
                self.multiply(operand, Value::of_constant("1", true, None));
            }
            Operation::And => self.logic("1", Relation::Equal, "$drop 0"),
            Operation::Or => self.logic("0", Relation::NotEqual, "$drop 1"),
            _ => self.put("l{fail}x"),
        }
    }

    /// ( a b -- 0|1 ): `start`, and `change` of that for each operand in the relation to zero.
    fn logic(&mut self, start: &str, relation: Relation, change: &str) {
        self.put(&format!("s{{y}} s{{x}} {start}"));
        for operand in ["l{x} 0", "l{y} 0"] {
            self.put(operand);
            self.when(relation, change);
        }
    }

    pub(super) fn builtin(&mut self, builtin: Builtin, operand: Value) {
        match builtin {
            Builtin::Length => self.length(operand),
            Builtin::Scale => self.put("X"),
            Builtin::SquareRoot if self.rules().has(Behaviour::RootsScaled) => {
                self.put("@scaled_root")
            }
            Builtin::SquareRoot
                if self.may_have(Fault::RootOfOneHasPlaces)
                    && operand.constant.is_none_or(|constant| constant < 2) =>
            {
                self.put("@root")
            }
            Builtin::SquareRoot => self.put("v"),
            Builtin::Absolute => self.absolute(),
            Builtin::DivideWithRemainder => self.put("s{y} ds{x} l{y}/ l{x} l{y}%"),
            Builtin::ModularPower => self.put("@modular_power"),
            Builtin::IsNumber => self.put("$drop 1"),
            Builtin::IsString => self.put("$drop 0"),
            Builtin::MaxInputBase => self.put("36"),
            Builtin::LeadingZero if self.style.leading_zero => self.put("1"),
            Builtin::LeadingZero | Builtin::GlobalStacks => self.put("0"),
            _ => self.put("0 l{fail}x"),
        }
    }

    pub(super) fn absolute(&mut self) {
        self.put("d0");
        self.when(Relation::Less, "_1*");
    }

    fn length(&mut self, operand: Value) {
        let (length, zero_is_odd) = (self.rules().length, self.may_have(Fault::ZeroHasNoDigits));
        let zero_has_digit = length != Length::NoneInZero;
        if operand.is_whole && (operand.is_nonzero || zero_has_digit && !zero_is_odd) {
            return self.put("Z");
        }
        let (of_zero, of_others) = match length {
            Length::AllPlaces => return self.put("@length"),
            Length::Significant => return self.put("@significant"),
            Length::NoneInZero => ("l{x}X s{n}", "@length"),
            Length::SignificantOrPlaces => ("l{x} @length s{n}", "@significant"),
        };
        self.put(&format!("ds{{x}} {of_others} s{{n}} l{{x}} 0"));
        self.when(Relation::Equal, of_zero);
        self.put("l{n}");
    }

    /// ( x -- n ): for a command that takes an integer. Most dcs cut any fraction off themselves.
    pub(super) fn make_integer(&mut self, value: Value) {
        if !value.is_whole && self.may_have(Fault::SmallFractionsOverflow) {
            self.put("@whole");
        }
    }

    /// ( -- n )
    pub(super) fn get(&mut self, setting: Setting) {
        self.put(match setting {
            Setting::Scale => "K",
            Setting::InputBase => "l{ibase}",
            Setting::OutputBase => "O",
        });
    }

    /// ( n -- ). A value that is out of range counts as the nearest that is not.
    pub(super) fn set(&mut self, setting: Setting, value: Value) {
        let most = self.style.max_input_base;
        match setting {
            Setting::Scale => {
                if !value.is_unsigned {
                    self.put("d0");
                    self.when(Relation::Less, "$drop 0");
                }
                self.make_integer(value);
                self.put("k");
            }
            Setting::InputBase if value.constant.is_some_and(|base| (2..=most).contains(&base)) => {
                self.put("s{ibase}")
            }
            Setting::InputBase => self.put(&format!("@whole 2 @larger {most} @smaller s{{ibase}}")),
            Setting::OutputBase if value.constant >= Some(2) => self.put("o"),
            Setting::OutputBase => {
                // Below 2 such a dialect would ask for scientific notation.
                let is_refused = self.style.rules.constructs.contains(Construct::ExponentInAnyBase);
                self.put("d2");
                self.when(Relation::Less, if is_refused { "l{fail}x $drop 2" } else { "$drop 2" });
                self.put("o");
            }
        }
    }
}
