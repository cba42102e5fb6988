//! What can be wrong with bc source, and what to advise.

pub mod advice;
pub mod findings;
pub mod problem;
