//! Linux, macOS and the BSDs.

pub mod arguments;
pub mod files;
pub mod memory;
pub mod processes;
pub mod signals;
pub mod standard;
pub mod terminal;
