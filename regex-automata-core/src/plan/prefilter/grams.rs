//! The filter for lists and dictionaries, which `shared/grams.rs` runs.

use super::frequency::thousandths;
use super::prefix::Prefix;
use super::words::{self, FOLD, WORD_BYTES, Word};
use super::{Filter, Prefilter};

pub(crate) struct Grams {
    pub(crate) length: usize,
    pub(crate) stride: usize,
    /// A gram's index in the table is the top bits of its product with this, in 64 bits.
    pub(crate) multiplier: u64,

    /// Bit `i` of an entry says that a word may start `stride - 1 - i` bytes before the gram.
    pub(crate) table: Vec<u8>,
}

const MAX_LENGTH: usize = 8;
const MAX_STRIDE: usize = 8;
/// In nanoseconds, read off "dictionary of long words".
const SAMPLE_COST: f32 = 0.55;
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

impl Grams {
    pub(super) fn best(words: &[Word], prefix: Prefix) -> Option<Prefilter> {
        let shortest = words::shortest(words).min(WORD_BYTES);
        let mut best: Option<(f32, usize, usize, u32)> = None;
        for length in 2..=shortest.min(MAX_LENGTH) {
            let stride = (shortest - length + 1).min(MAX_STRIDE);
            let count = words.len() * stride;
            let bits = (128 * count).ilog2().clamp(10, 16);
            let hits = hit_share(words, length, stride) + count as f32 / (1 << bits) as f32;
            let cost = (SAMPLE_COST + hits.min(1.0) * prefix.stop_cost()) / stride as f32;
            if best.is_none_or(|(least, ..)| cost < least) {
                best = Some((cost, length, stride, bits));
            }
        }
        let (cost, length, stride, bits) = best?;
        // The shift drops the bytes past the gram's length from the product.
        let multiplier = (MULTIPLIER >> (64 - 8 * length) | 1) << (64 - 8 * length);
        let mut table = vec![0; 1 << bits];
        for word in words {
            for offset in 0..stride {
                let hash = ((word.bytes >> (8 * offset)) as u64).wrapping_mul(multiplier);
                table[(hash >> (64 - bits)) as usize] |= 1 << (stride - 1 - offset);
            }
        }
        let filter = Filter::Grams(Self { length, stride, multiplier, table });
        Some(Prefilter::new(filter, prefix, SAMPLE_COST / stride as f32, cost))
    }
}

/// The share of samples that are some gram, judged from a few of the words.
fn hit_share(words: &[Word], length: usize, stride: usize) -> f32 {
    let (step, mut share) = (words.len().div_ceil(16), 0.0);
    for word in words.iter().step_by(step) {
        for gram in word.bytes.to_le_bytes().windows(length).take(stride) {
            // A letter makes the next of its word about twice as likely as chance would.
            let likelihood =
                |&byte: &u8| (thousandths(byte) + thousandths(byte | !FOLD)) as f32 / 500.0;
            share += gram.iter().map(likelihood).product::<f32>() / 2.0;
        }
    }
    share * step as f32
}
