//! C's `printf`, for numbers of any size.

mod conversion;
mod template;
#[cfg(test)]
mod tests;

pub use conversion::Conversion;
pub use template::{Error, Piece, Template};
