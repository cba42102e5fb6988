//! The roots of unity that a transform multiplies by. They are made in integers, with nine more
//! bits than a float has, so their error does not depend on the system's sine and cosine.

use std::sync::OnceLock;

use super::points::Points;

/// The most times that a transform halves its polynomial before its last step.
const MOST_DEPTH: usize = 14;

/// For four parts of a transform: the root `u` of each, `u²` and `u³`.
pub type Roots = [Points; 3];

/// The roots of the `2^depth` parts that are left by so many halvings of a polynomial modulo
/// `x^n - i`. Part `k` is modulo `x^m - u⁴`, where `u` is `1 + 4 × reversed(k)` steps round a circle
/// of `2^(depth + 4)`, and `reversed` puts the `depth` bits in the opposite order.
pub fn at_depth(depth: u32) -> &'static [Roots] {
    static TABLES: [OnceLock<Box<[Roots]>>; MOST_DEPTH + 1] = [const { OnceLock::new() }; _];
    let depth = depth as usize;
    TABLES[depth].get_or_init(|| {
        // `steps[n]` is one step round a circle of `2^(n + 2)`.
        let quarter_turn = Some(Root { cosine: 0, sine: 1 << POINT });
        let steps = std::iter::successors(quarter_turn, |step| Some(step.halved()));
        let steps: Vec<_> = steps.take(depth + 3).collect();
        let mut roots = vec![steps[depth + 2]];
        for step in &steps[1..=depth] {
            (0..roots.len()).for_each(|part| roots.push(roots[part].times(*step)));
        }
        roots.chunks(4).map(powers).collect()
    })
}

fn powers(roots: &[Root]) -> Roots {
    let float = |fixed: i64| fixed as f64 / (1u64 << POINT) as f64;
    let mut powers = Roots::default();
    for (index, &root) in roots.iter().enumerate() {
        let square = root.times(root);
        for (points, power) in powers.iter_mut().zip([root, square, square.times(root)]) {
            (points.real[index], points.imaginary[index]) =
                (float(power.cosine), float(power.sine));
        }
    }
    powers
}

/// The bits after the point in a [`Root`].
const POINT: u32 = 62;

#[derive(Clone, Copy)]
struct Root {
    cosine: i64,
    sine: i64,
}

impl Root {
    fn times(self, other: Self) -> Self {
        let [a, b, c, d] = [self.cosine, self.sine, other.cosine, other.sine].map(i128::from);
        let rounded = |exact: i128| ((exact + (1 << (POINT - 1))) >> POINT) as i64;
        Self { cosine: rounded(a * c - b * d), sine: rounded(a * d + b * c) }
    }

    /// The root of half the angle, which is at most a right angle.
    fn halved(self) -> Self {
        let cosine = (((1 << POINT) + i128::from(self.cosine)) << (POINT - 1)).isqrt();
        let sine = (i128::from(self.sine) << (POINT - 1)) / cosine;
        Self { cosine: cosine as i64, sine: sine as i64 }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_traits::FromPrimitive;

    use super::*;

    /// The proof that products are exact rests on this bound.
    #[test]
    fn every_root_is_within_two_to_the_minus_53_of_the_truth() {
        const BITS: u32 = 128;
        let one = BigInt::ONE << BITS;
        let (mut cosine, mut sine) = (BigInt::ZERO, one.clone());
        let mut halve = || {
            let half_root = |sum: BigInt| (sum << (BITS - 1)).sqrt();
            (cosine, sine) = (half_root(&one + &cosine), half_root(&one - &cosine));
            [cosine.clone(), sine.clone()]
        };
        let times = |[a, b]: &[BigInt; 2], [c, d]: &[BigInt; 2]| {
            [(a * c - b * d) >> BITS, (a * d + b * c) >> BITS]
        };
        halve();
        for depth in 0..=MOST_DEPTH {
            let mut root = halve();
            let square = times(&root, &root);
            let stride = times(&square, &square);
            for reversed in 0..1usize << depth {
                let part = reversed.reverse_bits().unbounded_shr(usize::BITS - depth as u32);
                let mut power = root.clone();
                for points in at_depth(depth as u32)[part / 4] {
                    let miss = |float: f64, truth: &BigInt| {
                        (BigInt::from_f64(float * 2f64.powi(BITS as i32)).unwrap() - truth).pow(2)
                    };
                    let square_of_error: BigInt = miss(points.real[part % 4], &power[0])
                        + miss(points.imaginary[part % 4], &power[1]);
                    assert!(square_of_error.bits() <= 2 * u64::from(BITS - 53), "{depth}, {part}");
                    power = times(&power, &root);
                }
                root = times(&root, &stride);
            }
        }
    }
}
