//! The five binary operators and the square root: their scale rules, the size
//! of their results, and the choice of path.

use super::medium::Scratch;
use super::{Decimal, Error, Number, Precision, big};

/// The digits from which a root takes long enough to ask first whether it is exact.
const LEAST_EXACT_ROOT: u64 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

impl Operator {
    /// In the order of their discriminants, for code that is compiled once for each.
    pub const ALL: [Self; 5] =
        [Self::Add, Self::Subtract, Self::Multiply, Self::Divide, Self::Remainder];

    /// The scale of a result, from those of the operands and dc's `k`.
    /// Scales are below `2^31`, so a sum of two cannot overflow.
    #[inline(always)]
    pub(super) fn result_scale(self, left: u32, right: u32, scale: u32) -> u32 {
        match self {
            Self::Add | Self::Subtract => left.max(right),
            Self::Multiply => (left + right).min(scale.max(left).max(right)),
            Self::Divide => scale,
            Self::Remainder => left.max(right + scale),
        }
    }

    pub(super) fn commutes(self) -> bool {
        matches!(self, Self::Add | Self::Multiply)
    }

    /// The result for two machine integers, if it is one too.
    #[inline(always)]
    pub fn on_integers(self, left: i64, right: i64, scale: u32) -> Option<i64> {
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            _ if scale != 0 => None,
            // Halving and testing for odd are common, and a division takes a dozen cycles.
            Self::Divide if right == 2 => Some(left / 2),
            Self::Remainder if right == 2 => Some(left % 2),
            Self::Divide => left.checked_div(right),
            Self::Remainder => left.checked_rem(right),
        }
    }

    /// Refuses, before any work is done, an operation that has no result within the limit.
    pub fn check(self, left: &Number, right: &Number, precision: Precision) -> Result<(), Error> {
        if matches!(self, Self::Divide | Self::Remainder) && right.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let scale = self.result_scale(left.scale(), right.scale(), precision.scale);
        let (left_places, right_places) = (left.integer_places(), right.integer_places());
        let places = match self {
            Self::Add | Self::Subtract => left_places.max(right_places),
            Self::Multiply => left_places + right_places - 1,
            Self::Divide => left_places - right_places - 1,
            Self::Remainder => 0,
        };
        precision.allow(places.max(0).unsigned_abs() + u64::from(scale))
    }

    /// The result of an operation that passed [`Operator::check`], or is sure to.
    pub fn apply_unchecked(self, left: &Number, right: &Number, scale: u32) -> Number {
        self.quick_result(left, right, Precision { scale, max_digits: u32::MAX })
            .unwrap_or_else(|| self.apply_long(left.clone(), right.clone(), Number::ZERO, scale))
    }

    pub(super) fn by_definition(self, left: &Number, right: &Number, scale: u32) -> Number {
        left.decimal().apply(self, &right.decimal(), scale).into()
    }

    /// [`Operator::apply_unchecked`] for what [`Operator::apply_quickly`] has left. The result may take over
    /// the memory of an operand that nothing shares, or else of the number that is `replaced`.
    pub fn apply_long(self, left: Number, right: Number, replaced: Number, scale: u32) -> Number {
        if matches!(self, Self::Add | Self::Subtract) {
            let kept = left.scale().max(right.scale());
            let sign = if self == Self::Add { 1 } else { -1 };
            if let Some(sum) = left.factored_sum(sign, &right) {
                return Number::from_factors(sum, kept);
            }
            let aligned = |number: Number| {
                if number.scale() == kept { number } else { number.shifted(0, kept) }
            };
            return match (aligned(left), aligned(right)) {
                (left, right) if right.is_zero() => left,
                (left, right) if left.is_zero() && self == Self::Add => right,
                (left, right) => self.apply_unfactored(left, right, replaced, scale),
            };
        }
        let is_one_pass = |long: &Number, short: &Number| {
            let Number::Big(big) = long else { return false };
            short.is_small()
                && long.factors().is_none()
                && big.can_update(self, &short.decimal(), scale)
        };
        match is_one_pass(&left, &right) || self.commutes() && is_one_pass(&right, &left) {
            true => self.apply_unfactored(left, right, replaced, scale),
            false => self.apply_factored(&left, &right, scale),
        }
    }

    /// [`Operator::apply_long`], without taking zeros out of the operands.
    pub(super) fn apply_unfactored(
        self,
        left: Number,
        right: Number,
        mut replaced: Number,
        scale: u32,
    ) -> Number {
        let (big, other) = match (left.unpadded(), right.unpadded()) {
            (Number::Big(big), other) => (big, other),
            (other, Number::Big(big)) if self.commutes() => (big, other),
            (left, right) => {
                let quick =
                    self.quick_result(&left, &right, Precision { scale, max_digits: u32::MAX });
                return quick.unwrap_or_else(|| self.by_definition(&left, &right, scale));
            }
        };
        let other = other.decimal();
        if !big.can_update(self, &other, scale) {
            return big.apply(self, &other, scale).into();
        }
        replaced.set_modified(big, |big| big.update(self, &other, scale));
        replaced
    }

    /// The result by whichever path suits.
    pub fn apply(
        self,
        left: &Number,
        right: &Number,
        precision: Precision,
    ) -> Result<Number, Error> {
        if let Some(result) = self.quick_result(left, right, precision) {
            return Ok(result);
        }
        self.check(left, right, precision)?;
        Ok(self.apply_unchecked(left, right, precision.scale))
    }
}

impl Number {
    /// The results of `/` and `%`, for the price of one division.
    pub fn divide_with_remainder(
        &self,
        divisor: &Self,
        precision: Precision,
    ) -> Result<(Self, Self), Error> {
        let quotient = Operator::Divide.apply(self, divisor, precision)?;
        let rest = match self {
            Self::Big(_) => {
                Operator::Remainder.check(self, divisor, precision)?;
                let by_word = self.remainder_by_word(divisor, precision.scale);
                by_word.unwrap_or_else(|| self.less_multiple(&quotient, divisor))
            }
            _ => Operator::Remainder.apply(self, divisor, precision)?,
        };
        Ok((quotient, rest))
    }

    /// `self - quotient × divisor`, exactly. For their own quotient that is the remainder.
    pub(super) fn less_multiple(&self, quotient: &Self, divisor: &Self) -> Self {
        let taken = Operator::Multiply.apply_unchecked(quotient, divisor, u32::MAX);
        Operator::Subtract.apply_unchecked(self, &taken, 0)
    }

    /// The square root, cut to the larger of `scale` and its own scale.
    pub fn square_root(&self, precision: Precision) -> Result<Self, Error> {
        if self.is_negative() {
            return Err(Error::NegativeRoot);
        }
        let scale = precision.scale.max(self.scale());
        if let Some(root) = self.fixed().and_then(|fixed| fixed.square_root(scale)) {
            return Ok(root.into());
        }
        precision.allow((self.integer_places() / 2).max(0).unsigned_abs() + u64::from(scale))?;
        let exact = (self.size().max(scale.into()) >= LEAST_EXACT_ROOT)
            .then(|| self.exact_short_root(scale));
        let medium = || {
            Scratch::with(|scratch| {
                scratch.square_root(self.parts(&mut [0; 2])?, scale).map(Self::from)
            })
        };
        Ok(exact.flatten().or_else(medium).unwrap_or_else(|| general_root(&self.decimal(), scale)))
    }
}

fn general_root(square: &Decimal, scale: u32) -> Number {
    Number::new(big::square_root(&square.units_at(2 * scale)), scale)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use num_bigint::BigInt;

    use super::super::samples::{
        edgy_number, edgy_precision, long_number, long_scale, round_number,
    };
    use super::Operator::*;
    use super::*;

    #[test]
    fn every_fast_path_equals_the_definition_on_short_numbers() {
        let mut random = Rng::with_seed(2);
        for _ in 0..30_000 {
            let (left, right) = (edgy_number(&mut random), edgy_number(&mut random));
            agree(&left, &right, edgy_precision(&mut random));
        }
    }

    #[test]
    fn every_fast_path_equals_the_definition_on_long_numbers() {
        let mut random = Rng::with_seed(15);
        for _ in 0..6000 {
            let [left, right] = [(); 2].map(|()| match random.u8(..4) {
                0 => edgy_number(&mut random),
                _ => long_number(&mut random),
            });
            let precision = Precision { scale: long_scale(&mut random), max_digits: 1_000_000 };
            agree(&left, &right, precision);
            // A result that is exact, or nearly so, is where an estimate goes wrong.
            let [product, square] = [&right, &left].map(|factor| {
                let units = &left.decimal().units * &factor.decimal().units + random.i8(-1..=1);
                Number::new(units, left.scale() + factor.scale())
            });
            agree(&product, &right, precision);
            agree(&square, &left, precision);
        }
    }

    #[test]
    fn every_fast_path_equals_the_definition_on_numbers_that_end_in_zeros() {
        let mut random = Rng::with_seed(24);
        for _ in 0..2500 {
            let [left, right] = [(); 2].map(|()| match random.u8(..6) {
                0 => edgy_number(&mut random),
                1 => long_number(&mut random),
                _ => round_number(&mut random),
            });
            let scale = [0, left.scale(), random.u32(..3000)][random.usize(..3)];
            agree(&left, &right, Precision { scale, max_digits: 1_000_000 });
        }
    }

    #[test]
    fn numbers_that_differ_in_any_one_place_are_told_apart() {
        let mut random = Rng::with_seed(25);
        for _ in 0..4000 {
            let number = [long_number, round_number][random.usize(..2)](&mut random);
            let (scale, change) = (number.scale() + random.u32(..1500), random.i8(-1..=1));
            let units = units_at(&number, scale);
            let place = units
                .bits()
                .saturating_sub([random.u64(..80), random.u64(..9000)][random.usize(..2)]);
            let near = Number::new(units + (BigInt::from(change) << place), scale);
            assert_eq!(near.compare(&number), change.cmp(&0), "{near:?} against {number:?}");
            assert_eq!(number.compare(&near), 0.cmp(&change));
        }
    }

    fn agree(left: &Number, right: &Number, precision: Precision) {
        for operator in [Add, Subtract, Multiply, Divide, Remainder] {
            agree_on(operator, left, right, precision);
        }
        if let Ok(both) = left.divide_with_remainder(right, precision) {
            let apart =
                [Divide, Remainder].map(|each| each.by_definition(left, right, precision.scale));
            assert_eq!(both, apart.into(), "{left:?} ~ {right:?} at {precision:?}");
        }
        let scale = left.scale().max(right.scale());
        let order = units_at(left, scale).cmp(&units_at(right, scale));
        assert_eq!(left.compare(right), order, "{left:?} against {right:?}");
        let digits = left.decimal().units.magnitude().to_string().len() as u64;
        assert_eq!(left.significant_digits(), digits, "{left:?}");
        assert_eq!(left.truncated(), Number::new(units_at(left, 0), 0));
        if let Ok(root) = left.square_root(precision) {
            assert_eq!(root, general_root(&left.decimal(), root.scale()), "{left:?}");
        }
    }

    fn units_at(number: &Number, scale: u32) -> BigInt {
        let ten = |places| big::power_of_ten(u64::from(places));
        &number.decimal().units * &*ten(scale) / &*ten(number.scale())
    }

    fn agree_on(operator: Operator, left: &Number, right: &Number, precision: Precision) {
        let scale = precision.scale;
        let mut over_left = left.clone();
        let is_quick = operator.apply_quickly((left, right, &mut over_left), precision);
        if operator.check(left, right, precision).is_err() {
            return assert!(right.is_zero() && !is_quick);
        }
        assert!(!is_quick || over_left.size() < super::super::medium::SAFE_DIGITS.into());
        let unshared = |number: &Number| Number::from(number.decimal().into_owned());
        let on_integers = match (left, right) {
            (&Number::Integer(left), &Number::Integer(right)) => {
                operator.on_integers(left, right, scale).map(Number::Integer)
            }
            _ => None,
        };
        let small = left.fixed().zip(right.fixed());
        let paths = [
            on_integers,
            is_quick.then_some(over_left),
            small.and_then(|(left, right)| left.apply(operator, right, scale)).map(Number::from),
            Scratch::with(|scratch| operator.medium(left, right, scale, scratch).map(Number::from)),
            Some(operator.apply_long(unshared(left), unshared(right), Number::ZERO, scale)),
            Some(operator.apply_long(left.clone(), right.clone(), unshared(left), scale)),
        ];
        let general = operator.by_definition(left, right, scale);
        let digits = general.decimal().units.magnitude().to_string().len() as u64;
        for (path, fast) in paths.into_iter().enumerate() {
            let agrees =
                fast.is_none_or(|fast| fast == general && fast.significant_digits() == digits);
            assert!(agrees, "path {path}: {left:?} {operator:?} {right:?} at scale {scale}");
        }
    }
}
