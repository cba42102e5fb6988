//! Writes a number as one conversion of a format string asks.

use std::io::Write;

use crate::format::digits;
use crate::format::resolution::{Resolution, decimal_exponent};
use crate::number::{Cost, Error, Grouping, Number, Precision};

/// C's precision for `%f`, `%e` and `%g`, where none is given.
const DEFAULT_PRECISION: u32 = 6;
/// The width and the precision were held to the limit on digits when the format was read.
const UNLIMITED: Precision = Precision { scale: 0, max_digits: u32::MAX };

#[derive(Clone, Copy, Debug)]
pub struct Conversion {
    pub(super) flags: Flags,
    pub(super) width: u32,
    pub(super) precision: Option<u32>,
    pub(super) notation: Notation,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Flags {
    left_aligned: bool,
    plus_sign: bool,
    blank_sign: bool,
    zero_padded: bool,
    thousands: bool,
}

impl Flags {
    pub(super) fn named(&mut self, character: u8) -> Option<&mut bool> {
        Some(match character {
            b'-' => &mut self.left_aligned,
            b'+' => &mut self.plus_sign,
            b' ' => &mut self.blank_sign,
            b'0' => &mut self.zero_padded,
            b'\'' => &mut self.thousands,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Notation {
    Whole { base: u32, lower_case: bool },
    Fixed,
    Scientific,
    General,
}

impl Notation {
    pub(super) fn named(letter: u8) -> Option<Self> {
        let whole = |base| Self::Whole { base, lower_case: letter == b'x' };
        Some(match letter {
            b'd' => whole(10),
            b'x' | b'X' => whole(16),
            b'o' => whole(8),
            b'b' => whole(2),
            b'f' => Self::Fixed,
            b'e' => Self::Scientific,
            b'g' => Self::General,
            _ => return None,
        })
    }
}

impl Conversion {
    pub fn resolution(&self) -> Resolution {
        let count = self.precision.unwrap_or(DEFAULT_PRECISION);
        match self.notation {
            Notation::Whole { .. } => Resolution::Whole,
            Notation::Fixed => Resolution::Places { base: 10, count },
            Notation::Scientific => Resolution::Significant { base: 10, count: count + 1 },
            Notation::General => Resolution::Significant { base: 10, count: count.max(1) },
        }
    }

    /// What writing the number costs, with its text.
    pub fn cost(&self, number: &Number) -> Cost {
        match digits::is_short(number, self.extra_digits()) {
            true => digits::SHORT_COST,
            false => digits::cost(number, self.resolution(), self.base(), self.length(number)),
        }
    }

    /// Replaces `text` by the number.
    pub fn write(&self, number: &Number, text: &mut Vec<u8>) -> Result<(), Error> {
        text.clear();
        digits::reserve(text, self.length(number));
        self.write_digits(number, text)?;
        let sign = match self.flags {
            _ if text.starts_with(b"-") => Some(text.remove(0)),
            Flags { plus_sign: true, .. } => Some(b'+'),
            Flags { blank_sign: true, .. } => Some(b' '),
            _ => None,
        };
        if text.starts_with(b".") {
            text.insert(0, b'0');
        }
        // For a whole number the precision is the least count of digits, and zero has none.
        let least_digits = self.precision.filter(|_| self.resolution() == Resolution::Whole);
        if least_digits.is_some() && text == b"0" {
            text.clear();
        }
        let zeros = (least_digits.unwrap_or(0) as usize).saturating_sub(text.len());
        if self.flags.thousands && self.base() == 10 {
            separate_thousands(text);
        }
        digits::insert(text, 0, zeros, b'0');
        if let Some(sign) = sign {
            text.insert(0, sign);
        }
        let (at, filler) = match self.flags {
            Flags { left_aligned: true, .. } => (text.len(), b' '),
            Flags { zero_padded: true, .. } if least_digits.is_none() => {
                (sign.is_some().into(), b'0')
            }
            _ => (0, b' '),
        };
        digits::insert(text, at, (self.width as usize).saturating_sub(text.len()), filler);
        Ok(())
    }

    /// Writes what the notation and the precision alone decide.
    fn write_digits(&self, number: &Number, text: &mut Vec<u8>) -> Result<(), Error> {
        let rounded = self.resolution().within(number).round(number, UNLIMITED)?;
        let count = self.resolution().count();
        let exponent = match self.notation {
            Notation::Whole { base, lower_case } => {
                rounded.units.write(base, Grouping::Before, text)?;
                if lower_case {
                    text.make_ascii_lowercase();
                }
                None
            }
            Notation::Fixed => {
                digits::write_positional(&rounded, 10, Grouping::Before, text)?;
                digits::extend_fraction(text, rounded.exponent.unsigned_abs() as u32, count);
                None
            }
            Notation::Scientific => {
                let exponent = digits::write_significand(&rounded, text)?;
                digits::extend_fraction(text, decimal_exponent(&rounded.units) as u32, count - 1);
                Some(exponent)
            }
            Notation::General => digits::write_general(&rounded, count, text)?,
        };
        if let Some(exponent) = exponent {
            _ = write!(text, "e{exponent:+03}");
        }
        Ok(())
    }

    fn base(&self) -> u32 {
        match self.notation {
            Notation::Whole { base, .. } => base,
            _ => 10,
        }
    }

    /// The most characters that the width or the precision asks for, however short the number is.
    fn extra_digits(&self) -> u32 {
        self.width.max(self.precision.unwrap_or(0))
    }

    fn length(&self, number: &Number) -> u64 {
        let digits = digits::length(number, self.resolution(), self.base());
        let commas = if self.flags.thousands { digits / 3 } else { 0 };
        digits.max(u64::from(self.extra_digits()) + 2) + commas
    }
}

/// Puts commas among the digits that `text` starts with.
fn separate_thousands(text: &mut Vec<u8>) {
    let whole_digits = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let commas = whole_digits.saturating_sub(1) / 3;
    digits::insert(text, whole_digits, commas, b',');
    // Each group of three moves right by the number of commas that come before it.
    for comma in (0..commas).rev() {
        let group = whole_digits - 3 * (commas - comma);
        text.copy_within(group..group + 3, group + comma + 1);
        text[group + comma] = b',';
    }
}
