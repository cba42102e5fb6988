//! Standard output, buffered, and never held back for long.

use std::io::{self, Write};
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::atomic::{AtomicPtr, AtomicUsize};
use std::time::{Duration, Instant};
use std::{ptr, slice};

use crate::cli::failure::unwritable;
use crate::cli::system::{interrupts, standard};

const CAPACITY: usize = 64 << 10;
/// The longest that output waits while a computation goes on.
const PATIENCE: Duration = Duration::from_millis(30);

/// Where the buffer is, and how much it holds, for [`rescue`].
static START: AtomicPtr<u8> = AtomicPtr::new(ptr::null_mut());
static HELD: AtomicUsize = AtomicUsize::new(0);

/// A process has one.
pub struct Output {
    /// It never grows, so it never moves.
    buffer: Vec<u8>,
    /// When a pulse first found the buffer in use.
    waiting_since: Option<Instant>,
}

impl Output {
    pub fn new() -> Self {
        let mut buffer = Vec::with_capacity(CAPACITY);
        START.store(buffer.as_mut_ptr(), Release);
        Self { buffer, waiting_since: None }
    }

    #[inline]
    pub fn write(&mut self, mut bytes: &[u8]) -> io::Result<()> {
        if self.buffer.is_empty() {
            interrupts::hold_output();
        }
        if self.buffer.len() + bytes.len() > CAPACITY {
            bytes = self.overflow(bytes)?;
        }
        self.buffer.extend_from_slice(bytes);
        HELD.store(self.buffer.len(), Release);
        Ok(())
    }

    /// Writes all but the end of `bytes`. A waiting signal goes on waiting here, so that it never
    /// cuts a number short.
    #[cold]
    fn overflow<'a>(&mut self, bytes: &'a [u8]) -> io::Result<&'a [u8]> {
        self.deliver()?;
        let (most, last) = bytes.split_at(bytes.len().saturating_sub(CAPACITY));
        standard::Output.write_all(most).map_err(|error| unwritable(&error))?;
        Ok(last)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        let delivered = self.deliver();
        interrupts::release_output();
        delivered
    }

    /// Flushes if output has waited long, or a signal is waiting for it.
    pub fn pulse(&mut self) -> io::Result<()> {
        let is_due = !self.buffer.is_empty()
            && self.waiting_since.get_or_insert_with(Instant::now).elapsed() > PATIENCE;
        if is_due || interrupts::is_ending() { self.flush() } else { Ok(()) }
    }

    fn deliver(&mut self) -> io::Result<()> {
        HELD.store(0, Release);
        let written = standard::Output.write_all(&self.buffer);
        self.buffer.clear();
        self.waiting_since = None;
        written.map_err(|error| unwritable(&error))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        HELD.store(0, Release);
    }
}

/// Writes what the buffer holds, for a process that has been refused memory and is about to end.
pub fn rescue() {
    let held = HELD.swap(0, Acquire);
    if held > 0 {
        // SAFETY: while `HELD` is not 0, that many bytes at `START` are the live buffer's. This is
        // the thread that writes them, which is in the allocator, or one that it is waiting for.
        let bytes = unsafe { slice::from_raw_parts(START.load(Acquire), held) };
        _ = standard::Output.write_all(bytes);
    }
}
