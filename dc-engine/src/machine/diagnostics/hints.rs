//! Hints for a person at a terminal: one for each classic surprise, the first time that it comes.

use crate::code::{Command, Instruction};
use crate::fault::{Fault, Hint};
use crate::host::{Host, Severity};
use crate::machine::Machine;
use crate::machine::arithmetic::OnStack;
use crate::machine::stop::Step;
use crate::number::{DigitRule, Literal, Number, Operator, Precision};

/// The hints that are still to be given.
#[derive(Clone, Copy)]
pub(crate) struct PendingHints(u8);

impl PendingHints {
    pub fn new(all: bool) -> Self {
        Self(if all { u8::MAX } else { 0 })
    }

    #[inline]
    pub fn has(self, hint: Hint) -> bool {
        self.0 >> hint as u8 & 1 == 1
    }
}

/// A longer number is not worth a second calculation.
const LONGEST: u64 = 1000;

impl<H: Host> Machine<H> {
    fn hint(&mut self, hint: Hint) -> Step {
        if self.hints.has(hint) && self.is_in_users_text() {
            self.hints.0 &= !(1 << hint as u8);
            self.refresh_syntax();
            self.report(Severity::Hint, &Fault::Hint(hint))?;
        }
        Ok(())
    }

    pub(crate) fn watched(&mut self, operator: Operator) -> Step {
        let hint = match (operator, self.parameters.scale_of(operator)) {
            (Operator::Divide, 0) => Hint::Quotient,
            (Operator::Multiply, 0) => Hint::Product,
            (Operator::Remainder, 1..) => Hint::Remainder,
            _ => return self.arithmetic(operator, OnStack),
        };
        if !self.hints.has(hint) {
            return self.arithmetic(operator, OnStack);
        }
        let [left, right] = self.numbers()?;
        self.arithmetic(operator, OnStack)?;
        if left.size().max(right.size()) > LONGEST {
            return Ok(());
        }
        let [result] = self.numbers()?;
        let at_scale = |operator: Operator, scale| {
            operator.apply(&left, &right, Precision { scale, ..self.precision() })
        };
        let differs = |expected: Number| expected.compare(&result).is_ne();
        let surprises = match hint {
            Hint::Quotient => at_scale(Operator::Remainder, 0).is_ok_and(|rest| !rest.is_zero()),
            Hint::Product => at_scale(operator, left.scale() + right.scale()).is_ok_and(differs),
            _ => at_scale(operator, 0).is_ok_and(differs),
        };
        if surprises { self.hint(hint) } else { Ok(()) }
    }

    /// `obase=10` after `ibase=16`: a constant that looks decimal has been read in another base.
    pub(crate) fn watch_output_base(&mut self, base: u32) -> Step {
        if !self.hints.has(Hint::OutputBase) || self.parameters.input_base == 10 {
            return Ok(());
        }
        let Some(frame) = self.frames.last() else { return Ok(()) };
        let before = &frame.code.instructions[..frame.code.plain_address(frame.next - 1) as usize];
        let is_work =
            |step: &&Instruction| !matches!(step, Instruction::Command(Command::Trace(_)));
        let Some(&Instruction::Constant(index)) = before.iter().rfind(is_work) else {
            return Ok(());
        };
        let text = &frame.code.source[frame.code.constants[index as usize].range.clone()];
        match str::from_utf8(text).ok().and_then(|text| text.parse::<u32>().ok()) {
            Some(meant @ (10 | 16)) if meant != base => self.hint(Hint::OutputBase),
            _ => Ok(()),
        }
    }

    /// A fraction in another base has only as many decimal places as it has digits.
    pub(crate) fn watch_constant(&mut self, text: &[u8], base: u32, value: &Number) -> Step {
        if !self.hints.has(Hint::InputFraction)
            || base == 10
            || self.settings.fractions_scale
            || value.size() > LONGEST
        {
            return Ok(());
        }
        let precision = self.precision();
        let is_cut = || {
            let digits: Vec<u8> = text.iter().copied().filter(|&byte| byte != b'.').collect();
            let units = Literal::parse(&digits)?.value(base, DigitRule::Clamp, precision).ok()?;
            let places = Number::Integer(value.scale().into());
            let weight = Number::Integer(base.into()).power(&places, precision).ok()?;
            Some(Operator::Multiply.apply(value, &weight, precision).ok()?.compare(&units).is_ne())
        };
        if value.scale() > 0 && is_cut() == Some(true) {
            self.hint(Hint::InputFraction)
        } else {
            Ok(())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Options;
    use crate::machine::tests::transcript;

    fn count(hint: Hint, text: &str, trace: bool) -> usize {
        let options = Options { hints: true, trace, ..Options::default() };
        transcript(text, options, true).matches(&hint.to_string()).count()
    }

    #[test]
    fn each_hint_comes_once_and_only_for_a_surprise() {
        for (hint, expected, surprising) in [
            (Hint::Quotient, "6 3/ 2k 1 3/ 0k\n", "7 2/\n"),
            (Hint::Product, "1.5 2* 1.50 1.2* 1k 2.5 2.5* 0k\n", "2.5 2.5*\n"),
            (Hint::Remainder, "7 4% 20k 8 4%\n", "7 4%\n"),
            (Hint::OutputBase, "16o 10o 2i 1010o Ai 16i Ao\n", "10o\n"),
            (Hint::InputFraction, ".1 2i .01 Ai 16i .8 .1000\n", ".1\n"),
        ] {
            for trace in [false, true] {
                assert_eq!(count(hint, expected, trace), 0, "{expected}");
                let text = [expected, surprising, surprising].concat();
                assert_eq!(count(hint, &text, trace), 1, "{surprising}");
            }
        }
    }
}
