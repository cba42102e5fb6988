//! Pushes the numbers and strings that are written in the text.

use std::rc::Rc;

use crate::code::numeral::{Numeral, with_letters_clamped, without_sign};
use crate::code::{Address, Code, Constant};
use crate::fault::Fault;
use crate::host::Host;
use crate::machine::Machine;
use crate::machine::stop::Step;
use crate::number::{Cost, DigitRule, Literal, Number, Operator, Precision, long_run};
use crate::settings::{Digits, Notation};
use crate::store::value::{Value, push_integer};

impl<H: Host> Machine<H> {
    #[inline(never)]
    pub(crate) fn push_constant(&mut self, code: &Code, index: u32, next: Address) -> Step {
        let (constant, base) = (&code.constants[index as usize], self.constant_base());
        match &*constant.value.borrow() {
            Some((known_base, number)) if *known_base == base => {
                match number {
                    Number::Integer(integer) => push_integer(&mut self.stack, *integer),
                    _ => self.stack.push(Value::Number(number.clone())),
                }
                return Ok(());
            }
            _ => {}
        }
        self.save(next);
        self.convert_constant(code, constant, next - 1)
    }

    #[inline(never)]
    fn convert_constant(&mut self, code: &Code, constant: &Constant, address: Address) -> Step {
        let (mut text, base) = (&code.source[constant.range.clone()], self.constant_base());
        let text_has_point = text.contains(&b'.');
        let number = match short_integer(text, base) {
            Some(integer) => Number::Integer(integer),
            None => {
                let joined: Vec<u8>;
                let is_gap = |byte: u8| (byte == b'\\') | byte.is_ascii_whitespace();
                if long_run(text, |byte| !is_gap(byte)) < text.len() {
                    joined = text.iter().copied().filter(|&byte| !is_gap(byte)).collect();
                    text = &joined;
                }
                let value = self.numeral(text, base)?;
                if let Some(fault) = self.clamped_digit(text, base) {
                    self.warn_once(code, address, fault)?;
                }
                let Value::Number(number) = value else {
                    self.stack.push(value);
                    return Ok(());
                };
                if self.settings.notation != Notation::Modern {
                    self.watch_constant(text, base, &number)?;
                }
                number
            }
        };
        // A fraction whose places follow the scale is read again at each use.
        if !(self.settings.fractions_scale && base != 10 && text_has_point) {
            *constant.value.borrow_mut() = Some((base, number.clone()));
        }
        self.stack.push(Value::Number(number));
        Ok(())
    }

    /// The warning for a digit that has been clamped, if one has.
    pub(crate) fn clamped_digit(&self, text: &[u8], base: u32) -> Option<Fault> {
        if self.settings.digits != Digits::Clamp {
            return None;
        }
        Some(Fault::OversizedDigit {
            digit: Literal::parse(text)?.oversized_digit(base)?,
            base,
            is_word: without_sign(text).first().is_some_and(u8::is_ascii_uppercase)
                && !text.contains(&b'.'),
            is_modern: self.settings.notation == Notation::Modern,
        })
    }

    /// The value of a constant or a reply. In a base such as three, a fraction may be a real.
    pub(crate) fn numeral(&mut self, text: &[u8], base: u32) -> Step<Value> {
        let may_not_end = self.settings.numbers_real && base != 10 && !base.is_power_of_two();
        if !may_not_end
            || !text.contains(&b'.')
            || !matches!(Numeral::parse(text), Some(Numeral::Plain(_)))
        {
            return self.numeral_value(text, base).map(Value::Number);
        }
        let (units, places) = (self.units_value(text, base)?, places_in(text).cast_signed());
        let weight = self.whole_power(Number::Integer(base.into()), Number::Integer(places))?;
        self.real_fraction(units, weight)
    }

    /// The value of digits, with their point left out.
    fn units_value(&mut self, digits: &[u8], base: u32) -> Step<Number> {
        let whole = digits.iter().filter(|&&byte| byte != b'.').map(u8::to_ascii_uppercase);
        self.literal_value(Literal::parse(&whole.collect::<Vec<_>>()), base)
    }

    fn numeral_value(&mut self, text: &[u8], base: u32) -> Step<Number> {
        match Numeral::parse(text).ok_or(Fault::NotANumber)? {
            Numeral::Plain(_) if self.settings.sums_bsd && base != 10 && is_zero(text) => {
                Ok(Number::ZERO)
            }
            Numeral::Plain(_)
                if self.settings.fractions_scale && base != 10 && text.contains(&b'.') =>
            {
                self.fraction_value(text, base, places_in(text).max(self.parameters.scale.into()))
            }
            Numeral::Plain(_) if self.settings.digits == Digits::ClampLetters => {
                self.literal_value(Literal::parse(&with_letters_clamped(text, base)), base)
            }
            Numeral::Plain(_)
                if self.settings.notation == Notation::Modern
                    && base != 10
                    && text.contains(&b'.') =>
            {
                self.exact_value(text, base)
            }
            Numeral::Plain(literal) => self.literal_value(Some(literal), base),
            Numeral::Scientific { mantissa, exponent } => match self.settings.notation {
                Notation::AnyBase => {
                    let mantissa = self.numeral_value(mantissa, base)?;
                    let places = self.numeral_value(exponent, base)?.saturating_i64();
                    self.shifted(mantissa, places)
                }
                // A negative exponent only moves the point, and so costs nothing.
                _ if base == 10 && without_sign(exponent) != exponent => {
                    self.literal_of_size(Literal::parse(text), base, mantissa.len() as u64)
                }
                _ if base == 10 => self.literal_value(Literal::parse(text), base),
                _ => Err(Fault::ExponentInOtherBase(base).into()),
            },
            Numeral::Binary { negative, bits, digits } => {
                let number = self.exact_value(digits, 1 << bits)?;
                Ok(if negative { number.negated() } else { number })
            }
        }
    }

    /// The value of digits with a point, in full if it ends in base ten, and otherwise to the scale.
    fn exact_value(&mut self, digits: &[u8], base: u32) -> Step<Number> {
        // A place of the base has no more factors of 2 or 5 than it has bits.
        let mut scale = places_in(digits) * u64::from(base.ilog2());
        if !base.is_power_of_two() {
            scale = scale.max(self.parameters.scale.into());
        }
        let value = self.fraction_value(digits, base, scale)?;
        self.compute(Cost::conversion(value.size()), move || Ok(value.trimmed()))
    }

    /// The value of digits with a point, cut to `scale` places.
    fn fraction_value(&mut self, digits: &[u8], base: u32, scale: u64) -> Step<Number> {
        let (units, places) = (self.units_value(digits, base)?, places_in(digits));
        self.checked(self.precision().allow(scale))?;
        let precision = Precision { scale: scale as u32, ..self.precision() };
        self.compute(Cost::conversion(units.size() + scale) * 3, move || {
            let places = Number::Integer(places.cast_signed());
            let weight = Number::Integer(base.into()).power(&places, precision)?;
            Operator::Divide.apply(&units, &weight, precision)
        })
    }

    fn literal_value(&mut self, literal: Option<Literal>, base: u32) -> Step<Number> {
        self.literal_of_size(literal, base, literal.map_or(0, |literal| literal.size()))
    }

    fn literal_of_size(
        &mut self,
        literal: Option<Literal>,
        base: u32,
        digits: u64,
    ) -> Step<Number> {
        let Some(literal) = literal else { return Err(Fault::NotANumber.into()) };
        let rule = match self.settings.digits {
            Digits::Clamp => DigitRule::Clamp,
            Digits::FaceValue | Digits::ClampLetters => DigitRule::FaceValue,
        };
        let precision = self.precision();
        let cost = Cost::conversion(digits);
        if self.needs_thread(cost) {
            return self.compute(cost, literal.job(base, rule, precision));
        }
        self.charge(cost)?;
        self.checked(literal.value(base, rule, precision))
    }

    #[inline(never)]
    pub(crate) fn push_string(&mut self, code: &Code, index: u32) {
        self.stack.push(Value::String(Rc::clone(code.string(index))));
    }
}

fn places_in(digits: &[u8]) -> u64 {
    digits.iter().skip_while(|&&byte| byte != b'.').skip(1).count() as u64
}

fn is_zero(text: &[u8]) -> bool {
    text.iter().all(|byte| b"_0.".contains(byte))
}

/// The value of digits that all belong to the base, if they are too few to overflow.
#[inline]
pub(crate) fn short_integer(digits: &[u8], base: u32) -> Option<i64> {
    if digits.len() > if base <= 16 { 15 } else { 12 } {
        return None;
    }
    digits.iter().try_fold(0, |sum, &digit| {
        let value = match digit {
            b'0'..=b'9' => digit - b'0',
            b'A'..=b'Z' => digit - b'A' + 10,
            _ => return None,
        };
        (u32::from(value) < base).then(|| sum * i64::from(base) + i64::from(value))
    })
}
