//! Balls: a decimal midpoint with a bound on its error, and arithmetic that keeps the bound true.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::magnitude::Magnitude;
use crate::number::{Cost, Error, Number, Operator, Precision, Rounding};

/// A midpoint gains no places for this many zeros after its point. So most numbers of everyday
/// size have one scale, and are added without being aligned.
const FREE_ZEROS: i64 = 3;
const FREE_SIZE: f64 = 1e-4;
/// A quotient has this many more significant digits than a midpoint has places. It is often a rate
/// or a step, whose error is about to be multiplied, and two words still hold it.
const QUOTIENT_DIGITS: i64 = 4;
/// The ends of a ball have at most this many more places than its midpoint, or than are asked for.
const SPARE_PLACES: u32 = 8;

/// The places that a midpoint of this size has beyond the usual ones.
#[inline(always)]
pub fn extra_places(size: Magnitude) -> i64 {
    if size >= Magnitude::new(FREE_SIZE) || size.is_zero() {
        return 0;
    }
    (-size.whole_digits() - FREE_ZEROS).max(0)
}

/// The places that a quotient of this size has beyond the usual ones.
#[inline(always)]
pub fn extra_places_of_quotient(size: Magnitude) -> i64 {
    (QUOTIENT_DIGITS - size.whole_digits()).max(0)
}

/// All the numbers that lie within `radius` of `midpoint`.
#[derive(Clone, Debug)]
pub struct Ball {
    pub midpoint: Number,
    /// The size of the midpoint, from above.
    pub size: Magnitude,
    pub radius: Magnitude,
}

/// How finely midpoints are worked out.
#[derive(Clone, Copy, Debug)]
pub struct Accuracy {
    /// The places of a midpoint. A small one has about as many significant digits.
    pub places: u32,
    /// What would need more places than this is too small to tell from zero.
    pub most_places: u32,
    /// The most digits that a midpoint may have before its point.
    pub most_whole_digits: u32,
}

impl Accuracy {
    /// The places of a midpoint of this size.
    #[inline]
    pub fn places_at(self, size: Magnitude) -> u32 {
        self.places_after(extra_places(size))
    }

    /// The places of a midpoint that has so many zeros after its point.
    #[inline]
    pub fn places_after(self, zeros: i64) -> u32 {
        i64::from(self.places).saturating_add(zeros.max(0)).min(self.most_places.into()) as u32
    }

    /// What a result of so many places is asked for with.
    pub fn precision(self, places: u32) -> Precision {
        Precision { scale: places, max_digits: places.saturating_add(self.most_whole_digits) }
    }

    #[inline]
    fn allow(self, size: Magnitude) -> Result<(), Error> {
        match size.whole_digits() > i64::from(self.most_whole_digits) + 1 {
            true => Err(Error::TooManyDigits),
            false => Ok(()),
        }
    }
}

impl Ball {
    #[inline]
    pub fn exact(number: Number) -> Self {
        Self { size: Magnitude::above(&number), midpoint: number, radius: Magnitude::ZERO }
    }

    /// `radius` is the result of a few operations on upper bounds.
    #[inline]
    pub fn new(midpoint: Number, radius: Magnitude) -> Self {
        // A zero with many places would give them to every sum.
        let midpoint = if midpoint.is_zero() { Number::ZERO } else { midpoint };
        Self { radius: radius.raised(), ..Self::exact(midpoint) }
    }

    /// At least the absolute value of any number in the ball.
    #[inline]
    pub fn greatest(&self) -> Magnitude {
        (self.size + self.radius).raised()
    }

    /// At most the absolute value of any number in the ball.
    #[inline]
    pub fn least(&self) -> Magnitude {
        self.size.below(self.midpoint.scale()).less(self.radius)
    }

    /// How all the numbers in the ball compare with zero, if they agree.
    #[inline]
    pub fn sign(&self) -> Option<Ordering> {
        let is_known = self.radius.is_zero() || !self.least().is_zero();
        is_known.then(|| self.sign_of_midpoint())
    }

    pub fn sign_of_midpoint(&self) -> Ordering {
        match self.midpoint.is_negative() {
            true => Ordering::Less,
            false if self.midpoint.is_zero() => Ordering::Equal,
            false => Ordering::Greater,
        }
    }

    /// Whether not even the digits before the point are known.
    #[inline]
    pub fn has_no_known_digits(&self) -> bool {
        self.radius >= Magnitude::ONE && self.radius >= self.size
    }

    /// About the digits of the midpoint, without the zeros after its point.
    #[inline]
    pub fn digits(&self) -> u64 {
        (self.size.whole_digits() + i64::from(self.midpoint.scale())).max(0).unsigned_abs()
    }

    /// Of cutting or rounding the midpoint at any place, a few times.
    pub fn cutting_cost(&self) -> Cost {
        Cost::quotient(self.digits(), self.digits()) * 4
    }

    /// The same ball or a wider one, whose midpoint has at most `places` places.
    #[inline]
    pub fn cut(&self, places: u32) -> Cow<'_, Self> {
        if self.midpoint.scale() <= places {
            return Cow::Borrowed(self);
        }
        let last_place = Magnitude::last_place(places);
        let midpoint = match self.size < last_place {
            true => Number::ZERO,
            false => self.midpoint.rescaled(places, Rounding::TowardZero),
        };
        // A size just under the last place, from above, is within it.
        Cow::Owned(Self::new(midpoint, self.radius + last_place))
    }

    /// Two numbers between which the ball lies, or that round to `places` places as such do.
    /// The radius is finite.
    pub fn ends(&self, places: u32) -> [Number; 2] {
        // Something far below the last place may have too many places to work with.
        let beyond = places.saturating_add(2);
        if self.greatest() < Magnitude::last_place(beyond) {
            let signs = self.sign().map_or([-1, 1], |sign| [sign as i128; 2]);
            return signs.map(|sign| Number::from_units(sign, beyond));
        }
        if self.radius.is_zero() {
            return [self.midpoint.clone(), self.midpoint.clone()];
        }
        let finest = self.midpoint.scale().max(places).saturating_add(SPARE_PLACES);
        let exponent = (self.radius.whole_digits() - 3).max(-i64::from(finest));
        let units = (self.radius / Magnitude::power_of_ten(exponent)).everyday().unwrap_or(0.0);
        let radius = Number::Integer(units as i64 + 2).point_moved(exponent);
        [Operator::Subtract, Operator::Add]
            .map(|side| side.apply_unchecked(&self.midpoint, &radius, 0))
    }

    /// A sum or a difference.
    #[inline]
    pub fn sum(&self, operator: Operator, other: &Self, accuracy: Accuracy) -> Result<Self, Error> {
        let size = self.size.max(other.size);
        accuracy.allow(size)?;
        let places = accuracy.places_at(size);
        let (left, right) = (self.cut(places), other.cut(places));
        let midpoint = operator.apply_unchecked(&left.midpoint, &right.midpoint, 0);
        Ok(Self::new(midpoint, left.radius + right.radius))
    }

    #[inline]
    pub fn product(&self, other: &Self, accuracy: Accuracy) -> Result<Self, Error> {
        let size = self.size * other.size;
        accuracy.allow(size)?;
        let places = accuracy.places_at(size);
        let radius = self.size * other.radius + (other.size + other.radius) * self.radius;
        let midpoint = Operator::Multiply.apply_unchecked(&self.midpoint, &other.midpoint, places);
        if places >= self.midpoint.scale() + other.midpoint.scale() || size.is_zero() {
            return Ok(Self::new(midpoint, radius));
        }
        // A product keeps the places of its longer factor, and a second cut adds no error.
        let midpoint = Self::exact(midpoint).cut(places).into_owned().midpoint;
        Ok(Self::new(midpoint, radius + Magnitude::last_place(places)))
    }

    /// The bound is infinite if the divisor may be zero.
    #[inline]
    pub fn quotient(&self, divisor: &Self, accuracy: Accuracy) -> Result<Self, Error> {
        if divisor.midpoint.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let size = self.size / divisor.size.below(divisor.midpoint.scale());
        accuracy.allow(size)?;
        let radius = (self.radius + size * divisor.radius) / divisor.least();
        if size.is_zero() {
            return Ok(Self::new(Number::ZERO, radius));
        }
        let places = accuracy.places_after(extra_places_of_quotient(size));
        let midpoint = Operator::Divide.apply_unchecked(&self.midpoint, &divisor.midpoint, places);
        Ok(Self::new(midpoint, radius + Magnitude::last_place(places)))
    }

    /// The root of a value that is not negative, though its ball may reach below zero.
    pub fn square_root(&self, accuracy: Accuracy) -> Result<Self, Error> {
        if self.least().is_zero() || self.midpoint.is_negative() {
            let midpoint = self.midpoint.abs().square_root(accuracy.precision(accuracy.places))?;
            let error = self.greatest().square_root() + Magnitude::last_place(accuracy.places);
            return Ok(Self::new(midpoint, error));
        }
        // The root of a tiny number is taken with its zeros left out, two at a time.
        let zeros = (-self.size.whole_digits() - FREE_ZEROS).max(0) / 2;
        let square = self.midpoint.point_moved((2 * zeros).min(self.midpoint.scale().into()));
        let root = square.square_root(accuracy.precision(square.scale().max(accuracy.places)))?;
        let root = root.point_moved(-zeros);
        let spread = self.radius / (self.least().square_root() * Magnitude::new(2.0));
        let last_place = Magnitude::last_place(root.scale());
        Ok(Self::new(root, spread + last_place).cut_to(accuracy))
    }

    /// Drops the places that its size does not call for.
    pub fn cut_to(&self, accuracy: Accuracy) -> Self {
        self.cut(accuracy.places_at(self.size)).into_owned()
    }
}
