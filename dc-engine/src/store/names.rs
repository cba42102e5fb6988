//! Names that instructions refer to by number.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};
use std::rc::Rc;

/// A table by name. Streams of short lines spend much of their time here.
pub type ByName<T> = HashMap<Rc<[u8]>, T, BuildHasherDefault<NameHasher>>;

/// One multiplication for every eight bytes.
#[derive(Default)]
pub struct NameHasher(u64);

impl Hasher for NameHasher {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        let (words, rest) = bytes.as_chunks::<8>();
        words.iter().for_each(|word| u64::from_le_bytes(*word).hash(self));
        rest.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)).hash(self);
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word) * 0x9E37_79B9_7F4A_7C15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    /// A slice's length comes first, and only seeds the hash.
    #[inline]
    fn write_usize(&mut self, length: usize) {
        self.0 ^= (length as u64) << 56;
    }

    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }
}

/// Numbers names, which are ASCII, in the order in which they come.
#[derive(Default)]
pub struct Names {
    numbers: ByName<u32>,
    names: Vec<Rc<[u8]>>,
}

impl Names {
    pub fn number(&mut self, name: &[u8]) -> u32 {
        self.numbers.get(name).copied().unwrap_or_else(|| {
            let (name, number) = (Rc::from(name), self.names.len() as u32);
            self.names.push(Rc::clone(&name));
            self.numbers.insert(name, number);
            number
        })
    }

    pub fn name(&self, number: u32) -> &str {
        str::from_utf8(&self.names[number as usize]).unwrap_or_default()
    }
}
