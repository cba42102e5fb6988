//! Ends a run whose time limit passes while it waits for input or for a shell command. The engine
//! watches the clock only while it computes.

use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::failure::print_error;
use super::system::processes;

/// How often the watchdog looks at the clock and at the main thread.
const INTERVAL: Duration = Duration::from_millis(20);

const RUNNING: u8 = 0;
const WAITING: u8 = 1;
/// The watchdog has found the main thread waiting, and is ending the process.
const EXPIRED: u8 = 2;

static STATE: AtomicU8 = AtomicU8::new(RUNNING);
static DEADLINE: Mutex<Option<Instant>> = Mutex::new(None);

/// Sets or moves the deadline. The first call starts the watchdog, which exits with `status`.
pub fn arm(deadline: Instant, status: i32) {
    let lock = || DEADLINE.lock().unwrap_or_else(PoisonError::into_inner);
    if lock().replace(deadline).is_some() {
        return;
    }
    let watch = move || {
        while lock().is_some_and(|deadline| Instant::now() < deadline)
            || STATE.compare_exchange(WAITING, EXPIRED, SeqCst, SeqCst).is_err()
        {
            thread::sleep(INTERVAL);
        }
        print_error("error: the time limit passed while the program was waiting (--time-limit)");
        processes::exit(status)
    };
    // Without the thread, the engine still ends the run once the wait is over.
    _ = thread::Builder::new().stack_size(64 << 10).spawn(watch);
}

/// Runs `wait`, which may block, and during which the process may be ended. All output must have
/// been delivered.
pub fn during<T>(wait: impl FnOnce() -> T) -> T {
    STATE.store(WAITING, SeqCst);
    let outcome = wait();
    while STATE.compare_exchange(WAITING, RUNNING, SeqCst, SeqCst).is_err() {
        thread::park();
    }
    outcome
}
