//! The fast Fourier transform, seen as remainders. A polynomial modulo `x^4m - u⁴` is known by its
//! remainders modulo `x^m - u`, `x^m + u`, `x^m - iu` and `x^m + iu`. Quartering it again and
//! again leaves single numbers, its *spectrum*, and polynomials are multiplied by multiplying those.
//! A polynomial starts modulo `x^n - i`, where `n` is a power of two and at least 32.
//!
//! Only code that is inlined into `vectorize` can use the processor's best vectors.

use fearless_simd::Simd;

use super::points::{Points, Vector};
use super::roots;

/// A part of at most this many [`Points`] is finished while it is in the nearest cache.
const CACHED: usize = 256;

/// Replaces a polynomial by its spectrum, in an order that only [`inverse`] needs to know.
pub fn forward(simd: impl Simd, points: &mut [Points]) {
    Part { points, depth: 0, index: 0 }.transform::<true>(simd);
}

/// Replaces a spectrum by its polynomial times `n`.
pub fn inverse(simd: impl Simd, points: &mut [Points]) {
    Part { points, depth: 0, index: 0 }.transform::<false>(simd);
}

/// One of the remainders that are left after `depth` halvings.
struct Part<'a> {
    points: &'a mut [Points],
    depth: u32,
    index: usize,
}

impl Part<'_> {
    fn transform<const FORWARD: bool>(&mut self, simd: impl Simd) {
        let halvings = match self.points.len() {
            length if length.ilog2() % 2 == 1 => 1,
            length if length > CACHED => 2,
            _ => return self.finish::<FORWARD>(simd),
        };
        let step = |part: &mut Self| match halvings {
            1 => part.halve::<FORWARD>(simd),
            _ => part.quarter::<FORWARD>(simd, 0),
        };
        if FORWARD {
            step(self);
        }
        let (length, depth) = (self.points.len() >> halvings, self.depth + halvings);
        for (points, index) in self.points.chunks_exact_mut(length).zip(self.index << halvings..) {
            Part { points, depth, index }.transform::<FORWARD>(simd);
        }
        if !FORWARD {
            step(self);
        }
    }

    /// Takes all the remaining steps, each across the whole part.
    fn finish<const FORWARD: bool>(&mut self, simd: impl Simd) {
        let steps = (0..self.points.len().ilog2()).step_by(2);
        if FORWARD {
            steps.for_each(|halvings| self.quarter::<FORWARD>(simd, halvings));
            self.quarter_last::<FORWARD>(simd);
        } else {
            self.quarter_last::<FORWARD>(simd);
            steps.rev().for_each(|halvings| self.quarter::<FORWARD>(simd, halvings));
        }
    }

    /// The first step, where `n` is not a power of four.
    fn halve<const FORWARD: bool>(&mut self, simd: impl Simd) {
        debug_assert_eq!(self.depth, 0);
        let [_, square, _] = &roots::at_depth(0)[0];
        let (lower, upper) = self.points.split_at_mut(self.points.len() / 2);
        simd.vectorize(
            #[inline(always)]
            || {
                let root = square.repeat(simd, 0);
                for (low, high) in lower.iter_mut().zip(upper) {
                    let (a, b) = (low.load(simd), high.load(simd));
                    let (a, b) = match FORWARD {
                        true => (a + b * root, a - b * root),
                        false => (a + b, (a - b) * root.conjugate()),
                    };
                    (*low, *high) = (a.stored(), b.stored());
                }
            },
        );
    }

    /// Takes a step in each of the parts that `halvings` have made of this one.
    fn quarter<const FORWARD: bool>(&mut self, simd: impl Simd, halvings: u32) {
        let (table, first) = (roots::at_depth(self.depth + halvings), self.index << halvings);
        let (length, mut rest) = (self.points.len() >> halvings, &mut *self.points);
        simd.vectorize(
            #[inline(always)]
            move || {
                for index in first..first + (1 << halvings) {
                    let ([u, square, cube], at) = (&table[index / 4], index % 4);
                    let roots =
                        [u.repeat(simd, at), square.repeat(simd, at), cube.repeat(simd, at)];
                    let (part, a, b, c, d);
                    (part, rest) = rest.split_at_mut(length);
                    let (lower, upper) = part.split_at_mut(length / 2);
                    ((a, b), (c, d)) =
                        (lower.split_at_mut(length / 4), upper.split_at_mut(length / 4));
                    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
                        let quarters = [a.load(simd), b.load(simd), c.load(simd), d.load(simd)];
                        let [p, q, r, s] = match FORWARD {
                            true => remainders(quarters, roots),
                            false => coefficients(quarters, roots),
                        };
                        (*a, *b, *c, *d) = (p.stored(), q.stored(), r.stored(), s.stored());
                    }
                }
            },
        );
    }

    /// The last step, in which each [`Points`] is a part. Four of them are done side by side.
    fn quarter_last<const FORWARD: bool>(&mut self, simd: impl Simd) {
        let halvings = self.points.len().ilog2();
        let table = &roots::at_depth(self.depth + halvings)[(self.index << halvings) / 4..];
        let parts = self.points.as_chunks_mut().0;
        simd.vectorize(
            #[inline(always)]
            || {
                for ([a, b, c, d], [u, square, cube]) in parts.iter_mut().zip(table) {
                    let parts = [a.load(simd), b.load(simd), c.load(simd), d.load(simd)];
                    let roots = [u.load(simd), square.load(simd), cube.load(simd)];
                    let [p, q, r, s] = match FORWARD {
                        true => remainders(Vector::transposed(parts), roots),
                        false => Vector::transposed(coefficients(parts, roots)),
                    };
                    (*a, *b, *c, *d) = (p.stored(), q.stored(), r.stored(), s.stored());
                }
            },
        );
    }
}

/// `a + bx + cx² + dx³` where `x` is `u`, `-u`, `iu` and `-iu`.
#[inline(always)]
fn remainders<S: Simd>(
    [a, b, c, d]: [Vector<S>; 4],
    [u, square, cube]: [Vector<S>; 3],
) -> [Vector<S>; 4] {
    let (b, c, d) = (b * u, c * square, d * cube);
    let (even, odd) = (a + c, b + d);
    let (turned_even, turned_odd) = (a - c, (b - d).times_i());
    [even + odd, even - odd, turned_even + turned_odd, turned_even - turned_odd]
}

/// Four times what [`remainders`] was given.
#[inline(always)]
fn coefficients<S: Simd>(
    [p, q, r, s]: [Vector<S>; 4],
    [u, square, cube]: [Vector<S>; 3],
) -> [Vector<S>; 4] {
    let (even, odd) = (p + q, p - q);
    let (turned_even, turned_odd) = (r + s, (s - r).times_i());
    [
        even + turned_even,
        (odd + turned_odd) * u.conjugate(),
        (even - turned_even) * square.conjugate(),
        (odd - turned_odd) * cube.conjugate(),
    ]
}

#[cfg(test)]
mod tests {
    use fearless_simd::{Level, dispatch};

    use super::*;

    /// Products are tested on this processor's best vectors. This also tests those of the oldest.
    #[test]
    fn squaring_a_spectrum_squares_its_polynomial_at_each_level_of_vectors() {
        let mut random = fastrand::Rng::with_seed(29);
        for (level, length) in [Level::baseline(), Level::new()]
            .into_iter()
            .flat_map(|level| [8, 16, 512, 1024].map(|length| (level, length)))
        {
            let count = 4 * length;
            let terms = [(); 5].map(|()| (random.usize(..count), f64::from(random.i16(..))));
            let [mut points, mut wanted] = [(); 2].map(|()| vec![Points::default(); length]);
            for (place, digit) in terms {
                points[place / 4].real[place % 4] += digit;
                for (other_place, other) in terms {
                    let (place, points) =
                        (place + other_place, &mut wanted[(place + other_place) % count / 4]);
                    let part = if place < count { &mut points.real } else { &mut points.imaginary };
                    part[place % 4] += digit * other;
                }
            }
            dispatch!(level, simd => {
                forward(simd, &mut points);
                points.iter_mut().for_each(|it| *it = (it.load(simd) * it.load(simd)).stored());
                inverse(simd, &mut points);
            });
            let floats = |points: Vec<Points>| {
                points.into_iter().flat_map(|it| [it.real, it.imaginary]).flatten()
            };
            for (found, wanted) in floats(points).zip(floats(wanted)) {
                assert!((found / count as f64 - wanted).abs() < 1e-4, "{level:?}, {length}");
            }
        }
    }
}
