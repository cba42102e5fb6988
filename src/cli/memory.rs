//! Counts the memory in use, for `--max-memory`. If the system refuses memory all the same, the
//! output is written and the run ends with a message, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::Write;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicI32, AtomicIsize};

use super::streams::output;
use super::system::{memory, standard};

/// What the system's allocator spends on each block, about.
const OVERHEAD: usize = 16;
const LEAST_LARGE: usize = 4096;

/// The bytes in small blocks. A locked addition would show in every run, so two threads may lose
/// one another's; but threads are started for huge numbers, beside which these count for nothing.
static SMALL: AtomicIsize = AtomicIsize::new(0);
static LARGE: AtomicIsize = AtomicIsize::new(0);
static STATUS: AtomicI32 = AtomicI32::new(1);

/// The system's allocator, which never gives a null pointer.
pub struct Allocator;

// SAFETY: every request goes to `System` unchanged.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 1);
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size(), 1);
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), -1);
        count(size, 1);
        granted(unsafe { System.realloc(block, layout, size) })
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
    if size < LEAST_LARGE {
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
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { give_up() } else { block }
}

#[cold]
fn give_up() -> ! {
    output::rescue();
    _ = standard::Errors.write_all(b"error: out of memory\n");
    memory::exit(STATUS.load(Relaxed))
}
