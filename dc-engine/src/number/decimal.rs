//! The general form of a number, and the definition of each operator on it.
//! Every faster path must give what this one gives.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};

use super::small::wide::WORD_PLACES;
use super::{Operator, big};

/// The number `units / 10^scale`.
#[derive(Clone, Debug, PartialEq)]
pub struct Decimal {
    pub units: BigInt,
    pub scale: u32,
}

impl Decimal {
    /// The units of this number when it is padded or cut to `scale` places.
    pub fn units_at(&self, scale: u32) -> Cow<'_, BigInt> {
        shifted(&self.units, i64::from(scale) - i64::from(self.scale))
    }

    /// Nearly the common logarithm of the absolute value; minus infinity for zero.
    pub fn log10(&self) -> f64 {
        big::log10(&self.units) - f64::from(self.scale)
    }

    /// How it compares with zero.
    pub(super) fn sign(&self) -> Ordering {
        self.units.sign().cmp(&Sign::NoSign)
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let scale = self.scale.max(other.scale);
        self.units_at(scale).cmp(&other.units_at(scale))
    }

    /// `self operator right`. A divisor is not zero.
    pub(super) fn apply(&self, operator: Operator, right: &Self, scale: u32) -> Self {
        let kept = operator.result_scale(self.scale, right.scale, scale);
        let units = match operator {
            Operator::Add => &*self.units_at(kept) + &*right.units_at(kept),
            Operator::Subtract => &*self.units_at(kept) - &*right.units_at(kept),
            Operator::Multiply => {
                let product = big::multiply(&self.units, &right.units);
                match self.scale + right.scale - kept {
                    0 => product,
                    excess => shifted(&product, -i64::from(excess)).into_owned(),
                }
            }
            Operator::Divide => big::divide(&self.units_at(kept + right.scale), &right.units),
            // What is left of the dividend after taking whole multiples of right / 10^scale.
            Operator::Remainder => {
                let step = shifted(&right.units, i64::from(kept - right.scale - scale));
                big::remainder(&self.units_at(kept), &step)
            }
        };
        Self { units, scale: kept }
    }

    /// Whether [`Decimal::update`] does this operation: one that takes a pass or two over `self`.
    pub(super) fn can_update(&self, operator: Operator, right: &Self, scale: u32) -> bool {
        let kept = operator.result_scale(self.scale, right.scale, scale);
        match operator {
            Operator::Add | Operator::Subtract => kept == self.scale,
            _ if right.units.bits() > 64 => false,
            Operator::Multiply => self.scale + right.scale - kept <= WORD_PLACES,
            Operator::Divide => (kept + right.scale).abs_diff(self.scale) <= WORD_PLACES,
            Operator::Remainder => false,
        }
    }

    /// [`Decimal::apply`], in place.
    pub(super) fn update(&mut self, operator: Operator, right: &Self, scale: u32) {
        let kept = operator.result_scale(self.scale, right.scale, scale);
        match operator {
            Operator::Add => self.units += &*right.units_at(kept),
            Operator::Subtract => self.units -= &*right.units_at(kept),
            Operator::Multiply => {
                self.multiply_by(&right.units);
                self.divide_by(false, 10u64.pow(self.scale + right.scale - kept));
            }
            Operator::Divide | Operator::Remainder => {
                debug_assert_eq!(operator, Operator::Divide);
                self.multiply_by(
                    &10u64.pow((kept + right.scale).saturating_sub(self.scale)).into(),
                );
                self.divide_by(false, 10u64.pow(self.scale.saturating_sub(kept + right.scale)));
                let word = right.units.iter_u64_digits().next().unwrap_or(1);
                self.divide_by(right.sign().is_lt(), word);
            }
        }
        self.scale = kept;
    }

    fn multiply_by(&mut self, word: &BigInt) {
        if !word.is_one() {
            self.units *= word;
        }
    }

    pub(super) fn divide_by(&mut self, is_negative: bool, word: u64) {
        if word != 1 {
            big::divide_by_word(&mut self.units, word, 0);
        }
        if is_negative {
            self.negate();
        }
    }

    pub(super) fn negate(&mut self) {
        self.units = -std::mem::take(&mut self.units);
    }
}

/// `units × 10^places`, cut toward zero.
pub(super) fn shifted(units: &BigInt, places: i64) -> Cow<'_, BigInt> {
    let distance = places.unsigned_abs();
    if places == 0 || units.is_zero() {
        Cow::Borrowed(units)
    } else if places > 0 {
        Cow::Owned(big::multiply(units, &big::power_of_ten(distance)))
    } else if distance > big::least_digits(units) + 1 {
        Cow::Owned(BigInt::ZERO)
    } else {
        Cow::Owned(big::cut(units, distance))
    }
}
