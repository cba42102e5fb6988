//! A number's leading bits, for estimates that must be bounds.

use super::medium::Parts;
use super::{Fixed, Number};

const HALF_WORD: f64 = (1u64 << 32) as f64;
const WORD: f64 = (1u128 << 64) as f64;

impl Fixed {
    /// The size of its units, with the relative error of three roundings.
    #[inline(always)]
    pub fn leading_units(self) -> f64 {
        // A processor converts a signed word in one instruction, and an unsigned one in several.
        let (size, part) = (self.units().unsigned_abs(), |bits: u128| bits as i64 as f64);
        let low = part(size >> 32 & 0xFFFF_FFFF) * HALF_WORD + part(size & 0xFFFF_FFFF);
        part(size >> 64).abs() * WORD + low
    }
}

impl Number {
    /// The size of its units as `leading × 2^shift`, with the relative error of three roundings.
    #[inline(always)]
    pub fn leading_units(&self) -> (f64, u64) {
        match self {
            Self::Integer(value) => ((*value as f64).abs(), 0),
            Self::Fixed(fixed) => (fixed.leading_units(), 0),
            _ => self.long_leading_units(),
        }
    }

    fn long_leading_units(&self) -> (f64, u64) {
        match (self.parts(&mut [0; 2]), self) {
            (Some(Parts { words, .. }), _) => leading(words.iter().copied()),
            (None, number) => leading(number.decimal().units.iter_u64_digits()),
        }
    }
}

fn leading(words: impl DoubleEndedIterator<Item = u64> + ExactSizeIterator) -> (f64, u64) {
    let shift = 64 * words.len().saturating_sub(2) as u64;
    (words.rev().take(2).fold(0.0, |high, word| high * WORD + word as f64), shift)
}
