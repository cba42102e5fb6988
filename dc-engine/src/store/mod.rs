//! Where values are kept: registers, their hidden levels, and arrays.

pub mod array;
pub mod footprint;
pub mod names;
pub mod registers;
pub mod shadowed;
pub mod value;
