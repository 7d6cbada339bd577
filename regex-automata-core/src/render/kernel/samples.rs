//! The searches for landmarks that take no vectors: grams and stretches.

use crate::plan::byte_set::ByteSet;
use crate::plan::prefilter::{FOLD, Grams};
use crate::render::{Code, INLINE, Module, Name, code};

impl Module<'_> {
    /// `fn(bytes, at) -> usize`: an offset from `at` on before which no word starts, or
    /// `usize::MAX`.
    pub(crate) fn gram_search(&self, grams: &Grams) -> Name {
        let &Grams { length, stride, factor, bits, .. } = grams;
        self.define("landmark", || {
            let (table, size) = (Code::byte_string(&grams.table), grams.table.len());
            code! { [self: chunk_at; INLINE, size, table, fold = u64::from_le_bytes([FOLD; 8]),
                 factor, bits, length, stride]
                #INLINE
                const fn starts_by(word: u64) -> u32 {
                    const TABLE: &[u8; #size] = #table;
                    TABLE[((word & #fold).wrapping_mul(#factor) >> (64 - #bits)) as usize] as u32
                }
                /// The starts that the gram at `at` allows, where it may be among the last bytes.
                #INLINE
                const fn sample(bytes: &[u8], at: usize) -> u32 {
                    if let Some(word) = #chunk_at(bytes, at) {
                        return starts_by(u64::from_le_bytes(*word));
                    } else if bytes.len().saturating_sub(at) < #length {
                        return 0;
                    }
                    let (mut word, mut end) = (0, bytes.len());
                    while end > at {
                        (word, end) = ((word << 8) | bytes[end - 1] as u64, end - 1);
                    }
                    starts_by(word)
                }
                #[inline]
                const fn landmark(bytes: &[u8], mut at: usize) -> usize {
                    const STRIDE: usize = #stride;
                    while at < bytes.len().saturating_sub(STRIDE + #length - 2) {
                        let (mut starts, mut covered) = (0, STRIDE);
                        if let Some(window) = #chunk_at::<{ 4 * STRIDE + 7 }>(bytes, at) {
                            starts = sample(window, STRIDE - 1)
                                | (sample(window, 2 * STRIDE - 1) << STRIDE)
                                | (sample(window, 3 * STRIDE - 1) << (2 * STRIDE))
                                | (sample(window, 4 * STRIDE - 1) << (3 * STRIDE));
                            covered = 4 * STRIDE;
                        } else {
                            starts = sample(bytes, at + STRIDE - 1);
                        }
                        while starts != 0 {
                            // The word's first gram and its last must agree.
                            let start = at + starts.trailing_zeros() as usize;
                            let first = sample(bytes, start) >> (STRIDE - 1);
                            if first & sample(bytes, start + STRIDE - 1) != 0 {
                                return start;
                            }
                            starts &= starts - 1;
                        }
                        at += covered;
                    }
                    usize::MAX
                }
            }
        })
    }

    /// Likewise, for a row of sets. Bit `i` of `misses` is clear if the last `i + 1` bytes fit its
    /// first sets. The bits above the row keep that answer for the seven offsets before.
    pub(crate) fn stretch_search(&self, sets: &[ByteSet]) -> Name {
        self.define("landmark", || {
            let misses = |byte| {
                sets.iter()
                    .enumerate()
                    .map(|(i, set)| u32::from(!set.contains(byte)) << i)
                    .sum::<u32>()
            };
            let steps = (0..8_usize)
                .map(|i| code!([i, shift = 7 - i] | (MISSES[chunk[#i] as usize] << #shift)));
            code! { [self: chunk_at; table = Code::list((0..=255).map(misses), ","),
                 steps = Code::list(steps, ""), last = sets.len() - 1]
                #[inline]
                const fn landmark(bytes: &[u8], mut at: usize) -> usize {
                    const MISSES: &[u32; 256] = &[#table];
                    let mut misses = u32::MAX;
                    while let Some(chunk) = #chunk_at::<8>(bytes, at) {
                        misses = (misses << 8) | (0 #steps);
                        let ends = !(misses >> #last) as u8;
                        if ends != 0 {
                            return at + ends.leading_zeros() as usize - #last;
                        }
                        at += 8;
                    }
                    while at < bytes.len() {
                        misses = (misses << 1) | MISSES[bytes[at] as usize];
                        if (misses >> #last) & 1 == 0 {
                            return at - #last;
                        }
                        at += 1;
                    }
                    usize::MAX
                }
            }
        })
    }
}
