//! The math library, as the build script has translated it from `lib/`.

#[cfg(test)]
mod manual;

use bc_front::Library;

pub static LIBRARY: Library = include!(concat!(env!("OUT_DIR"), "/library.rs"));

/// The path under `lib/` and the text of each file.
pub static FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// What loading the library does before anything else.
pub const PRESET: &str = "scale=20";
