//! Long computations: sharing them among cores, and giving up on them.
//!
//! Work that a user may want to stop runs on a thread of its own. The caller stops waiting
//! at once, and the thread ends at its next [`checkpoint`]. Where no thread can be started,
//! all work is done in place.

use std::cell::OnceCell;
use std::num::NonZero;
use std::panic;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, LazyLock, Mutex};
use std::thread;
use std::time::Duration;

use super::Error;

/// How often the waiting thread asks whether to go on waiting.
const POLL_INTERVAL: Duration = Duration::from_millis(20);

/// Work on fewer bits than this takes about a millisecond, and does not repay a thread.
const LEAST_SHARED_BITS: u64 = 1 << 19;

thread_local! {
    static ABANDONED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// Fails if the result of this thread's work is no longer wanted.
///
/// From then on the operations of [`super::big`] may give wrong values, to end sooner.
/// So a value that is to outlive the work must pass a checkpoint after it is made.
pub fn checkpoint() -> Result<(), Error> {
    match ABANDONED.with(|flag| flag.get().is_some_and(|flag| flag.load(Ordering::Relaxed))) {
        true => Err(Error::Abandoned),
        false => Ok(()),
    }
}

/// Whether this thread's work can be abandoned.
pub fn is_supervised() -> bool {
    ABANDONED.with(|flag| flag.get().is_some())
}

/// Runs `job` on another thread, for as long as `keep_waiting` says yes.
pub fn supervise<T: Send + 'static>(
    job: impl FnOnce() -> Result<T, Error> + Send + 'static,
    mut keep_waiting: impl FnMut() -> bool,
) -> Result<T, Error> {
    let (job, abandoned) = (Arc::new(Job::new(job)), Arc::new(AtomicBool::new(false)));
    let (sender, receiver) = mpsc::channel();
    let (shared_job, flag) = (Arc::clone(&job), Arc::clone(&abandoned));
    let work = move || {
        ABANDONED.with(|cell| _ = cell.set(flag));
        _ = sender.send(shared_job.run());
    };
    if thread::Builder::new().spawn(work).is_err() {
        return job.run();
    }
    loop {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) if keep_waiting() => {}
            Err(_) => break,
        }
    }
    abandoned.store(true, Ordering::Relaxed);
    Err(Error::Abandoned)
}

/// Runs two jobs that together handle numbers of `bits` bits: side by side if
/// that is worth a thread and a core is idle, and otherwise in turn.
pub fn join<A, B: Send>(
    bits: u64,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if bits < LEAST_SHARED_BITS || !claim_core() {
        return (first(), second());
    }
    // Whichever job ends first leaves its core to the other, which may divide again.
    let one_has_ended = AtomicBool::new(false);
    let end = || {
        if !one_has_ended.swap(true, Ordering::Relaxed) {
            IDLE_CORES.fetch_add(1, Ordering::Relaxed);
        }
    };
    let (second, flag) = (Job::new(second), ABANDONED.with(|flag| flag.get().cloned()));
    thread::scope(|scope| {
        let helper = thread::Builder::new().spawn_scoped(scope, || {
            ABANDONED.with(|cell| _ = flag.map(|flag| cell.set(flag)));
            (second.run(), end()).0
        });
        let first = (first(), end()).0;
        match helper {
            Ok(helper) => {
                (first, helper.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
            }
            Err(_) => (first, second.run()),
        }
    })
}

static IDLE_CORES: LazyLock<AtomicUsize> =
    LazyLock::new(|| (thread::available_parallelism().map_or(1, NonZero::get) - 1).into());

fn claim_core() -> bool {
    IDLE_CORES
        .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |idle| idle.checked_sub(1))
        .is_ok()
}

/// A closure that a new thread takes, or that its owner takes back if the thread cannot start.
struct Job<F>(Mutex<Option<F>>);

impl<T, F: FnOnce() -> T> Job<F> {
    fn new(work: F) -> Self {
        Self(Mutex::new(Some(work)))
    }

    fn run(&self) -> T {
        let work = self.0.lock().ok().and_then(|mut work| work.take());
        work.expect("a job is run by its thread or for want of one, never both")()
    }
}
