//! Reading and writing numbers, in any base.

mod chunks;
pub mod format;
pub mod parse;
