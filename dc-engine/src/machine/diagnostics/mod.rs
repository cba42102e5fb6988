//! Errors, warnings, hints and the trace.

mod backtrace;
mod hints;
pub mod recovery;
mod reports;
mod trace;

pub(crate) use hints::PendingHints;
