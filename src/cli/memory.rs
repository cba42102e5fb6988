//! Counts the memory in use, for `--max-memory`. If the system refuses memory all the same, the
//! output is written and the run ends with a message, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicI32, AtomicIsize};

use super::streams::output;
use super::system::{memory, processes, standard};

/// What the system's allocator spends on each block, about.
const OVERHEAD: usize = 16;
const LARGE_BLOCK: usize = 4096;

/// The bytes in small blocks. An atomic addition would slow every run, so the count is loaded and
/// stored, and two threads can lose an update. That error is tiny beside the huge numbers for which
/// threads are started.
static SMALL: AtomicIsize = AtomicIsize::new(0);
static LARGE: AtomicIsize = AtomicIsize::new(0);
static STATUS: AtomicI32 = AtomicI32::new(1);

/// The system's allocator, which never gives a null pointer.
pub struct Allocator;

// SAFETY: every request goes to `System` unchanged, so the promises of our caller are those that it
// needs. Nothing here unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 1);
        or_exit(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 1);
        or_exit(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), -1);
        count(size, 1);
        or_exit(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), -1);
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn count(size: usize, sign: isize) {
    let change = size.wrapping_add(OVERHEAD).cast_signed().wrapping_mul(sign);
    if size < LARGE_BLOCK {
        SMALL.store(SMALL.load(Relaxed).wrapping_add(change), Relaxed);
    } else {
        LARGE.fetch_add(change, Relaxed);
    }
}

pub fn in_use() -> u64 {
    SMALL.load(Relaxed).wrapping_add(LARGE.load(Relaxed)).max(0) as u64
}

/// The limit when no option gives one. The rest is for code, stacks and the gaps between blocks.
pub fn allowed() -> u64 {
    memory::allowance().map_or(u64::MAX, |bytes| bytes / 5 * 4)
}

/// Sets the exit status for when the system refuses memory.
pub fn set_status(status: i32) {
    STATUS.store(status, Relaxed);
}

#[inline]
fn or_exit(block: *mut u8) -> *mut u8 {
    if block.is_null() { exit_out_of_memory() } else { block }
}

#[cold]
fn exit_out_of_memory() -> ! {
    output::flush_from_any_thread();
    _ = standard::Errors.write_all(b"error: out of memory\n");
    processes::exit(STATUS.load(Relaxed))
}
