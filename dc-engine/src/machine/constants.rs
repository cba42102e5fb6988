//! Pushes the numbers and strings that are written in the text.

use std::rc::Rc;

use super::Machine;
use super::errors::Step;
use crate::code::{Address, Code, Constant, unescape};
use crate::number::{DigitRule, Literal, Number};
use crate::store::value::{Macro, Value};
use crate::{Fault, Host, Severity};

impl<H: Host> Machine<H> {
    #[inline(never)]
    pub(super) fn push_constant(&mut self, code: &Code, index: u32, next: Address) -> Step {
        let (constant, base) = (&code.constants[index as usize], self.constant_base());
        if let Some((known_base, number)) = &*constant.value.borrow()
            && *known_base == base
        {
            self.stack.push(Value::Number(number.clone()));
            return Ok(());
        }
        self.save(next);
        let number = self.convert_constant(code, constant)?;
        *constant.value.borrow_mut() = Some((base, number.clone()));
        self.stack.push(Value::Number(number));
        Ok(())
    }

    fn convert_constant(&mut self, code: &Code, constant: &Constant) -> Step<Number> {
        /// A line of a million hexadecimal numbers needs no million warnings.
        const MOST_WARNINGS: u32 = 20;
        let (text, base) = (&code.source[constant.range.clone()], self.constant_base());
        let joined: Vec<u8>;
        let literal = match Literal::parse(text) {
            Some(literal) => literal,
            None => {
                joined = text
                    .iter()
                    .copied()
                    .filter(|&byte| byte != b'\\' && !byte.is_ascii_whitespace())
                    .collect();
                Literal::parse(&joined).ok_or(Fault::NotANumber)?
            }
        };
        let number = self.literal_value(literal, base)?;
        if !constant.warned.get()
            && code.warnings.get() < MOST_WARNINGS
            && self.warn_of_digits(literal, base)?
        {
            constant.warned.set(true);
            code.warnings.update(|count| count + 1);
        }
        Ok(number)
    }

    /// Warns if a digit has been clamped, and says whether one has.
    pub(super) fn warn_of_digits(&mut self, literal: Literal, base: u32) -> Step<bool> {
        let clamped =
            literal.oversized_digit(base).filter(|_| self.settings.digits == DigitRule::Clamp);
        if let Some(digit) = clamped {
            self.report(Severity::Warning, &Fault::OversizedDigit { digit, base })?;
        }
        Ok(clamped.is_some())
    }

    pub(super) fn literal_value(&mut self, literal: Literal, base: u32) -> Step<Number> {
        if literal.has_exponent() && base != 10 {
            return Err(Fault::ExponentInOtherBase(base).into());
        }
        let (rule, precision) = (self.settings.digits, self.precision());
        if !self.prepare(literal.size())? {
            return self.lift(literal.value(base, rule, precision));
        }
        self.compute(literal.size(), literal.job(base, rule, precision))
    }

    #[inline(never)]
    pub(super) fn push_string(&mut self, code: &Code, index: u32) {
        let literal = &code.strings[index as usize];
        let string = literal.value.get_or_init(|| {
            Rc::new(match literal.escaped {
                true => Macro::of_bytes(unescape(&code.source[literal.range.clone()])),
                false => Macro::new(Rc::clone(&code.source), literal.range.clone()),
            })
        });
        self.stack.push(Value::String(Rc::clone(string)));
    }
}
