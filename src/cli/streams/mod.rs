//! Where a command's program and input come from, and where its output goes.

pub mod console;
pub mod foreign;
pub mod output;
pub mod reader;
pub mod script;
