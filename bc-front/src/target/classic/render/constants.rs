//! Constants, as bc reads them. dcs differ on digits that a base lacks, and most stop at base 16,
//! so the dc's own input base stays ten.

use super::Renderer;
use crate::dialect::behaviour::Behaviour;
use crate::target::classic::table::Fault;
use crate::target::classic::values::Value;

/// So many digits of any base fit in a `u64`.
const DIGITS_AT_ONCE: usize = 12;

impl Renderer<'_> {
    /// ( -- n )
    pub(super) fn constant(&mut self, text: &str, is_negative: bool) {
        let is_decimal = self.premises.base == Some(10) || text.len() == 1;
        let is_plain = is_decimal && !text.contains(char::is_alphabetic);
        let value = Value::of_constant(text, is_negative, self.premises.base);
        if is_plain && value.is_nonzero {
            let sign = if is_negative { "_" } else { "" };
            return self.put(&format!("{sign}{}", text.trim_end_matches('.')));
        }
        match text.split_once('e') {
            Some((mantissa, exponent)) => self.scientific(mantissa, exponent),
            None => self.unsigned(text),
        }
        if is_negative && text.contains(|digit| !matches!(digit, '0' | '.')) {
            self.put("_1*");
        }
    }

    fn unsigned(&mut self, text: &str) {
        let (integer, fraction) = text.split_once('.').unwrap_or((text, ""));
        let integer = integer.trim_start_matches('0');
        let is_zero = integer.is_empty() && fraction.bytes().all(|digit| digit == b'0');
        if integer.len() <= 1 && fraction.is_empty() {
            return self.put(&integer.bytes().next().map_or(0, face_value).to_string());
        } else if is_zero && self.may_have(Fault::ZeroLosesPlaces) {
            return self.put(&format!(".{}1 d-", &fraction[1..]));
        } else if is_zero || self.premises.base == Some(10) && !text.contains(char::is_alphabetic) {
            return self.put(text.trim_end_matches('.'));
        }
        match *integer.as_bytes() {
            [digit] if !self.rules().has(Behaviour::DigitsFace) => self.lone_digit(digit),
            _ => self.digits(integer),
        }
        if !fraction.is_empty() {
            self.digits(fraction);
            let (places, base) = (fraction.len(), self.base());
            let add = if self.may_have(Fault::ZeroLosesPlaces) { "@add" } else { "+" };
            self.put(&format!("{places} {base} @fraction {add}"));
        }
    }

    /// A template for the base that constants are read in here.
    fn base(&self) -> String {
        match self.premises.base {
            Some(base) => base.to_string(),
            None if self.reads_call_base() => "l{call_base}".into(),
            None => "l{ibase}".into(),
        }
    }

    /// Whether constants here are read in the base at the function's call, and that may have changed.
    pub(super) fn reads_call_base(&self) -> bool {
        self.function.is_some_and(|function| !function.is_library)
            && self.premises.facts.function_sets_base
            && !self.rules().has(Behaviour::ConstantsUse)
    }

    /// One digit before a fraction has its face value, except in base ten.
    fn lone_digit(&mut self, digit: u8) {
        let value = face_value(digit);
        self.put(&value.to_string());
        if value > 9 {
            let base = self.base();
            self.put(&format!("[$drop 9]s{{then}} {base} 10={{then}}"));
        }
    }

    /// ( -- n ): a whole number.
    fn digits(&mut self, digits: &str) {
        let clamps = !self.rules().has(Behaviour::DigitsFace);
        let digits = digits.trim_start_matches('0').as_bytes();
        if digits.is_empty() {
            return self.put("0");
        }
        let Some(base) = self.premises.base.map(u64::from) else {
            let base = self.base();
            for (index, value) in digits.iter().copied().map(face_value).enumerate() {
                self.put(&match (index, value) {
                    (0, 2..) if clamps => format!("0 {value} {base} @digit"),
                    (_, 2..) if clamps => format!("{value} {base} @digit"),
                    (0, _) => value.to_string(),
                    (_, 0) => format!("{base}*"),
                    _ => format!("{base}* {value}+"),
                });
            }
            return;
        };
        let largest = if clamps { base - 1 } else { u64::MAX };
        for (index, run) in digits.chunks(DIGITS_AT_ONCE).enumerate() {
            let value =
                run.iter().fold(0, |sum, &digit| sum * base + face_value(digit).min(largest));
            self.put(&match index {
                0 => value.to_string(),
                _ => format!("{base} {}^* {value}+", run.len()),
            });
        }
    }

    /// `2.5e-3` is `2.5 / 10^3`, at the scale that keeps every digit. It needs base ten.
    fn scientific(&mut self, mantissa: &str, exponent: &str) {
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len() as u64);
        let distance = exponent.trim_start_matches(['+', '-']).bytes();
        let distance = distance
            .fold(0u64, |sum, digit| sum.saturating_mul(10).saturating_add(face_value(digit)));
        self.unsigned(mantissa);
        if self.premises.base != Some(10) {
            let base = self.base();
            self.put(&format!("{base} 10!={{fail}}"));
        }
        let (scale, shift) = match exponent.starts_with('-') {
            true => (places.saturating_add(distance), format!("10 {distance}^/")),
            false => (places.saturating_sub(distance), format!("10 {distance}^* 1/")),
        };
        self.put(&format!("Ks{{scale}} {scale}k {shift} l{{scale}}k"));
    }
}

fn face_value(digit: u8) -> u64 {
    char::from(digit).to_digit(36).unwrap_or(0).into()
}
