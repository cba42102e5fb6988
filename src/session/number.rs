//! A value on its way into a session or out of it.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use dc_engine::Fetched;
use num_bigint::{BigInt, BigUint, Sign};

use super::error::Error;

/// Keeps a short text from translation for a number that fills the memory.
const LARGEST_EXPONENT: u64 = 1_000_000;

/// An exact decimal: a whole number of units, each worth 10<sup>−scale</sup>.
///
/// As text it is always in base ten, on one line, with a digit before the point. Two are equal
/// only if their scales are too.
///
/// ```
/// use bcdc::{BigInt, Number};
///
/// let number: Number = "-0.050".parse()?;
/// assert_eq!((number.units(), number.scale()), (&BigInt::from(-50), 3));
/// assert_eq!(Number::new(12345, 2).to_string(), "123.45");
/// assert_eq!(format!("{:.2}", "2675e-3".parse::<Number>()?), "2.68");
/// # Ok::<(), bcdc::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Number {
    units: BigInt,
    scale: u32,
    is_in_doubt: bool,
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        (&self.units, self.scale) == (&other.units, other.scale)
    }
}

impl Eq for Number {}

impl Hash for Number {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (&self.units, self.scale).hash(hasher);
    }
}

impl Number {
    /// The number `units` × 10<sup>−`scale`</sup>.
    pub fn new(units: impl Into<BigInt>, scale: u32) -> Self {
        Self { units: units.into(), scale, is_in_doubt: false }
    }

    /// A number from the engine. `rests_on_doubt` says that a decision behind it was not certain.
    pub(super) fn fetched(
        Fetched { units, scale, is_certain }: Fetched,
        rests_on_doubt: bool,
    ) -> Self {
        Self { units, scale, is_in_doubt: rests_on_doubt || !is_certain }
    }

    /// False for a result of the modern dialect that bc cannot vouch for, where the command would
    /// warn. It plays no part in comparing numbers.
    pub fn is_certain(&self) -> bool {
        !self.is_in_doubt
    }

    /// The number without its point.
    pub fn units(&self) -> &BigInt {
        &self.units
    }

    /// The count of digits after the point.
    pub fn scale(&self) -> u32 {
        self.scale
    }
}

impl From<BigInt> for Number {
    fn from(whole: BigInt) -> Self {
        Self::new(whole, 0)
    }
}

impl From<i64> for Number {
    fn from(whole: i64) -> Self {
        Self::new(whole, 0)
    }
}

/// Takes a sign, digits with or without a point, and an exponent of up to a million: `-1.5e-7`.
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let malformed = || Error::Value(format!("{:?} is not a number", abridged(text)));
        let (significand, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (sign, unsigned) = split_sign(significand);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = digit_values(&[whole, fraction].concat()).ok_or_else(malformed)?;
        let units = BigInt::from_radix_be(sign, &digits, 10).ok_or_else(malformed)?;

        digit_values(split_sign(exponent).1).ok_or_else(malformed)?;
        let exponent = exponent.parse::<i64>().ok();
        let Some(exponent) = exponent.filter(|size| size.unsigned_abs() <= LARGEST_EXPONENT) else {
            let cause = format!("{:?} has an exponent past {LARGEST_EXPONENT}", abridged(text));
            return Err(Error::Value(cause));
        };
        let scale = fraction.len() as i64 - exponent;
        let size = u32::try_from(scale.abs()).map_err(|_| malformed())?;
        Ok(match scale < 0 {
            true => Self::new(units * BigInt::from(10).pow(size), 0),
            false => Self::new(units, size),
        })
    }
}

fn split_sign(text: &str) -> (Sign, &str) {
    let sign = if text.starts_with('-') { Sign::Minus } else { Sign::Plus };
    (sign, text.strip_prefix(['-', '+']).unwrap_or(text))
}

/// `None` unless the text is one or more decimal digits.
fn digit_values(text: &str) -> Option<Vec<u8>> {
    let values = text.bytes().map(|byte| byte.is_ascii_digit().then(|| byte - b'0'));
    values.collect::<Option<Vec<_>>>().filter(|values| !values.is_empty())
}

fn abridged(text: &str) -> String {
    text.char_indices().nth(40).map_or(text.to_owned(), |(end, _)| format!("{}...", &text[..end]))
}

/// A precision, as in `{:.2}`, gives exactly that many places, with halves rounded away from zero.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let scale = self.scale as usize;
        let places = f.precision().unwrap_or(scale);
        let magnitude = without_places(self.units.magnitude(), scale.saturating_sub(places) as u32);
        let digits = magnitude.to_string() + &"0".repeat(places.saturating_sub(scale));
        let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        if places > 0 {
            text.insert(text.len() - places, '.');
        }
        let is_negative = self.units.sign() == Sign::Minus && magnitude != BigUint::ZERO;
        f.pad_integral(!is_negative, "", &text)
    }
}

/// Drops the last `count` digits, and rounds a half up.
fn without_places(magnitude: &BigUint, count: u32) -> BigUint {
    match count {
        0 => magnitude.clone(),
        // A number has no more digits than bits, so a huge power of ten need not be made.
        _ if u64::from(count) > magnitude.bits() => BigUint::ZERO,
        _ => (magnitude / BigUint::from(10u8).pow(count - 1) + 5u8) / 10u8,
    }
}
