//! Spells constants and strings so that every dc reads them alike.

use super::Portable;
use crate::dialect::behaviour::Behaviour;

impl Portable {
    /// A number as bc reads it, for a dc whose own input base is ten.
    pub(super) fn constant(&mut self, text: &str) {
        if let Some((mantissa, exponent)) = text.split_once('e') {
            return self.scientific(mantissa, exponent);
        }
        let (integer, fraction) = text.split_once('.').unwrap_or((text, ""));
        let integer = integer.trim_start_matches('0');
        if integer.len() <= 1 && fraction.is_empty() {
            return self.put(&integer.chars().next().map_or(0, face_value).to_string());
        }
        // BusyBox reads 0.00 as 0.
        if integer.is_empty() && fraction.bytes().all(|digit| digit == b'0') {
            return self.put(&format!(".{}1 d-", &fraction[1..]));
        }
        if !self.is_careful() && !text.contains(char::is_alphabetic) {
            return self.put(text.trim_end_matches('.'));
        }
        self.choose_radix();
        match integer
            .chars()
            .next()
            .filter(|_| integer.len() == 1 && !self.rules.has(Behaviour::DigitsFace))
        {
            // A lone digit before a fraction is clamped in base ten alone.
            Some(digit) => self.put(&format!(
                "{} [9 l{{most}}x]s{{then}} l{{radix}} 10={{then}}",
                face_value(digit)
            )),
            None => self.digits(integer),
        }
        if !fraction.is_empty() {
            self.digits(fraction);
            self.put(&format!("{} l{{fraction}}x", fraction.len()));
        }
    }

    fn choose_radix(&mut self) {
        if !self.pins_radix() {
            self.put("l{ibase}s{radix}");
        }
    }

    fn digits(&mut self, digits: &str) {
        self.put("0");
        for value in digits.chars().map(face_value) {
            self.put(&match self.rules.has(Behaviour::DigitsFace) {
                true => format!("l{{radix}}* {value}+"),
                false => format!("{value} l{{digit}}x"),
            });
        }
    }

    /// `2.5e-3` is `2.5 / 10^3`, at the scale that keeps every digit.
    fn scientific(&mut self, mantissa: &str, exponent: &str) {
        let places = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        let (negative, distance) =
            (exponent.starts_with('-'), exponent.trim_start_matches(['+', '-']));
        // Each digit of an exponent has its face value.
        let distance = distance.chars().fold(0u64, |sum, digit| {
            sum.saturating_mul(10).saturating_add(face_value(digit).into())
        });
        self.constant(mantissa);
        if self.is_careful() {
            self.choose_radix();
            self.put("l{radix} 10!={fail}");
        }
        self.put(&match negative {
            true => format!("KS{{saved}} {places} {distance}+k 10 {distance}^/ L{{saved}}k"),
            false => format!(
                "10 {distance}^* KS{{saved}} {places} {distance}- 0 l{{least}}x k 1/ L{{saved}}k"
            ),
        });
    }

    /// Prints any bytes. Those that some dc would take amiss in a string go as numbers.
    pub(super) fn bytes(&mut self, bytes: &[u8]) {
        let is_safe = |byte: &u8| matches!(byte, b' '..=b'~') && !b"[]\\".contains(byte);
        for run in bytes.chunk_by(|left, right| is_safe(left) && is_safe(right)) {
            self.put_raw(&match run {
                [byte] if !is_safe(byte) => byte.to_string(),
                _ => format!("[{}]", String::from_utf8_lossy(run)),
            });
            self.put("l{emit}x");
        }
    }
}

fn face_value(digit: char) -> u32 {
    digit.to_digit(36).unwrap_or(0)
}
