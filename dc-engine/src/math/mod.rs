//! The math library's kernels. Each gives what its definition in `lib/` gives.
//!
//! [`kernel`] is the table of them. A [`real`] function is the true value, cut toward zero to
//! the scale: it asks [`short`] for a few machine words, or [`estimate`] for any number of bits,
//! until the decimal digits are certain. An [`exact`] function takes no notice of the scale.

mod cost;
mod estimate;
mod exact;
mod kernel;
mod real;
#[cfg(test)]
mod samples;
mod short;

pub use kernel::Kernel;

use crate::number::{self, Number};

/// Why a kernel has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// An argument breaks this rule, which is worded as in `lib/`.
    Domain(&'static str),
    /// The result is within the limit on digits, but would take too long.
    Effort,
    Arithmetic(number::Error),
}

impl From<number::Error> for Refusal {
    fn from(error: number::Error) -> Self {
        Self::Arithmetic(error)
    }
}

type Outcome = Result<Number, Refusal>;

/// Refuses the arguments unless the `rule` holds.
fn require(holds: bool, rule: &'static str) -> Result<(), Refusal> {
    if holds { Ok(()) } else { Err(Refusal::Domain(rule)) }
}
