//! Why an instruction does not lead to the next.

use std::io;

use crate::fault::Fault;

/// The outcome of an instruction. Boxed, so that success is one word.
pub(crate) type Step<T = ()> = Result<T, Box<Stop>>;

pub(crate) enum Stop {
    Fault(Fault),
    /// The rest of the file or expression is not to run.
    EndOfSource,
    Quit,
    Io(io::Error),
}

impl From<Fault> for Box<Stop> {
    #[cold]
    fn from(fault: Fault) -> Self {
        Self::new(Stop::Fault(fault))
    }
}

impl From<io::Error> for Box<Stop> {
    #[cold]
    fn from(error: io::Error) -> Self {
        Self::new(Stop::Io(error))
    }
}
