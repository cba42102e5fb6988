//! Reading and writing numbers, in any base.

pub mod chunks;
pub mod format;
pub mod parse;
