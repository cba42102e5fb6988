//! How the printing commands show a number: rounded, trimmed, padded, or with an exponent.

use std::io::Write;

use super::digits;
use super::resolution::{Resolution, decimal_exponent};
use crate::number::{Cost, Error, Grouping, Number, Precision, Rounding, group_width};
use crate::settings::{Round, Settings};

/// The output bases that stand for notations.
const SCIENTIFIC: u32 = 0;
const ENGINEERING: u32 = 1;

/// The output base and the settings that shape a printed number.
#[derive(Clone, Copy)]
pub struct Format {
    /// 10 in either notation with an exponent.
    base: u32,
    /// What every exponent is a multiple of, in a notation that has one.
    exponent_step: Option<i64>,
    grouping: Grouping,
    resolution: Resolution,
    /// A number with fewer places than the resolution is given more.
    fills_places: bool,
    trim: bool,
    pad: u32,
    zero_scaled: bool,
    precision: Precision,
}

impl Format {
    pub fn new(settings: &Settings, base: u32, precision: Precision) -> Self {
        let (base, exponent_step) = match base {
            SCIENTIFIC => (10, Some(1)),
            ENGINEERING => (10, Some(3)),
            _ => (base, None),
        };
        let resolution = match (settings.significant, settings.round) {
            (Some(count), _) => Resolution::Significant { base, count },
            (_, Round::Places(count)) => Resolution::Places { base, count },
            (_, Round::Scale) => {
                let places = precision.scale.saturating_sub(settings.guard);
                Resolution::Places { base, count: places_in_base(places, base) }
            }
            (_, Round::Never) => Resolution::AsKept,
        };
        let Settings { spaces: grouping, pad, zero_scaled, .. } = *settings;
        let fills_places = matches!(settings.round, Round::Places(_));
        let trim = settings.trim_zeros || settings.significant.is_some();
        Self {
            base,
            exponent_step,
            grouping,
            resolution,
            fills_places,
            trim,
            pad,
            zero_scaled,
            precision,
        }
    }

    /// Returns true if the settings leave a number as [`Number::write`] writes it.
    #[inline]
    pub fn is_plain(settings: &Settings, base: u32) -> bool {
        let is_changed = settings.trim_zeros | settings.zero_scaled | (settings.pad > 0);
        let is_rounded = settings.round != Round::Never || settings.significant.is_some();
        !is_rounded && !is_changed && base > ENGINEERING
    }

    pub fn resolution(&self) -> Resolution {
        self.resolution
    }

    /// What writing the number costs, with its text.
    #[inline]
    pub fn cost(&self, number: &Number) -> Cost {
        let extra = self.extra_digits(number);
        match digits::is_short(number, extra) || self.precision.allow(extra.into()).is_err() {
            true => digits::SHORT_COST,
            false => {
                digits::cost(number, self.resolution_of(number), self.base, self.length(number))
            }
        }
    }

    /// Returns true if a number other than zero would be shown as zero.
    pub fn hides(&self, number: &Number) -> bool {
        let shown = self.resolution_of(number).within(number).round(number, self.precision);
        !number.is_zero() && shown.is_ok_and(|shown| shown.units.is_zero())
    }

    /// Replaces `text` by the number, without line breaks.
    pub fn write(&self, number: &Number, text: &mut Vec<u8>) -> Result<(), Error> {
        let (resolution, extra) = (self.resolution_of(number), self.extra_digits(number));
        text.clear();
        if !digits::is_short(number, extra) {
            self.precision.allow(extra.into())?;
            digits::reserve(text, self.length(number));
        }
        if let Some(step) = self.exponent_step {
            return self.write_with_exponent(number, step, text);
        }
        let round = || resolution.within(number).round(number, self.precision);
        match resolution {
            Resolution::AsKept => self.write_kept(number, text)?,
            Resolution::Places { base: 10, count } => self.write_decimal(number, count, text)?,
            Resolution::Significant { base: 10, count } => {
                if let Some(exponent) = digits::write_general(&round()?, count, text)? {
                    _ = write!(text, "e{exponent}");
                    return Ok(());
                }
            }
            _ => digits::write_positional(&round()?, self.base, self.grouping, text)?,
        }
        if self.trim {
            digits::trim(text, group_width(self.base));
        }
        self.pad(text);
        Ok(())
    }

    /// The resolution, less any places that this number lacks and is not to be given.
    #[inline]
    fn resolution_of(&self, number: &Number) -> Resolution {
        match self.resolution {
            Resolution::Places { .. } if self.fills_places => self.resolution,
            Resolution::Places { .. } if number.scale() == 0 => Resolution::AsKept,
            Resolution::Places { base: 10, count } if number.scale() <= count => Resolution::AsKept,
            other => other,
        }
    }

    /// The most digits that a setting asks for, however short the number is.
    #[inline]
    fn extra_digits(&self, number: &Number) -> u32 {
        self.pad.max(self.resolution_of(number).count())
    }

    fn length(&self, number: &Number) -> u64 {
        let padding = u64::from(self.pad) * group_width(self.base) as u64;
        digits::length(number, self.resolution_of(number), self.base) + padding
    }

    fn write_kept(&self, number: &Number, text: &mut Vec<u8>) -> Result<(), Error> {
        if !number.is_zero() || !self.zero_scaled {
            return number.write(self.base, self.grouping, text);
        }
        // Zero is given the places that 1 has at the same scale.
        let one = Number::ONE.rescaled(number.scale(), Rounding::TowardZero);
        one.write(self.base, Grouping::Before, text)?;
        text.splice(..group_width(self.base), *b"0");
        Ok(())
    }

    fn write_decimal(&self, number: &Number, places: u32, text: &mut Vec<u8>) -> Result<(), Error> {
        let rounded = number.rescaled(places.min(number.scale()), Rounding::HalfAwayFromZero);
        rounded.write(10, self.grouping, text)?;
        if self.fills_places || self.zero_scaled {
            let written = if rounded.is_zero() { 0 } else { rounded.scale() };
            digits::extend_fraction(text, written, places);
        }
        Ok(())
    }

    fn write_with_exponent(
        &self,
        number: &Number,
        step: i64,
        text: &mut Vec<u8>,
    ) -> Result<(), Error> {
        let rounded = self.resolution_of(number).round(number, self.precision)?;
        if rounded.units.is_zero() {
            return rounded.units.write(10, self.grouping, text);
        }
        let first = rounded.exponent + decimal_exponent(&rounded.units);
        let exponent = first - first.rem_euclid(step);
        rounded.units.point_moved(rounded.exponent - exponent).write(10, self.grouping, text)?;
        if self.trim {
            digits::trim(text, 1);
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
        let lacks_space = width > 1 && self.grouping == Grouping::Between && missing > 0;
        if lacks_space && length > 0 {
            text.insert(start, b' ');
        }
        digits::insert_zeros(text, start, missing, width);
        if lacks_space {
            text.remove(start);
        }
    }
}

/// The fewest places of `base` that are as fine as so many decimal ones.
#[inline]
fn places_in_base(places: u32, base: u32) -> u32 {
    match base {
        10 => places,
        _ => (f64::from(places) / f64::from(base).log10()).ceil() as u32,
    }
}
