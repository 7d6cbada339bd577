//! The filter for dictionaries. If every word has `length + STRIDE - 1` bytes or more, then looking
//! at `length` bytes once in each `STRIDE` meets a piece, or q-gram, of any word that is there.

use super::slices::*;

// Bit `i` of an entry of `table` says that a word may start `STRIDE - 1 - i` bytes before the gram.
pub struct Grams<const STRIDE: usize, const SIZE: usize> {
    pub length: usize,
    pub multiplier: u64,
    pub table: &'static [u8; SIZE],
}

impl<const STRIDE: usize, const SIZE: usize> Grams<STRIDE, SIZE> {
    // The starts that the gram at `at` allows. Clearing bit 5 of each byte joins most letters'
    // cases.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn sample(&self, bytes: &[u8], at: usize) -> u32 {
        let (mut word, mut rest) = (0, tail(bytes, at));
        if let Some(chunk) = chunk_at(bytes, at) {
            word = u64::from_le_bytes(*chunk);
        } else if rest.len() < self.length {
            return 0;
        } else {
            while let [earlier @ .., last] = rest {
                (word, rest) = (word << 8 | *last as u64, earlier);
            }
        }
        let hash = (word & 0xDFDF_DFDF_DFDF_DFDF).wrapping_mul(self.multiplier);
        self.table[(hash >> (64 - SIZE.trailing_zeros())) as usize % SIZE] as u32
    }

    // An offset from `at` on before which no word starts, or `usize::MAX`.
    #[inline]
    pub const fn find(&self, bytes: &[u8], mut at: usize) -> usize {
        while at < bytes.len().saturating_sub(STRIDE + self.length - 2) {
            let (mut starts, covered) = match chunk_at::<40>(bytes, at) {
                Some(window) => (
                    self.sample(window, STRIDE - 1)
                        | self.sample(window, 2 * STRIDE - 1) << STRIDE
                        | self.sample(window, 3 * STRIDE - 1) << (2 * STRIDE)
                        | self.sample(window, 4 * STRIDE - 1) << (3 * STRIDE),
                    4 * STRIDE,
                ),
                None => (self.sample(bytes, at + STRIDE - 1), STRIDE),
            };
            while starts != 0 {
                // The word's first gram and its last must agree.
                let start = at + starts.trailing_zeros() as usize;
                let first = self.sample(bytes, start) >> (STRIDE - 1);
                if first & self.sample(bytes, start + STRIDE - 1) != 0 {
                    return start;
                }
                starts &= starts - 1;
            }
            at += covered;
        }
        usize::MAX
    }
}
