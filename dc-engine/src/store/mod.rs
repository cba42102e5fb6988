//! Where values are kept: registers, their hidden levels, and arrays.

pub mod array;
mod long_names;
pub mod registers;
pub mod stash;
pub mod value;
