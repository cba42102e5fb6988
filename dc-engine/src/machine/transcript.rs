//! A host for tests, which keeps output and diagnostics in one text.

use std::io;
use std::process::ExitStatus;

use crate::host::{Host, Pulse, Report};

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
