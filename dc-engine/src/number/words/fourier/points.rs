//! Complex numbers, four at a time, in memory and in the processor's vectors.

use std::ops::{Add, Mul, Sub};

use fearless_simd::f64x4;
use fearless_simd::prelude::*;

/// Four complex numbers in memory.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Points {
    pub real: [f64; 4],
    pub imaginary: [f64; 4],
}

impl Points {
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> Vector<S> {
        Vector { real: self.real.simd_into(simd), imaginary: self.imaginary.simd_into(simd) }
    }

    /// Four copies of one of the numbers.
    #[inline(always)]
    pub fn repeat<S: Simd>(&self, simd: S, index: usize) -> Vector<S> {
        let (real, imaginary) = (self.real[index], self.imaginary[index]);
        Vector { real: real.simd_into(simd), imaginary: imaginary.simd_into(simd) }
    }
}

/// Four complex numbers in registers. An operator acts on each.
#[derive(Clone, Copy)]
pub struct Vector<S: Simd> {
    real: f64x4<S>,
    imaginary: f64x4<S>,
}

impl<S: Simd> Vector<S> {
    #[inline(always)]
    pub fn stored(self) -> Points {
        Points { real: self.real.into(), imaginary: self.imaginary.into() }
    }

    #[inline(always)]
    pub fn conjugate(self) -> Self {
        Self { imaginary: -self.imaginary, ..self }
    }

    #[inline(always)]
    pub fn times_i(self) -> Self {
        Self { real: -self.imaginary, imaginary: self.real }
    }

    /// Exchanges the rows and columns of sixteen numbers.
    #[inline(always)]
    pub fn transposed([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        let ([ac_low, ac_high], [bd_low, bd_high]) = (a.interleaved(c), b.interleaved(d));
        let ([a, b], [c, d]) = (ac_low.interleaved(bd_low), ac_high.interleaved(bd_high));
        [a, b, c, d]
    }

    #[inline(always)]
    fn interleaved(self, other: Self) -> [Self; 2] {
        let real = self.real.interleave(other.real);
        let imaginary = self.imaginary.interleave(other.imaginary);
        [
            Self { real: real.0, imaginary: imaginary.0 },
            Self { real: real.1, imaginary: imaginary.1 },
        ]
    }
}

impl<S: Simd> Add for Vector<S> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { real: self.real + other.real, imaginary: self.imaginary + other.imaginary }
    }
}

impl<S: Simd> Sub for Vector<S> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { real: self.real - other.real, imaginary: self.imaginary - other.imaginary }
    }
}

impl<S: Simd> Mul for Vector<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self {
            real: self.real.mul_sub(other.real, self.imaginary * other.imaginary),
            imaginary: self.real.mul_add(other.imaginary, self.imaginary * other.real),
        }
    }
}
