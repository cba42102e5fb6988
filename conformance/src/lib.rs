//! Tests and measures `bc` and `dc` from outside, by running them. See `docs/internals/testing.md`.

pub mod case;
pub mod comparison;
pub mod digits;
pub mod foreign;
pub mod generate;
pub mod parallel;
pub mod peers;
pub mod process;
pub mod product;
pub mod pty;
pub mod text;
