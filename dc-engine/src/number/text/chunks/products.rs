//! From words to chunks with no division. A number is its upper words times a power of two, plus
//! its lower words. Both parts are converted, and that product and sum are then done in chunks.

use std::sync::Arc;

use super::table;
use crate::number::big::Recent;
use crate::number::words::fourier::{FourthPower, Radix, Spectrum};
use crate::number::words::trimmed;
use crate::number::{Error, effort};

/// The chunks that the least weight nearly fills. Each later one has twice as many.
const LEAST_WEIGHT: usize = 128;

/// The longest number that it pays to convert so. The weights stop growing with the longest
/// transform, and from there the time grows with the square of the length.
pub const MOST_CHUNKS: usize = 8 * FourthPower::MOST_WORDS;

/// Fills `chunks`, which are zero, with those of a number.
pub fn convert(radix: u64, words: &[u64], chunks: &mut [u64]) -> Result<(), Error> {
    let mut weights: Vec<Arc<Weight>> = Vec::new();
    if let Some(fourth_power) = FourthPower::new(radix) {
        let least = (LEAST_WEIGHT as f64 * (radix as f64).log2() / 64.0).ceil() as usize - 1;
        let mut levels = (0..).map(|level| (least << level, (2 * LEAST_WEIGHT) << level));
        while let Some((shift, capacity)) = levels.next()
            && is_split_at(shift, words)
            && capacity <= FourthPower::MOST_WORDS
        {
            weights.push(Weight::get(radix, fourth_power, shift, capacity, weights.last()));
        }
    }
    convert_parts(radix, words, &weights, chunks)
}

/// Whether the words above `shift` are enough to repay a product with that weight.
fn is_split_at(shift: usize, words: &[u64]) -> bool {
    words.len() > shift + shift / 2
}

fn convert_parts(
    radix: u64,
    words: &[u64],
    weights: &[Arc<Weight>],
    chunks: &mut [u64],
) -> Result<(), Error> {
    let Some(weight) = weights.iter().rfind(|weight| is_split_at(weight.shift, words)) else {
        table::convert(radix, words, chunks);
        return Ok(());
    };
    effort::checkpoint()?;
    let (low, high) = words.split_at(weight.shift);
    let mut upper = vec![0; (high.len() * weight.chunks.len()).div_ceil(low.len())];
    let lower = &mut chunks[..weight.chunks.len()];
    let (low, high) = effort::join(
        64 * words.len() as u64,
        || convert_parts(radix, trimmed(low), weights, lower),
        || convert_parts(radix, trimmed(high), weights, &mut upper),
    );
    low.and(high)?;
    weight.spectrum.add_product(trimmed(&upper), chunks);
    Ok(())
}

/// `2^(64 × shift)`
struct Weight {
    shift: usize,
    chunks: Vec<u64>,
    spectrum: Spectrum<FourthPower>,
}

impl Weight {
    /// The least weight, or else the square of its `root`. The shorter ones are kept.
    fn get(
        radix: u64,
        fourth_power: FourthPower,
        shift: usize,
        capacity: usize,
        root: Option<&Arc<Self>>,
    ) -> Arc<Self> {
        static RECENT: Recent<(u64, usize), Arc<Weight>> = Recent::new(0);

        RECENT.get((radix, shift)).unwrap_or_else(|| {
            let mut chunks = vec![0; capacity / 2];
            match root {
                Some(root) => root.spectrum.add_product(&root.chunks, &mut chunks),
                None => table::convert(radix, &[vec![0; shift], vec![1]].concat(), &mut chunks),
            }
            chunks.truncate(trimmed(&chunks).len());
            let spectrum = Spectrum::of(&chunks, capacity, fourth_power);
            let (bits, weight) = (8 * spectrum.bytes(), Arc::new(Self { shift, chunks, spectrum }));
            RECENT.keep((radix, shift), Arc::clone(&weight), bits as u64);
            weight
        })
    }
}
