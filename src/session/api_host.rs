//! The driver's host inside a Rust program: no shell, no terminal and no environment.

use std::io::{self, BufRead, Read, Write};
use std::process::ExitStatus;
use std::time::{Duration, Instant};

use dc_engine::{Flow, Host, Pulse, Report};

use super::diagnostic::Diagnostic;
use super::dialect::OnError;
use super::driver::{self, DriverHost, TranslationState};
use super::error::Error;
use super::setup::Setup;
use super::stopper::Stopper;

/// The output that is gathered before the writer gets it.
const CAPACITY: usize = 8 << 10;
/// The warnings that a call gives back, and the errors.
const MOST_KEPT: usize = 100;

pub struct ApiHost<W> {
    pub output: W,
    pub input: Option<Box<dyn BufRead>>,
    pub stopper: Stopper,
    unwritten: Vec<u8>,
    longest_line: u32,
    stops_at_error: bool,
    call: Call,
}

/// The state of the call in progress.
#[derive(Default)]
struct Call {
    deadline: Option<Instant>,
    diagnostics: Vec<Diagnostic>,
    /// How many of those are warnings, and how many errors.
    counts: [usize; 2],
    failure: Option<Error>,
}

impl<W: Write> ApiHost<W> {
    pub fn new(setup: &Setup, output: W) -> Self {
        Self {
            output,
            input: None,
            stopper: Stopper::new(),
            unwritten: Vec::new(),
            longest_line: setup.longest_line(),
            stops_at_error: setup.error_policy() == OnError::Stop,
            call: Call::default(),
        }
    }

    pub fn begin_call(&mut self, time_limit: Option<Duration>) {
        let deadline = time_limit.and_then(|limit| Instant::now().checked_add(limit));
        self.call = Call { deadline, ..Call::default() };
    }

    /// Whether the call has failed, been stopped or passed its time limit.
    pub fn is_over(&mut self) -> bool {
        if self.call.failure.is_none()
            && (self.stopper.take() || self.call.deadline.is_some_and(|end| Instant::now() >= end))
        {
            self.call.failure = Some(Error::Stopped);
        }
        self.call.failure.is_some()
    }

    /// Delivers the output, and returns the outcome of the call.
    pub fn end_call(&mut self, ran: io::Result<()>) -> Result<Vec<Diagnostic>, Error> {
        let Call { diagnostics, failure, .. } = std::mem::take(&mut self.call);
        ran.and(self.flush()).map_err(Error::Output)?;
        failure.map_or(Ok(diagnostics), Err)
    }

    fn deliver(&mut self) -> io::Result<()> {
        let written = self.output.write_all(&self.unwritten);
        self.unwritten.clear();
        self.unwritten.shrink_to(2 * CAPACITY);
        written
    }
}

impl<W: Write> DriverHost for ApiHost<W> {
    fn show(&mut self, diagnostic: Diagnostic) -> io::Result<()> {
        let call = &mut self.call;
        let count = &mut call.counts[usize::from(diagnostic.is_error())];
        if diagnostic.is_error() && self.stops_at_error {
            call.failure.get_or_insert(Error::Program(Box::new(diagnostic)));
        } else if *count < MOST_KEPT {
            *count += 1;
            call.diagnostics.push(diagnostic);
        }
        Ok(())
    }

    fn shows_first_error_only(&mut self) -> bool {
        false
    }

    fn list(&mut self, text: &[u8], _: TranslationState) -> io::Result<Flow> {
        self.write(text).map(|()| Flow::Continue)
    }
}

impl<W: Write> Host for ApiHost<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.unwritten.extend_from_slice(bytes);
        if self.unwritten.len() > CAPACITY { self.deliver() } else { Ok(()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.deliver()?;
        self.output.flush()
    }

    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<Pulse> {
        self.flush()?;
        // The engine refuses a line that is one byte too long, and the rest of it is no reply.
        let most = u64::from(self.longest_line) + 1;
        let read = self.input.as_mut().map_or(Ok(0), |input| {
            match input.by_ref().take(most).read_until(b'\n', line)? as u64 {
                length if length == most && !line.ends_with(b"\n") => input.skip_until(b'\n'),
                _ => Ok(0),
            }
        });
        if let Err(error) = read {
            self.call.failure.get_or_insert(Error::Input(error));
        }
        self.pulse()
    }

    fn report(&mut self, report: &Report) -> io::Result<()> {
        self.show(Diagnostic::of_engine(report))
    }

    fn trace(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn translate(&mut self, how: &[u8], line: &[u8]) -> Result<Vec<u8>, String> {
        driver::translate_reply(how, line)
    }

    fn shell(&mut self, _: &[u8]) -> Option<io::Result<ExitStatus>> {
        None
    }

    fn pulse(&mut self) -> io::Result<Pulse> {
        Ok(if self.is_over() { Pulse::Interrupt } else { Pulse::Continue })
    }
}
