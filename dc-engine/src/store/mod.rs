//! Where values are kept: registers, their hidden levels, and arrays.

pub mod array;
pub mod census;
pub mod hidden;
mod long_names;
pub mod registers;
pub mod value;
