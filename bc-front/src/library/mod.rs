//! The table of the `-l` library. `precompile/` makes it from `lib/` when bcdc is built, and
//! `target/` emits a function when a program first mentions it.

pub mod catalogue;
pub mod presence;
