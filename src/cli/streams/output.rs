//! Standard output, buffered, and never held back for long.

use std::io::{self, Write};
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicUsize};
use std::time::{Duration, Instant};
use std::{ptr, slice, thread};

use crate::cli::failure::unwritable;
use crate::cli::system::{interrupts, standard};

const CAPACITY: usize = 64 << 10;
/// The longest that output waits while a computation goes on.
const LONGEST_DELAY: Duration = Duration::from_millis(30);

/// Where the buffer is, and how much it holds, for [`flush_from_any_thread`].
static START: AtomicPtr<u8> = AtomicPtr::new(ptr::null_mut());
static HELD: AtomicUsize = AtomicUsize::new(0);
/// A lock on the first `HELD` bytes. They are changed or freed only after `HELD` has been set to 0
/// under it. It is not a `Mutex`, which on some systems allocates.
static IS_LOCKED: AtomicBool = AtomicBool::new(false);

/// The buffer of standard output. A process has only one.
pub struct Output {
    /// It never grows, so it never moves.
    buffer: Vec<u8>,
    /// When a pulse first found the buffer in use.
    waiting_since: Option<Instant>,
}

impl Output {
    pub fn new() -> Self {
        let mut buffer = Vec::with_capacity(CAPACITY);
        let earlier = START.swap(buffer.as_mut_ptr(), Release);
        assert!(earlier.is_null(), "standard output already has a buffer");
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
            && self.waiting_since.get_or_insert_with(Instant::now).elapsed() > LONGEST_DELAY;
        if is_due || interrupts::is_ending() { self.flush() } else { Ok(()) }
    }

    fn deliver(&mut self) -> io::Result<()> {
        let written = with_bytes_withdrawn(|| standard::Output.write_all(&self.buffer));
        self.buffer.clear();
        self.waiting_since = None;
        written.map_err(|error| unwritable(&error))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        with_bytes_withdrawn(|| START.store(ptr::null_mut(), Release));
    }
}

/// Returns true if this call took the lock. Otherwise it has waited a moment.
fn try_lock() -> bool {
    let was_locked = IS_LOCKED.swap(true, Acquire);
    if was_locked {
        thread::sleep(LONGEST_DELAY);
    }
    !was_locked
}

/// Takes the buffer's bytes out of other threads' reach, and runs `work` under the lock. If another
/// thread has the lock, that thread is ending the process.
fn with_bytes_withdrawn<T>(work: impl FnOnce() -> T) -> T {
    while !try_lock() {}
    HELD.store(0, Release);
    let outcome = work();
    IS_LOCKED.store(false, Release);
    outcome
}

/// Writes what the buffer holds, for a process that has been refused memory and is about to end.
/// The caller may be a worker that runs beside the buffer's owner.
pub fn flush_from_any_thread() {
    /// Bounds the wait for a delivery that is stuck, or that this thread was itself making.
    const MOST_TRIES: u32 = 50;
    let held = if (0..MOST_TRIES).any(|_| try_lock()) { HELD.load(Acquire) } else { 0 };
    if held > 0 {
        // SAFETY: `HELD` counts bytes that have been written to the one live buffer, at `START`.
        // This thread keeps the lock for good, so the owner can only append past them.
        let bytes = unsafe { slice::from_raw_parts(START.load(Acquire), held) };
        _ = standard::Output.write_all(bytes);
    }
}
