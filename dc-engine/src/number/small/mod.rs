//! Numbers of one or two words, which are held in place and never allocate.

pub mod fixed;
pub mod wide;
pub mod word;
