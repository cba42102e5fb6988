//! The two forms in which the fast path works on midpoints: two words, or any short number.

use std::borrow::Cow;

use super::magnitude::{self, EVERYDAY_PLACES, Magnitude};
use crate::number::wide::Wide;
use crate::number::{Fixed, Number, Operator, Precision, Rounding};

/// Each operation cuts toward zero, and gives nothing if the form cannot hold its result.
pub trait Midpoint<'a>: Sized {
    /// Its scale is below [`EVERYDAY_PLACES`].
    fn of(number: &'a Number) -> Option<Self>;

    fn scale(&self) -> u32;

    /// As [`Magnitude::above`].
    fn size(&self) -> Option<f64>;

    /// To fewer places than it has.
    fn cut(&self, places: u32) -> Option<Self>;

    /// An exact sum or difference, or a quotient with `places` places.
    fn apply(&self, operator: Operator, right: &Self, places: u32) -> Option<Self>;

    /// With at most `places` places.
    fn product(&self, right: &Self, places: u32) -> Option<Self>;

    fn into_number(self) -> Number;
}

impl Midpoint<'_> for Fixed {
    #[inline(always)]
    fn of(number: &Number) -> Option<Self> {
        number.fixed()
    }

    #[inline(always)]
    fn scale(&self) -> u32 {
        Self::scale(*self)
    }

    #[inline(always)]
    fn size(&self) -> Option<f64> {
        Some(self.leading_units() * magnitude::everyday_last_place(Self::scale(*self)))
    }

    #[inline(always)]
    fn cut(&self, places: u32) -> Option<Self> {
        let size = Wide::from(self.units().unsigned_abs()).cut(Self::scale(*self) - places)?;
        signed(self.units() < 0, size, places)
    }

    #[inline(always)]
    fn apply(&self, operator: Operator, right: &Self, places: u32) -> Option<Self> {
        Self::apply(*self, operator, *right, places)
    }

    #[inline(always)]
    fn product(&self, right: &Self, places: u32) -> Option<Self> {
        let (x, y, scale) = (self.units(), right.units(), Self::scale(*self) + Self::scale(*right));
        let size = Wide::product(x.unsigned_abs(), y.unsigned_abs());
        signed((x < 0) != (y < 0), size.cut(scale.saturating_sub(places))?, scale.min(places))
    }

    #[inline(always)]
    fn into_number(self) -> Number {
        self.into()
    }
}

#[inline(always)]
fn signed(is_negative: bool, size: u128, scale: u32) -> Option<Fixed> {
    let size = i128::try_from(size).ok()?;
    Fixed::new(if is_negative { -size } else { size }, scale)
}

impl<'a> Midpoint<'a> for Cow<'a, Number> {
    fn of(number: &'a Number) -> Option<Self> {
        ((number.scale() as usize) < EVERYDAY_PLACES).then_some(Cow::Borrowed(number))
    }

    fn scale(&self) -> u32 {
        Number::scale(self)
    }

    fn size(&self) -> Option<f64> {
        Magnitude::above(self).everyday()
    }

    fn cut(&self, places: u32) -> Option<Self> {
        Some(Cow::Owned(self.rescaled(places, Rounding::TowardZero)))
    }

    fn apply(&self, operator: Operator, right: &Self, places: u32) -> Option<Self> {
        let precision = Precision { scale: places, max_digits: u32::MAX };
        operator.quick_result(self, right, precision).map(Cow::Owned)
    }

    fn product(&self, right: &Self, places: u32) -> Option<Self> {
        let product = self.apply(Operator::Multiply, right, places)?;
        if Number::scale(&product) > places { product.cut(places) } else { Some(product) }
    }

    fn into_number(self) -> Number {
        self.into_owned()
    }
}
