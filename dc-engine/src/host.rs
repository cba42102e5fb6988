//! What the machine needs from the world around it, and what it tells that world.

use std::io;
use std::process::ExitStatus;
use std::time::Instant;

use crate::fault::Fault;
use crate::settings::Form;

/// The machine's only way out. An I/O error from any method ends the run.
pub trait Host {
    /// Takes output, and may buffer it.
    fn write(&mut self, bytes: &[u8]) -> io::Result<()>;

    /// Delivers buffered output. Called before an operation that may take long.
    fn flush(&mut self) -> io::Result<()>;

    /// Appends a line of input, for `?` and `@read`. Appends nothing at the end of input.
    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<Pulse>;

    /// Takes a diagnostic.
    fn report(&mut self, report: &Report) -> io::Result<()>;

    /// Takes one line of a trace.
    fn trace(&mut self, line: &str) -> io::Result<()>;

    /// Runs a shell command, after delivering buffered output. `None` if the shell is off.
    fn shell(&mut self, command: &[u8]) -> Option<io::Result<ExitStatus>>;

    /// Called many times a second while the machine works, so that the host can deliver buffered
    /// output. Returns `Pulse::Interrupt` to stop the running block.
    fn pulse(&mut self) -> io::Result<Pulse>;

    /// Takes a line that the program itself sends to standard error.
    fn write_error(&mut self, line: &[u8]) -> io::Result<()> {
        self.trace(&String::from_utf8_lossy(line.strip_suffix(b"\n").unwrap_or(line)))
    }

    /// Translates a reply to `@ask` into dc text that leaves one value, or says what is wrong with it.
    fn translate(&mut self, _language: &[u8], _line: &[u8]) -> Result<Vec<u8>, String> {
        Err("there is no translator for read() here".to_owned())
    }

    /// Tells when a time limit will end the run, and with what status, so that no wait for input
    /// need outlast it.
    fn set_time_limit(&mut self, _deadline: Instant, _status: u8) {}

    /// The bytes that the process has allocated, if they are counted. Asked at each pulse.
    fn memory_in_use(&self) -> Option<u64> {
        None
    }

    /// The limit on memory where no setting gives one. Asked at most once, when much is in use.
    fn memory_allowed(&mut self) -> u64 {
        u64::MAX
    }
}

/// The host's answer at a pulse: whether the machine should go on with its block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pulse {
    Continue,
    Interrupt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

/// A fault, and where it happened.
#[derive(Debug)]
pub struct Report<'a> {
    pub severity: Severity,
    pub fault: &'a Fault,
    /// The function, made by `@define`, that was running.
    pub function: Option<&'a str>,
    pub place: Place<'a>,
    /// The top-level line that led there, if it is another.
    pub caller: Option<Place<'a>>,
    /// For an error, the calls that led to it, the innermost first.
    pub calls: &'a [Call<'a>],
    /// The form that the settings ask for.
    pub form: Option<Form>,
}

/// A call of a function that is still running.
#[derive(Debug)]
pub struct Call<'a> {
    /// The function with its arguments, each shortened if it is long: `mean(6, 0)`.
    pub text: String,
    /// Where it was called, if a note says.
    pub place: Option<Place<'a>>,
    /// How many calls are left out between this one and the next in the list.
    pub skipped: usize,
}

/// A place in the source that the text's notes describe, or else in the dc text itself.
#[derive(Clone, Copy, Debug)]
pub struct Place<'a> {
    pub file: &'a str,
    pub line: Option<u64>,
    /// The text of the line.
    pub text: &'a [u8],
    /// The offset of the fault in `text`.
    pub offset: usize,
}
