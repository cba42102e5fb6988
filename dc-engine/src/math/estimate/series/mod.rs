//! Power series `1 + c(1) y + c(1) c(2) y² + …`, where each step `c(k)` is a ratio
//! of machine words, at most 1. There is one way to sum them for a long `y`, and
//! one for a `y` that is a ratio of short integers.

mod rectangular;
mod splitting;

pub use rectangular::sum;
pub use splitting::{Ratio, Run, Terms, sum_at_ratio};

/// `c(k)` as its numerator and denominator, for `k` from 1.
pub trait Steps: Fn(u64) -> (u64, u64) + Sync {}
impl<F: Fn(u64) -> (u64, u64) + Sync> Steps for F {}

/// The steps of `arctan(z) / z` at `y = -z²`, and of `artanh(z) / z` at `y = z²`.
pub fn odd_reciprocals(k: u64) -> (u64, u64) {
    (2 * k - 1, 2 * k + 1)
}

/// The binary logarithm of each term, from the 1 to the last that shows in `bits` places.
/// By then the terms of every series here fall by half or faster, so the rest is two units.
fn term_sizes(log2_y: f64, steps: &impl Steps, bits: u64) -> impl Iterator<Item = f64> {
    let later = (1..).scan(0.0, move |size, k| {
        let (numerator, denominator) = steps(k);
        *size += log2_y + (numerator as f64 / denominator as f64).log2();
        Some(*size)
    });
    std::iter::once(0.0).chain(later.take_while(move |size| *size > -(bits as f64)))
}
