//! Tests of the machine as a whole.

mod direct;
mod fused;
mod limits;
mod skim;

use std::io;
use std::process::ExitStatus;

use super::{Flow, Machine, Options};
use crate::host::{Host, Pulse, Report};

/// What a text prints and reports. Unless `is_fast`, every line is compiled to plain code only.
pub fn transcript(text: &str, options: Options, is_fast: bool) -> String {
    let mut machine = Machine::new(Transcript::default(), options);
    machine.syntax.fuse &= is_fast;
    // Text may arrive in parts, which end with any line.
    for part in text.split_inclusive("\n\n") {
        assert_eq!(machine.feed(part.as_bytes()).unwrap(), Flow::Continue);
    }
    String::from_utf8_lossy(&machine.host.0).into_owned()
}

/// A host that keeps output and diagnostics in one text.
#[derive(Default)]
pub struct Transcript(pub Vec<u8>);

impl Host for Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn read_line(&mut self, _: &mut Vec<u8>) -> io::Result<Pulse> {
        Ok(Pulse::Continue)
    }

    fn report(&mut self, Report { fault, place, .. }: &Report) -> io::Result<()> {
        self.write(format!("{fault} at {:?}:{}\n", place.line, place.offset).as_bytes())
    }

    fn trace(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }

    fn shell(&mut self, _: &[u8]) -> Option<io::Result<ExitStatus>> {
        None
    }

    fn pulse(&mut self) -> io::Result<Pulse> {
        Ok(Pulse::Continue)
    }
}
