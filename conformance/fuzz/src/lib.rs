//! What the fuzz targets share. See `docs/internals/fuzzing.md`.

mod host;
mod input;
mod library;

pub use host::Sandbox;
pub use input::Input;
pub use library::LIBRARY;
