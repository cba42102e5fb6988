//! Waits for a line from the console, or for Ctrl-C. Rust's standard input reads again after
//! Ctrl-C, so a thread of its own must do the waiting.

use std::io::{self, BufRead, Read};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::cli::system::interrupts;

/// A thread that ends when standard input's buffer has a line. It returns true at the end of input.
type Waiter = JoinHandle<io::Result<bool>>;

/// After Ctrl-C it is still waiting, and serves the next prompt.
static WAITER: Mutex<Option<Waiter>> = Mutex::new(None);

fn waiter() -> MutexGuard<'static, Option<Waiter>> {
    WAITER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Returns true if Ctrl-C came before a line. Otherwise [`read`] has the line.
pub fn is_interrupted_before_input() -> bool {
    let mut waiter = waiter();
    if waiter.is_none() {
        let wait = || io::stdin().lock().fill_buf().map(<[u8]>::is_empty);
        // Without the thread, `read` does the waiting.
        *waiter = thread::Builder::new().spawn(wait).ok();
    }
    while !interrupts::take() {
        if waiter.as_ref().is_none_or(Waiter::is_finished) {
            return false;
        }
        thread::sleep(Duration::from_millis(10));
    }
    true
}

pub fn read(buffer: &mut [u8]) -> io::Result<usize> {
    let has_ended = waiter().take().and_then(|waiter| waiter.join().ok()).unwrap_or(Ok(false))?;
    if has_ended { Ok(0) } else { io::stdin().read(buffer) }
}
