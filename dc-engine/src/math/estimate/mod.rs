//! The general path: functions in binary to any number of bits, and from those bits to decimal
//! digits. Every estimate is within `2^`[`cut::ERROR_BITS`] units of the truth.

pub mod arctangent;
pub mod bessel;
pub mod binary;
pub mod constants;
pub mod cut;
pub mod exponential;
pub mod floating;
pub mod logarithm;
mod refine;
mod series;
pub mod sine;
mod taylor;
#[cfg(test)]
mod tests;
