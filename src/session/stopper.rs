//! Stops a session from another thread.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;

/// A handle on a [`Session`](crate::Session) that any thread may hold.
#[derive(Clone, Debug)]
pub struct Stopper(Arc<AtomicBool>);

impl Stopper {
    pub(super) fn new() -> Self {
        Self(Arc::default())
    }

    /// Ends the call that is running with [`Error::Stopped`](crate::Error::Stopped), or the next
    /// one if none is. Variables and functions remain, and later calls run as usual.
    pub fn stop(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether a stop has been asked for since this was last called.
    pub(super) fn take(&self) -> bool {
        self.0.load(Relaxed) && self.0.swap(false, Relaxed)
    }
}
