//! A cache of the values last used, for those that a program asks for again and again.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::number::effort;

const MOST_ENTRIES: usize = 16;
/// What one cache may hold. It counts toward the limit on memory, and no program can free it.
const MOST_BYTES: u64 = 1 << 20;

pub struct Recent<K, V> {
    /// Those used lately are near the front.
    entries: Mutex<Vec<Entry<K, V>>>,
    /// The entries that are kept however large they are.
    least_entries: usize,
}

struct Entry<K, V> {
    key: K,
    value: V,
    bytes: u64,
}

impl<K: Copy + PartialEq, V: Clone> Recent<K, V> {
    pub const fn new(least_entries: usize) -> Self {
        Self { entries: Mutex::new(Vec::new()), least_entries }
    }

    pub fn get(&self, key: K) -> Option<V> {
        let mut entries = self.entries();
        let index = entries.iter().position(|entry| entry.key == key)?;
        // Each use moves an entry halfway to the front, which is cheaper than keeping them in order.
        entries.swap(index, index / 2);
        Some(entries[index / 2].value.clone())
    }

    /// The entry whose key has the least `distance`, of those that have one.
    pub fn nearest(&self, distance: impl Fn(K) -> Option<u64>) -> Option<(K, V)> {
        let entries = self.entries();
        let candidates = entries.iter().filter_map(|entry| Some((distance(entry.key)?, entry)));
        let (_, entry) = candidates.min_by_key(|(distance, _)| *distance)?;
        Some((entry.key, entry.value.clone()))
    }

    /// Keeps a value of about `bits` bits, unless it comes from abandoned work and so may be wrong.
    pub fn keep(&self, key: K, value: V, bits: u64) {
        let bytes = bits / 8;
        if effort::checkpoint().is_err() || self.least_entries == 0 && bytes > MOST_BYTES {
            return;
        }
        let mut entries = self.entries();
        entries.retain(|entry| entry.key != key);
        entries.truncate(MOST_ENTRIES - 1);
        entries.insert(0, Entry { key, value, bytes });
        while entries.len() > self.least_entries
            && entries.iter().map(|entry| entry.bytes).sum::<u64>() > MOST_BYTES
        {
            entries.pop();
        }
    }

    fn entries(&self) -> MutexGuard<'_, Vec<Entry<K, V>>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
