//! Lays out the digits of a rounded number as text: its point, and the zeros at either end.
//!
//! A digit of a base above 16 is a group of characters: a space, and then a decimal number.

use super::resolution::{Resolution, Rounded, decimal_exponent};
use crate::number::{Cost, Error, Grouping, Number, group_width};

/// Room for a sign, a zero, a point, an exponent and a newline.
const TRIMMINGS: u64 = 32;
/// A round figure for the cost of a number that [`is_short`].
pub const SHORT_COST: Cost = Cost { steps: 300, bytes: 2000 };

/// Writes a number with its point in place, into an empty `text`. Only zero has a 0 before its point.
pub fn write_positional(
    Rounded { units, exponent }: &Rounded,
    base: u32,
    grouping: Grouping,
    text: &mut Vec<u8>,
) -> Result<(), Error> {
    let (start, width) = (usize::from(units.is_negative()), group_width(base));
    if !units.is_zero() {
        units.write(base, Grouping::Before, text)?;
    }
    let distance = exponent.unsigned_abs() as usize;
    if *exponent >= 0 {
        insert_zeros(text, text.len(), distance, width);
    } else {
        let written = (text.len() - start) / width;
        insert_zeros(text, start, distance.saturating_sub(written), width);
        match text.len() - distance * width {
            point if width > 1 => text[point] = b'.',
            point => text.insert(point, b'.'),
        }
    }
    if units.is_zero() {
        text.insert(0, b'0');
    } else if grouping == Grouping::Between && text[start] == b' ' {
        text.remove(start);
    }
    Ok(())
}

/// Writes a decimal number with one digit before its point, and returns its exponent.
pub fn write_significand(rounded: &Rounded, text: &mut Vec<u8>) -> Result<i64, Error> {
    let places = decimal_exponent(&rounded.units);
    rounded.units.point_moved(-places).write(10, Grouping::Before, text)?;
    Ok(rounded.exponent + places)
}

/// Writes a number of `count` significant decimal digits as C's `%g` does, without trailing zeros.
/// Returns the exponent, if one must follow.
pub fn write_general(
    rounded: &Rounded,
    count: u32,
    text: &mut Vec<u8>,
) -> Result<Option<i64>, Error> {
    let first = rounded.exponent + decimal_exponent(&rounded.units);
    let exponent = match (-4..count.into()).contains(&first) {
        true => write_positional(rounded, 10, Grouping::Before, text).map(|()| None),
        false => write_significand(rounded, text).map(Some),
    };
    trim(text, 1);
    exponent
}

/// Lengthens the fraction of a decimal number from the `written` places to the `wanted` ones.
pub fn extend_fraction(text: &mut Vec<u8>, written: u32, wanted: u32) {
    if written == 0 && wanted > 0 {
        text.push(b'.');
    }
    text.resize(text.len() + (wanted - written) as usize, b'0');
}

/// Drops the zeros at the end of a fraction, and then its point. Each digit takes `width` characters.
pub fn trim(text: &mut Vec<u8>, width: usize) {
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

/// Puts `count` zero digits, each of `width` characters, before `text[at]`.
pub fn insert_zeros(text: &mut Vec<u8>, at: usize, count: usize, width: usize) {
    let zeros = insert(text, at, count * width, b'0');
    if width > 1 {
        zeros.iter_mut().step_by(width).for_each(|first| *first = b' ');
    }
}

/// Puts `count` copies of `byte` before `text[at]`, and returns them.
pub fn insert(text: &mut Vec<u8>, at: usize, count: usize, byte: u8) -> &mut [u8] {
    let end = text.len();
    text.resize(end + count, byte);
    text.copy_within(at..end, at + count);
    text[at..end.min(at + count)].fill(byte);
    &mut text[at..at + count]
}

/// At least the characters that a number takes in `base`, and not many more.
pub fn length(number: &Number, resolution: Resolution, base: u32) -> u64 {
    let in_base = |digits: u64| match base {
        10 => digits + 1,
        _ => ((digits + 1) as f64 / f64::from(base).log10()) as u64 + 2,
    };
    let digits = match resolution {
        Resolution::AsKept => in_base(number.size()),
        Resolution::Significant { base: 10, count } => count.into(),
        Resolution::Significant { count, .. } => in_base(number.size()) + u64::from(count),
        _ => in_base(number.size() - u64::from(number.scale())) + u64::from(resolution.count()),
    };
    digits * group_width(base) as u64 + TRIMMINGS
}

/// What it costs to round a number, convert it to `base`, and lay it out in `length` characters.
pub fn cost(number: &Number, resolution: Resolution, base: u32, length: u64) -> Cost {
    let text = Cost { steps: length, bytes: length };
    let zeros_after_point = (-number.log10()).min(number.scale().into()) as u64;
    let digits = match base {
        _ if number.is_zero() => 1,
        10 => number.size().saturating_sub(zeros_after_point),
        // A fraction is multiplied by a power of the base that is as fine as its last place.
        _ => {
            let places = f64::from(resolution.count()) * f64::from(base).log10();
            number.size() + u64::from(number.scale()) + places as u64
        }
    };
    Cost::conversion(digits) + Cost::pass(digits) + text
}

/// Returns true if a number, and the `extra` digits that a format asks for, are too few to plan for.
#[inline]
pub fn is_short(number: &Number, extra: u32) -> bool {
    number.size() + u64::from(extra) <= 100
}

/// Makes room for `length` bytes, so that the memory of a long text is not doubled as it grows.
pub fn reserve(text: &mut Vec<u8>, length: u64) {
    text.reserve_exact(usize::try_from(length).unwrap_or(0));
}
