//! What an operation will cost, estimated in constant time before it starts.

use std::ops::{Add, Mul};

use super::{Number, Operator};

/// The decimal digits that a word holds.
const DIGITS_PER_WORD: u64 = 19;
/// The memory that a long product, quotient, power or root takes while it is made, for each digit.
const WORKING_BYTES: u64 = 4;
/// What the transforms of a product take besides, for each digit and at most.
const TRANSFORM_BYTES: u64 = 8;
const MOST_TRANSFORM_BYTES: u64 = 2 << 20;
/// How many products of the same size a quotient or a root costs.
const PRODUCTS_PER_QUOTIENT: u64 = 3;

/// Work on a small number at up to this many places is quicker than a close estimate of it would be.
const SHORT_PLACES: u32 = 100;
const SHORT_WORK: Cost = Cost { steps: 100, bytes: 100 };

/// An estimate of time and memory that is rather high than low.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cost {
    /// Operations on words, of about a nanosecond each.
    pub steps: u64,
    /// The most new memory at any time: the result, and the room in which it is made.
    pub bytes: u64,
}

impl Cost {
    pub const FREE: Self = Self { steps: 0, bytes: 0 };

    /// Of copying or adding a number of so many digits, or multiplying or dividing it by a word.
    #[inline]
    pub fn pass(digits: u64) -> Self {
        Self { steps: 2 * words(digits), bytes: digits }
    }

    /// Of multiplying numbers of so many digits.
    #[inline]
    pub fn product(left: u64, right: u64) -> Self {
        let (long, short) = (words(left.max(right)), words(left.min(right)));
        // The schoolbook method is quadratic. The others stay near or below this multiple of n log n
        // up to tens of millions of digits, which is long work by any measure.
        let per_word = short.min(48 * u64::from(short.ilog2()) + 2);
        let digits = left.saturating_add(right);
        let bytes = match short {
            ..=2 => digits,
            _ => digits.saturating_mul(WORKING_BYTES).saturating_add(Self::transform_bytes(digits)),
        };
        Self { steps: long.saturating_mul(per_word + 1), bytes }
    }

    /// The room for the transforms that make a product of so many digits.
    #[inline]
    pub fn transform_bytes(digits: u64) -> u64 {
        digits.saturating_mul(TRANSFORM_BYTES).min(MOST_TRANSFORM_BYTES)
    }

    /// Of finding a quotient of so many digits, by a divisor of so many.
    #[inline]
    pub fn quotient(digits: u64, divisor: u64) -> Self {
        Self::product(digits, divisor) * PRODUCTS_PER_QUOTIENT
    }

    /// Of reading or writing a number of so many digits. The text is not counted.
    pub fn conversion(digits: u64) -> Self {
        Self::product(digits / 2, digits / 2) * u64::from(words(digits).ilog2() + 1)
    }

    /// Of adding or dropping `places` digits at the end of a number that has `digits`. The power
    /// of ten is counted, since it may not have been kept.
    #[inline]
    fn shift(digits: u64, places: i64) -> Self {
        let distance = places.unsigned_abs();
        let power = || Self::product(distance / 2, distance / 2);
        match places {
            0 => Self::FREE,
            1.. => Self::product(digits, distance).overlaid(power()),
            _ if distance > digits + 1 => Self::FREE,
            _ => Self::quotient(digits.saturating_sub(distance), distance).overlaid(power()),
        }
    }

    /// Of two steps, the first of which frees its working room before the second starts.
    #[inline]
    fn overlaid(self, next: Self) -> Self {
        Self { steps: self.steps.saturating_add(next.steps), bytes: self.bytes.max(next.bytes) }
    }
}

#[inline]
fn words(digits: u64) -> u64 {
    digits / DIGITS_PER_WORD + 1
}

/// The cost of doing both, and keeping both results.
impl Add for Cost {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { bytes: self.bytes.saturating_add(other.bytes), ..self.overlaid(other) }
    }
}

/// The cost of doing it so many times, in the same memory.
impl Mul<u64> for Cost {
    type Output = Self;

    #[inline]
    fn mul(self, times: u64) -> Self {
        Self { steps: self.steps.saturating_mul(times), ..self }
    }
}

impl Operator {
    /// Of `left operator right`, where dc's `k` is `scale`.
    pub fn cost(self, left: &Number, right: &Number, scale: u32) -> Cost {
        let [left_digits, right_digits] = [left, right].map(Number::least_digits);
        let [left_scale, right_scale] = [left, right].map(|number| i64::from(number.scale()));
        let kept = i64::from(self.result_scale(left.scale(), right.scale(), scale));
        let moved = |digits: u64, places| digits.saturating_add_signed(places);
        match self {
            Self::Add | Self::Subtract => {
                let (left_places, right_places) = (kept - left_scale, kept - right_scale);
                let digits = moved(left_digits, left_places).max(moved(right_digits, right_places));
                Cost::shift(left_digits, left_places)
                    .overlaid(Cost::shift(right_digits, right_places))
                    .overlaid(Cost::pass(digits))
            }
            Self::Multiply => Cost::product(left_digits, right_digits)
                .overlaid(Cost::shift(left_digits + right_digits, kept - left_scale - right_scale)),
            Self::Divide | Self::Remainder => {
                let places = i64::from(scale) + right_scale - left_scale;
                let digits = moved(left_digits, places).saturating_sub(right_digits);
                // A remainder pads its divisor where a quotient would cut its dividend.
                let padding = if self == Self::Remainder { (-places).max(0) } else { 0 };
                Cost::shift(left_digits, places)
                    .overlaid(Cost::shift(right_digits, padding))
                    .overlaid(Cost::quotient(digits, right_digits))
                    .overlaid(Cost::pass(left_digits))
            }
        }
    }
}

impl Number {
    /// Of [`Number::compare`], when [`Number::quick_compare`] has not settled it.
    pub fn comparison_cost(&self, other: &Self) -> Cost {
        Operator::Subtract.cost(self, other, 0)
    }

    /// Of [`Number::rescaled`]. With no places it is also that of whatever takes the integer part.
    #[inline]
    pub fn rescaling_cost(&self, places: u32) -> Cost {
        if self.is_small() && places <= SHORT_PLACES {
            return SHORT_WORK;
        }
        let places = i64::from(places) - i64::from(self.scale());
        Cost::shift(self.least_digits(), places).overlaid(Cost::pass(self.least_digits()))
    }

    /// Of [`Number::significant_digits`], which may have to make the nearest power of ten.
    #[inline]
    pub fn length_cost(&self) -> Cost {
        if self.is_small() { SHORT_WORK } else { Cost::shift(1, self.least_digits().cast_signed()) }
    }

    /// Of [`Number::square_root`].
    pub fn root_cost(&self, scale: u32) -> Cost {
        let places = 2 * i64::from(scale.max(self.scale())) - i64::from(self.scale());
        let digits = self.least_digits().saturating_add_signed(places) / 2;
        Cost::shift(self.least_digits(), places).overlaid(Cost::quotient(digits, digits))
    }

    /// Of [`Number::power`]. It follows the size of the result, which the exact power may far exceed.
    pub fn power_cost(&self, exponent: &Self, scale: u32) -> Cost {
        let count = exponent.saturating_i64();
        let (times, own_scale) = (count.unsigned_abs(), u64::from(self.scale()));
        let places = match count {
            ..0 => scale.into(),
            _ => own_scale.saturating_mul(times).min(own_scale.max(scale.into())),
        };
        let whole_digits = match count {
            _ if self.is_zero() => 0.0,
            // The logarithm's own error would show in so high a power.
            _ if times >> 32 != 0 => self.power_places(exponent),
            _ => self.log10() * count as f64,
        } as u64;
        let digits = whole_digits.saturating_add(places).max(self.least_digits());
        let products = match own_scale == 0 && count >= 0 {
            true => 2,
            false => 8 * u64::from(times.max(2).ilog2()),
        };
        Cost::product(digits / 2, digits / 2) * products
    }

    /// Of [`Number::modular_power`].
    pub fn modular_power_cost(&self, exponent: &Self, modulus: &Self, scale: u32) -> Cost {
        let digits = modulus.size() + u64::from(scale.max(self.scale()));
        let step = Cost::product(digits, digits).overlaid(Cost::quotient(digits, digits));
        let first =
            Cost::product(self.size(), self.size()) + Cost::quotient(2 * self.size(), digits);
        // There are two steps for each bit of the exponent.
        first.overlaid(step * (7 * exponent.size()))
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::super::Precision;
    use super::super::samples::{long_number, long_scale};
    use super::Operator::*;
    use super::*;

    #[test]
    fn the_estimate_of_memory_covers_the_result() {
        let mut random = fastrand::Rng::with_seed(21);
        let covers = |cost: Cost, result: &Number| cost.bytes + 200 >= result.held_bytes() as u64;
        for _ in 0..1500 {
            let (left, right) = (long_number(&mut random), long_number(&mut random));
            let precision = Precision { scale: 3 * long_scale(&mut random), max_digits: 1_000_000 };
            let scale = precision.scale;
            for operator in [Add, Subtract, Multiply, Divide, Remainder] {
                let result = operator.apply(&left, &right, precision).unwrap_or(Number::ZERO);
                assert!(covers(operator.cost(&left, &right, scale), &result), "{operator:?}");
            }
            let root = left.abs().square_root(precision).unwrap();
            assert!(covers(left.root_cost(scale), &root));
            let exponent = Number::Integer(random.i64(-4..6));
            let power = left.power(&exponent, precision).unwrap_or(Number::ZERO);
            assert!(covers(left.power_cost(&exponent, scale), &power), "{left:?} ^ {exponent:?}");
        }
    }

    #[test]
    fn a_short_operand_costs_a_few_passes_and_a_long_one_many() {
        let long = Number::new(BigInt::ONE << 3_000_000, 0);
        let pass = Cost::pass(long.size()).steps;
        for operator in [Add, Subtract, Multiply, Divide, Remainder] {
            assert!(operator.cost(&long, &Number::Integer(7), 0).steps <= 5 * pass, "{operator:?}");
        }
        assert!(Multiply.cost(&long, &long, 0).steps > 100 * pass);
        assert!(long.comparison_cost(&long.point_moved(-500_000)).steps > 100 * pass);
    }
}
