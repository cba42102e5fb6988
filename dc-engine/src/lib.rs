//! The engine inside bcdc: dc text is compiled to instructions, which a machine runs.
//!
//! This crate is a part of `bcdc` and follows its needs from release to
//! release. Programs should use the API of that crate instead.

#[cfg(test)]
mod allocations;
mod code;
mod compile;
mod fault;
mod format;
mod host;
mod machine;
mod math;
mod number;
mod real;
mod settings;
mod store;

pub use compile::spelling::{Help, help};
pub use fault::{Fault, Hint};
pub use host::{Call, Host, Place, Pulse, Report, Severity};
pub use machine::{Fetched, Flow, Machine, Options};
pub use settings::dialect::Dialect;
pub use settings::{Form, Limits, OnError, Setting, Warnings};
