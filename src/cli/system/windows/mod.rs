//! Windows. Files and pipes carry bytes, as on Unix; the console takes and gives UTF-8.

pub mod arguments;
mod console;
pub mod files;
pub mod memory;
pub mod processes;
pub mod signals;
pub mod standard;
pub mod terminal;
