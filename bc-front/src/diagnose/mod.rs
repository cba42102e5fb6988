//! What can be wrong with bc source, how its cause is found, and what to advise.

pub mod advice;
pub mod findings;
pub mod near_misses;
pub mod problem;
mod spellings;
