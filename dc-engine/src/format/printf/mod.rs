//! C's `printf`, for numbers of any size.

pub mod conversion;
mod template;
#[cfg(test)]
mod tests;

pub use template::{Piece, Template};
