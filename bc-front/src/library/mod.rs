//! The `-l` library. It is compiled from `lib/` when bcdc is built, and
//! `target/library.rs` emits a function when a program first mentions it.

pub mod catalogue;
mod comments;
pub mod compile;
pub mod presence;
