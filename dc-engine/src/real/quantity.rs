//! A number under `-m`: exact, or a real.

use super::ball::Ball;
use super::recipe::{Operand, Real};
use crate::number::Number;

#[derive(Clone)]
pub enum Quantity {
    Exact(Number),
    Real(Real),
}

impl Quantity {
    pub const ZERO: Self = Self::Exact(Number::ZERO);
    pub const ONE: Self = Self::Exact(Number::ONE);

    pub fn as_real(&self) -> Option<&Real> {
        self.borrowed().as_real()
    }

    /// Calls `work` with the ball that arithmetic works with.
    #[inline(always)]
    pub(super) fn with_ball<T>(&self, work: impl FnOnce(&Ball) -> T) -> T {
        let (exact, borrowed);
        work(match self {
            Self::Exact(number) => {
                exact = Ball::exact(number.clone());
                &exact
            }
            Self::Real(real) => {
                borrowed = real.ball();
                &borrowed
            }
        })
    }

    #[inline(always)]
    pub fn borrowed(&self) -> Operand<'_> {
        match self {
            Self::Exact(number) => Operand::Exact(number),
            Self::Real(real) => Operand::Real(real),
        }
    }
}

impl Operand<'_> {
    #[inline(always)]
    pub fn to_owned(self) -> Quantity {
        match self {
            Self::Exact(number) => Quantity::Exact(number.clone()),
            Self::Real(real) => Quantity::Real(real.clone()),
        }
    }
}

impl From<Number> for Quantity {
    fn from(number: Number) -> Self {
        Self::Exact(number)
    }
}

impl From<Real> for Quantity {
    fn from(real: Real) -> Self {
        Self::Real(real)
    }
}
