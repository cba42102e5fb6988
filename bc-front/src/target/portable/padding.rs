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
    /// Appends the padding, if any, that must come before `line`.
    pub fn make_room(&mut self, line: &str, out: &mut Vec<u8>) {
        let (mut depth, mut outermost) = (0, 0);
        for byte in line.bytes() {
            if byte == b'[' {
                outermost += usize::from(depth == 0);
                self.all += 1;
            }
            depth += i32::from(byte == b'[') - i32::from(byte == b']');
        }
        let start = out.len();
        while self.all > self.outermost + outermost && self.all + RESERVED > self.capacity() {
            out.extend(b"[]s_");
            self.outermost += 1;
            self.all += 1;
        }
        if out.len() > start {
            out.push(b'\n');
        }
        self.outermost += outermost;
    }

    fn capacity(&self) -> usize {
        (self.outermost + RESERVED).next_power_of_two().max(FIRST_CAPACITY)
    }
}
