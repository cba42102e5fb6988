//! What ends a command early, and the exit status that each ending has.

use std::io::{self, Write};
use std::path::Path;

use super::conventions::Conventions;
use super::system::{BROKEN_PIPE_STATUS, standard};
use crate::session::diagnostic::printable;

/// The message for a bad option, or the help or the version that was asked for.
pub struct Usage {
    pub error: clap::Error,
    pub conventions: &'static Conventions,
}

impl Usage {
    /// Prints it, and gives the exit status.
    pub fn print(self) -> i32 {
        let Self { error, conventions } = self;
        if error.use_stderr() {
            print_error(&format!("{}: {}", conventions.program, error.to_string().trim_end()));
            return conventions.statuses.usage;
        }
        let printed = standard::Output.write_all(error.to_string().as_bytes());
        exit_status(conventions, printed.map(|()| 0).map_err(|error| unwritable(&error)))
    }
}

/// Gives the status of a run that reached its end, or reports why it did not.
pub fn exit_status(conventions: &Conventions, result: io::Result<i32>) -> i32 {
    result.unwrap_or_else(|error| {
        // On Unix this is reached only if SIGPIPE is ignored.
        if error.kind() == io::ErrorKind::BrokenPipe {
            return BROKEN_PIPE_STATUS;
        }
        print_error(&format!("{}: {error}", conventions.program));
        conventions.statuses.fatal
    })
}

/// Puts "cannot `action`" before an error's message.
pub fn cannot(action: &str, error: &io::Error) -> io::Error {
    let cause = error.to_string();
    let cause = cause.split(" (os error").next().unwrap_or_default();
    io::Error::new(error.kind(), format!("cannot {action}: {cause}"))
}

pub fn unwritable(error: &io::Error) -> io::Error {
    cannot("write the output", error)
}

/// A path as a message shows it.
pub fn shown(path: &Path) -> String {
    printable(path.as_os_str().as_encoded_bytes())
}

/// Writes a line to standard error. A failure is ignored, since it could not be reported.
pub fn print_error(line: &str) {
    _ = standard::Errors.write_all(format!("{line}\n").as_bytes());
}
