//! Why a call of the API failed.

use std::{error, fmt, io};

use super::diagnostic::Diagnostic;

/// Why an evaluation stopped.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The program has a syntax error or met a runtime error.
    Program(Box<Diagnostic>),
    /// Writing the output failed.
    Output(io::Error),
    /// Reading the input failed.
    Input(io::Error),
    /// A [`Stopper`](crate::Stopper) or the time limit has ended the call.
    Stopped,
    /// A name or a value is not of the kind that was needed. The string describes the mismatch.
    Value(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Program(diagnostic) => diagnostic.fmt(f),
            Self::Output(error) => write!(f, "cannot write the output: {error}"),
            Self::Input(error) => write!(f, "cannot read the input: {error}"),
            Self::Stopped => write!(f, "the calculation was stopped"),
            Self::Value(cause) => write!(f, "{cause}"),
        }
    }
}

impl error::Error for Error {}
