//! Turns numbers into text, and breaks text into lines.
//!
//! A [`Format`] is how the printing commands show a number, and [`printf`] has the conversions of
//! a format string. Each rounds as its [`Resolution`] says, and lays the result out with [`digits`].

mod digits;
pub mod printer;
pub mod printf;
mod resolution;
mod style;

pub use resolution::Resolution;
pub use style::Format;
