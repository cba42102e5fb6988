//! The translator inside bcdc: bc source → blocks → syntax tree → dc text.
//!
//! This crate is a part of `bcdc` and follows its needs from release to
//! release. Programs should use the API of that crate instead.

// pest's generated code names `alloc` when pest is built without `std`.
extern crate alloc;

mod advice;
mod check;
mod construct;
mod dialect;
mod findings;
mod library;
mod lower;
mod native;
mod options;
mod parse;
mod portable;
mod problem;
mod scan;
mod translator;
mod tree;
mod writer;

pub use check::{Difference, Verdict, check};
pub use dialect::Dialect;
pub use findings::{Diagnostic, Severity};
pub use library::{CompiledRoutine, Routine, compile_library};
pub use native::HISTORY_REGISTER;
pub use options::{DiagnosticForm, Format, Limits, OnError, Options, Target, Warnings};
pub use problem::Problem;
pub use scan::KEYWORDS;
pub use translator::{Flow, Translator};
