//! Keeps BusyBox's dc from corrupting its memory.
//!
//! That dc gives each string an entry in a table, an inner string when its
//! macro first runs. The table doubles when it is full, and doing so inside a
//! macro leaves the top level with a stale pointer. So empty strings at the
//! top level make it double ahead of need.

const FIRST_CAPACITY: usize = 32;
/// The entries that are taken before any string.
const RESERVED: usize = 2;

#[derive(Default)]
pub struct StringTable {
    /// The strings that are sure to have entries.
    outermost: usize,
    /// Those that may have.
    all: usize,
}

impl StringTable {
    /// How many empty strings must come before `line`. Counts them, and its own, as sent.
    pub fn padding_before(&mut self, line: &[u8]) -> usize {
        let (mut depth, mut outermost) = (0, 0);
        for &byte in line {
            if byte == b'[' {
                outermost += usize::from(depth == 0);
                self.all += 1;
            }
            depth += i32::from(byte == b'[') - i32::from(byte == b']');
        }
        let mut padding = 0;
        while self.all > self.outermost + outermost && self.all + RESERVED > self.capacity() {
            padding += 1;
            self.outermost += 1;
            self.all += 1;
        }
        self.outermost += outermost;
        padding
    }

    fn capacity(&self) -> usize {
        (self.outermost + RESERVED).next_power_of_two().max(FIRST_CAPACITY)
    }
}
