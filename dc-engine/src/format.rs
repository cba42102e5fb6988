//! How a number is shown: rounded, trimmed, padded, or with an exponent.

use std::io::Write;

use crate::number::{Error, Grouping, Number, Operator, Precision, Rounding, group_width};
use crate::settings::{Round, Settings};

/// The output bases that stand for notations.
const SCIENTIFIC: u32 = 0;
const ENGINEERING: u32 = 1;

#[derive(Clone, Copy)]
pub struct Format {
    base: u32,
    grouping: Grouping,
    places: Places,
    trim: bool,
    pad: u32,
    scaled_zero: bool,
    precision: Precision,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Places {
    AsKept,
    /// Digits of the output base.
    Exactly(u32),
    /// No finer than this many decimal places.
    AtMost(u32),
}

impl Format {
    pub fn new(settings: &Settings, base: u32, precision: Precision) -> Self {
        let places = match settings.round {
            Round::Never => Places::AsKept,
            Round::Places(places) => Places::Exactly(places),
            Round::Scale => Places::AtMost(precision.scale.saturating_sub(settings.guard)),
        };
        let Settings { grouping, trim, pad, scaled_zero, .. } = *settings;
        Self { base, grouping, places, trim, pad, scaled_zero, precision }
    }

    /// Whether [`Number::write`] is all that it takes.
    #[inline]
    pub fn is_plain(settings: &Settings, base: u32) -> bool {
        let is_changed = settings.trim | settings.scaled_zero | (settings.pad > 0);
        settings.round == Round::Never && !is_changed && base > ENGINEERING
    }

    /// Roughly the digits that writing the number handles.
    pub fn work(&self, number: &Number) -> u64 {
        let places = match self.places {
            Places::AsKept => 0,
            Places::Exactly(places) | Places::AtMost(places) => places,
        };
        number.size() + u64::from(places)
    }

    /// Whether a number other than zero would be shown as zero.
    pub fn hides(&self, number: &Number) -> bool {
        !number.is_zero() && self.in_decimal(number).is_ok_and(|shown| shown.is_zero())
    }

    /// Replaces `text` by the number, without line breaks.
    pub fn write(&self, number: &Number, text: &mut Vec<u8>) -> Result<(), Error> {
        text.clear();
        self.precision.allow(self.pad.into())?;
        match (self.base, self.places) {
            (SCIENTIFIC | ENGINEERING, _) => {
                return self.with_exponent(&self.in_decimal(number)?, text);
            }
            (10, Places::Exactly(places)) if places > number.scale() => {
                self.write_extended(number, places, text)?
            }
            (10, _) => self.write_kept(&self.in_decimal(number)?, text)?,
            (_, Places::Exactly(places)) => self.write_rounded(number, places, text)?,
            (_, Places::AtMost(places)) if number.scale() > 0 => {
                let places = (f64::from(places) / f64::from(self.base).log10()).ceil();
                self.write_rounded(number, places as u32, text)?;
            }
            _ => self.write_kept(number, text)?,
        }
        if self.trim {
            trim(text, group_width(self.base));
        }
        self.pad(text);
        Ok(())
    }

    fn in_decimal(&self, number: &Number) -> Result<Number, Error> {
        let places = match self.places {
            Places::AsKept => return Ok(number.clone()),
            Places::Exactly(places) => places,
            Places::AtMost(places) => places.min(number.scale()),
        };
        self.precision.allow(places.into())?;
        Ok(number.rescaled(places, Rounding::HalfAwayFromZero))
    }

    fn write_kept(&self, number: &Number, text: &mut Vec<u8>) -> Result<(), Error> {
        let shows_places = self.scaled_zero || matches!(self.places, Places::Exactly(_));
        if !number.is_zero() || !shows_places {
            return number.write(self.base, self.grouping, text);
        }
        let one = Number::ONE.rescaled(number.scale(), Rounding::TowardZero);
        one.write(self.base, Grouping::Before, text)?;
        text.splice(..group_width(self.base), *b"0");
        Ok(())
    }

    /// Adds the zeros as text, since a number of that many places is slow to convert.
    fn write_extended(
        &self,
        number: &Number,
        places: u32,
        text: &mut Vec<u8>,
    ) -> Result<(), Error> {
        self.precision.allow(places.into())?;
        number.write(10, self.grouping, text)?;
        let written = if number.is_zero() { 0 } else { number.scale() };
        if written == 0 {
            text.push(b'.');
        }
        text.resize(text.len() + (places - written) as usize, b'0');
        Ok(())
    }

    /// Rounds to `places` digits of a base other than ten.
    fn write_rounded(&self, number: &Number, places: u32, text: &mut Vec<u8>) -> Result<(), Error> {
        let precision = Precision { scale: 0, ..self.precision };
        let apply = |operator: Operator, left: &Number, right: &Number| {
            operator.apply(left, right, precision)
        };
        let unit =
            Number::Integer(self.base.into()).power(&Number::Integer(places.into()), precision)?;
        let units = apply(Operator::Multiply, &number.abs(), &unit)?;
        let units = units.rescaled(0, Rounding::HalfAwayFromZero);
        if number.is_negative() && !units.is_zero() {
            text.push(b'-');
        }
        let whole = apply(Operator::Divide, &units, &unit)?;
        if !whole.is_zero() || units.is_zero() {
            whole.write(self.base, self.grouping, text)?;
        }
        if places > 0 {
            // A digit 1 before the fraction keeps its leading zeros, and then gives way to the point.
            let (start, width) = (text.len(), group_width(self.base));
            let fraction = apply(Operator::Remainder, &units, &unit)?;
            apply(Operator::Add, &fraction, &unit)?.write(self.base, Grouping::Before, text)?;
            text.splice(start..start + width + usize::from(width > 1), *b".");
        }
        Ok(())
    }

    fn with_exponent(&self, number: &Number, text: &mut Vec<u8>) -> Result<(), Error> {
        if number.is_zero() {
            return number.write(10, self.grouping, text);
        }
        let mut exponent =
            number.significant_digits().cast_signed() - 1 - i64::from(number.scale());
        if self.base == ENGINEERING {
            exponent -= exponent.rem_euclid(3);
        }
        number.point_moved(-exponent).write(10, self.grouping, text)?;
        if self.trim {
            trim(text, 1);
        }
        _ = write!(text, "e{exponent}");
        Ok(())
    }

    fn pad(&self, text: &mut Vec<u8>) {
        if self.pad == 0 {
            return;
        }
        let (start, width) = (usize::from(text.starts_with(b"-")), group_width(self.base));
        // A zero is one character in any base.
        if matches!(text[start..], [b'0'] | [b'0', b'.', ..]) {
            text.remove(start);
        }
        let length = text[start..].iter().take_while(|&&byte| byte != b'.').count();
        let missing = (self.pad as usize).saturating_sub(length.div_ceil(width));
        let mut digit = vec![b'0'; width];
        if width > 1 {
            digit[if self.grouping == Grouping::Before { 0 } else { width - 1 }] = b' ';
        }
        let mut zeros = digit.repeat(missing);
        zeros.pop_if(|last| *last == b' ' && length == 0);
        text.splice(start..start, zeros);
    }
}

/// Drops the zeros at the end of a fraction, and then its point. Each digit takes `width` characters.
fn trim(text: &mut Vec<u8>, width: usize) {
    let Some(point) = memchr::memchr(b'.', text) else { return };
    // The first digit of a fraction has the point in place of its space.
    let start = if width > 1 { point } else { point + 1 };
    let is_zero =
        |digit: &[u8]| !digit.iter().any(|byte| matches!(byte, b'1'..=b'9' | b'A'..=b'F'));
    match text[start..].chunks(width).rposition(|digit| !is_zero(digit)) {
        Some(last) => text.truncate(start + (last + 1) * width),
        None => text.truncate(point),
    }
    if matches!(text[..], [] | [b'-']) {
        *text = b"0".to_vec();
    }
}
