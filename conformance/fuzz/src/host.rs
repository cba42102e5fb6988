//! A host with no shell, which bounds a machine's steps and output.

use std::io::{self, BufRead, Cursor};
use std::process::ExitStatus;

use dc_engine::{Fault, Host, Pulse, Report, Severity};

use crate::LIBRARY;

const MOST_OUTPUT: usize = 100_000;
/// The most diagnostics, and the most lines of a trace.
const MOST_LINES: usize = 1000;

#[derive(Default)]
pub struct Sandbox {
    pub output: Vec<u8>,
    pub faults: Vec<Fault>,
    /// The indexes in `faults` of those that are errors.
    pub errors: Vec<usize>,
    /// Whether a bound has cut the run short.
    pub is_cut_short: bool,
    pulses_left: u32,
    lines_traced: usize,
    replies: Cursor<Vec<u8>>,
}

impl Sandbox {
    /// `replies` are the lines that `?` and `read()` get.
    pub fn new(pulses: u32, replies: &[u8]) -> Self {
        Self { pulses_left: pulses, replies: Cursor::new(replies.to_vec()), ..Self::default() }
    }

    /// Ends the run as a full disk would.
    fn fail_if(&mut self, is_full: bool) -> io::Result<()> {
        self.is_cut_short |= is_full;
        if is_full { Err(io::ErrorKind::StorageFull.into()) } else { Ok(()) }
    }
}

impl Host for Sandbox {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.output.extend_from_slice(bytes);
        self.fail_if(self.output.len() > MOST_OUTPUT)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn read_line(&mut self, line: &mut Vec<u8>) -> io::Result<Pulse> {
        self.replies.read_until(b'\n', line).map(|_| Pulse::Continue)
    }

    fn report(&mut self, report: &Report) -> io::Result<()> {
        if report.severity == Severity::Error {
            self.errors.push(self.faults.len());
        }
        self.faults.push(report.fault.clone());
        self.fail_if(self.faults.len() > MOST_LINES)
    }

    fn trace(&mut self, _: &str) -> io::Result<()> {
        self.lines_traced += 1;
        self.fail_if(self.lines_traced > MOST_LINES)
    }

    fn translate(&mut self, language: &[u8], line: &[u8]) -> Result<Vec<u8>, String> {
        bc_front::translate_reply(language, &LIBRARY, line)
    }

    fn shell(&mut self, _: &[u8]) -> Option<io::Result<ExitStatus>> {
        None
    }

    fn pulse(&mut self) -> io::Result<Pulse> {
        self.is_cut_short |= self.pulses_left == 0;
        self.pulses_left = self.pulses_left.saturating_sub(1);
        Ok(if self.is_cut_short { Pulse::Interrupt } else { Pulse::Continue })
    }
}
