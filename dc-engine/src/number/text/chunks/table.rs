//! The chunks of `2^0`, `2^64`, `2^128`… With them a change of base is a sum of
//! independent products, several times faster than a chain of divisions.

use std::cell::RefCell;

use crate::number::words::divisor::{Divisor, product};

/// Chunks stay below this, so that a thousand products of a word and a chunk sum within 128 bits.
pub const CHUNK_LIMIT: u64 = 1 << 54;

/// The chunks that are made side by side. Their sums stay in registers.
const BAND: usize = 2;

/// The numbers that are converted without the table before it grows for one. Most runs print
/// only one long number, which would not repay the table's making.
const FIRST_WITHOUT_TABLE: u8 = 2;

/// Fills `chunks`, lowest first, with those of a number of at most a thousand words.
pub fn convert(radix: u64, words: &[u64], chunks: &mut [u64]) {
    thread_local!(static TABLE: RefCell<Option<Table>> = const { RefCell::new(None) });
    TABLE.with_borrow_mut(|table| {
        table.take_if(|table| table.radix != radix);
        table.get_or_insert_with(|| Table::new(radix)).convert(words, chunks);
    });
}

struct Table {
    radix: u64,
    divisor: Divisor,
    /// Band `j` holds the `j`th pair of chunks of each power that is long enough to have any.
    bands: Vec<Vec<[u64; BAND]>>,
    /// How many powers the bands cover.
    rows: usize,
    left_without_table: u8,
}

impl Table {
    fn new(radix: u64) -> Self {
        let (divisor, bands) = (Divisor::new(radix), vec![vec![[1, 0]]]);
        Self { radix, divisor, bands, rows: 1, left_without_table: FIRST_WITHOUT_TABLE }
    }

    fn convert(&mut self, words: &[u64], chunks: &mut [u64]) {
        if self.rows < words.len() && self.left_without_table > 0 {
            self.left_without_table -= 1;
            return self.convert_by_horner(words, chunks);
        }
        while self.rows < words.len() {
            self.add_row();
        }
        let mut carry = 0;
        for (index, chunks) in chunks.chunks_mut(BAND).enumerate() {
            let band = self.bands.get(index).map_or(&[][..], Vec::as_slice);
            let sums = dot_products(words.get(self.rows - band.len()..).unwrap_or_default(), band);
            for (chunk, sum) in chunks.iter_mut().zip(sums) {
                (carry, *chunk) = self.divisor.divide_double(carry + sum);
            }
        }
    }

    /// [`Table::convert`] without the table, by Horner's rule on chunks.
    fn convert_by_horner(&self, words: &[u64], chunks: &mut [u64]) {
        let mut length = 0;
        chunks.fill(0);
        for &word in words.iter().rev() {
            let mut carry = self.append_word(&mut chunks[..length], word);
            while carry != 0 {
                carry = self.append_word(&mut chunks[length..=length], carry);
                length += 1;
            }
        }
    }

    /// Makes `chunks` into `chunks × 2^64 + word`, and gives what is carried out.
    #[inline(always)]
    fn append_word(&self, chunks: &mut [u64], mut word: u64) -> u64 {
        for chunk in chunks {
            (word, *chunk) = self.divisor.divide(*chunk, word);
        }
        word
    }

    /// Multiplies the last power by `2^64`.
    fn add_row(&mut self) {
        let (mut carry, mut index) = (0, 0);
        while index < self.bands.len() || carry != 0 {
            if index == self.bands.len() {
                self.bands.push(Vec::new());
            }
            let mut chunks = self.bands[index].last().copied().unwrap_or_default();
            carry = self.append_word(&mut chunks, carry);
            self.bands[index].push(chunks);
            index += 1;
        }
        self.rows += 1;
    }
}

fn dot_products(words: &[u64], band: &[[u64; BAND]]) -> [u128; BAND] {
    let mut sums = [0; BAND];
    for (&word, chunks) in words.iter().zip(band) {
        for (sum, &chunk) in sums.iter_mut().zip(chunks) {
            *sum += product(word, chunk);
        }
    }
    sums
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::big::from_words;
    use crate::number::samples::edgy_word;
    use num_bigint::{BigInt, Sign};

    #[test]
    fn the_table_and_division_give_the_chunks_that_make_the_number() {
        let mut random = fastrand::Rng::with_seed(5);
        for radix in [10u64.pow(16), 7u64.pow(19), 1000u64.pow(5), i32::MAX as u64] {
            let mut table = Table { left_without_table: 0, ..Table::new(radix) };
            for _ in 0..200 {
                let words: Vec<_> =
                    (0..random.usize(..161)).map(|_| edgy_word(&mut random)).collect();
                let [mut summed, mut divided] = [(); 2].map(|()| vec![1; 3 * words.len() + 1]);
                table.convert(&words, &mut summed);
                table.convert_by_horner(&words, &mut divided);
                assert_eq!(summed, divided);
                assert!(summed.iter().all(|&chunk| chunk < radix));
                let joined = summed.iter().rfold(BigInt::ZERO, |sum, chunk| sum * radix + chunk);
                assert_eq!(joined, from_words(Sign::Plus, &words));
            }
        }
    }
}
