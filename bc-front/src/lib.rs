//! The translator inside bcdc: bc source → tokens → blocks → syntax tree → dc text.
//!
//! This crate is a part of `bcdc` and follows its needs from release to
//! release. Programs should use the API of that crate instead.

// pest's generated code names `alloc` when pest is built without `std`.
extern crate alloc;

mod check;
mod compare;
mod dcs;
mod diagnose;
mod dialect;
mod lex;
mod library;
mod lower;
mod options;
mod parse;
mod precompile;
mod settings;
mod target;
mod translator;

pub use compare::{Difference, Verdict, check};
pub use dcs::Target;
pub use diagnose::findings::Severity;
pub use diagnose::problem::Problem;
pub use dialect::Dialect;
pub use lex::highlight::{Highlight, highlight};
pub use library::catalogue::{Edition, Library, Routine};
pub use options::Options;
pub use precompile::compile_library;
pub use settings::{Limits, Settings};
pub use target::native::spellings::HISTORY_REGISTER;
pub use translator::glossary::{Function, Glossary};
pub use translator::report::Diagnostic;
pub use translator::{Flow, Translator, can_be_freed, is_variable_name, translate_reply};
