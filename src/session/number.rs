//! A value on its way into a session or out of it.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, Sign};

use super::error::Error;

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
/// # Ok::<(), bcdc::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Number {
    units: BigInt,
    scale: u32,
}

impl Number {
    /// The number `units` × 10<sup>−`scale`</sup>.
    pub fn new(units: impl Into<BigInt>, scale: u32) -> Self {
        Self { units: units.into(), scale }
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

/// Takes a sign, digits and a point, and nothing else.
impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let sign = if text.starts_with('-') { Sign::Minus } else { Sign::Plus };
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits: Vec<u8> =
            whole.bytes().chain(fraction.bytes()).map(|digit| digit.wrapping_sub(b'0')).collect();
        match (BigInt::from_radix_be(sign, &digits, 10), u32::try_from(fraction.len())) {
            (Some(units), Ok(scale)) if !digits.is_empty() => Ok(Self { units, scale }),
            _ => Err(Error::Value(format!("{text:.40?} is not a decimal number"))),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (digits, scale) = (self.units.magnitude().to_string(), self.scale as usize);
        let mut text = "0".repeat((scale + 1).saturating_sub(digits.len())) + &digits;
        if scale > 0 {
            text.insert(text.len() - scale, '.');
        }
        f.pad_integral(self.units.sign() != Sign::Minus, "", &text)
    }
}
