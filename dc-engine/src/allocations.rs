//! Lets a test see how much memory its thread takes.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// Counts each thread's memory apart, since tests run side by side.
struct Counting;

#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub now: i64,
    pub peak: i64,
    /// All that was ever allocated. It measures work, and unlike time it never varies.
    pub total: i64,
}

thread_local! {
    /// Taking it starts the count again.
    pub static USAGE: Cell<Usage> = const { Cell::new(Usage { now: 0, peak: 0, total: 0 }) };
}

fn count(bytes: i64) {
    let Usage { now, peak, total } = USAGE.get();
    USAGE.set(Usage { now: now + bytes, peak: peak.max(now + bytes), total: total + bytes.max(0) });
}

// SAFETY: each request goes to the system's allocator as it is, and counting allocates nothing.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as i64);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as i64));
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;
