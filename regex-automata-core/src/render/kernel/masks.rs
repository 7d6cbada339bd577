//! A bit for each byte of a block or of a short input, for each of several sets.

use crate::plan::byte_set::ByteSet;
use crate::render::{Code, INLINE, Module, Name, code};

impl Module<'_> {
    /// `fn(&[u8; 64]) -> [u64; 8]`, for up to eight sets, without vectors. Each set has a byte of
    /// a word, so one addition for each byte serves them all. The words are then transposed.
    pub(crate) fn masks_by_table(&self, sets: &[ByteSet]) -> Name {
        self.define("masks_by_table", || {
            let flag = |byte, (i, set): (usize, &ByteSet)| u64::from(set.contains(byte)) << (8 * i);
            let flags =
                (0..=255).map(|byte| sets.iter().enumerate().map(|it| flag(byte, it)).sum::<u64>());
            code! { [INLINE, flags = Code::list(flags, ",")]
                #INLINE
                const fn masks_by_table(block: &[u8; 64]) -> [u64; 8] {
                    const FLAGS: &[u64; 256] = &[#flags];
                    #INLINE
                    const fn eight(block: &[u8; 64], at: usize) -> u64 {
                        let (mut word, mut i) = (0, 8);
                        while i > 0 {
                            i -= 1;
                            word = 2 * word + FLAGS[block[at + i] as usize];
                        }
                        word
                    }
                    #INLINE
                    const fn swap(a: u64, b: u64, bits: u32) -> (u64, u64) {
                        let differ = ((a >> bits) ^ b) & (u64::MAX / ((1 << bits) + 1));
                        (a ^ (differ << bits), b ^ differ)
                    }
                    let (a, b) = swap(eight(block, 0), eight(block, 8), 8);
                    let (c, d) = swap(eight(block, 16), eight(block, 24), 8);
                    let (e, f) = swap(eight(block, 32), eight(block, 40), 8);
                    let (g, h) = swap(eight(block, 48), eight(block, 56), 8);
                    let ((a, c), (b, d)) = (swap(a, c, 16), swap(b, d, 16));
                    let ((e, g), (f, h)) = (swap(e, g, 16), swap(f, h, 16));
                    let ((a, e), (b, f)) = (swap(a, e, 32), swap(b, f, 32));
                    let ((c, g), (d, h)) = (swap(c, g, 32), swap(d, h, 32));
                    [a, b, c, d, e, f, g, h]
                }
            }
        })
    }

    /// `fn::<N, V>(&[u8]) -> [u64; _]`, for 8 to 64 bytes. Bits past their end may be set. Less
    /// than a vector is pieced together from words, of which one that would pass the end is moved
    /// back.
    pub(crate) fn short_masks(&self, sets: &[ByteSet]) -> Name {
        self.define("short_masks", || {
            code! { [self: vector, chunk_at; count = sets.len(), masks = self.masks_of(sets)]
                #[inline(always)]
                fn short_masks<const N: usize, V: #vector<N>>(bytes: &[u8]) -> [u64; #count] {
                    #[inline(always)]
                    fn word(bytes: &[u8], at: usize) -> u64 {
                        let from = ::core::cmp::min(at, bytes.len().wrapping_sub(8));
                        let Some(word) = #chunk_at(bytes, from) else { return 0 };
                        u64::from_le_bytes(*word).wrapping_shr(8 * (at - from) as u32)
                    }
                    if bytes.len() <= N {
                        lane_masks(V::from_words([word(bytes, 0), word(bytes, 8), word(bytes, 16), word(bytes, 24)]))
                    } else if bytes.len() <= 32 {
                        #masks::<N, V>(bytes, 32)
                    } else {
                        #masks::<N, V>(bytes, 64)
                    }
                }
            }
        })
    }

    /// `fn::<N, V>(&[u8]) -> [u128; _]`, for 64 to 127 bytes.
    pub(crate) fn long_masks(&self, sets: &[ByteSet]) -> Name {
        self.define("long_masks", || {
            code! { [self: last_chunk, vector; count = sets.len(), masks = self.masks_of(sets)]
                #[inline(always)]
                fn long_masks<const N: usize, V: #vector<N>>(bytes: &[u8]) -> [u128; #count] {
                    let Some(first) = bytes.first_chunk::<64>() else { return [0; #count] };
                    let Some(last) = #last_chunk::<64>(bytes) else { return [0; #count] };
                    let (low, high) = (#masks::<N, V>(first, 64), #masks::<N, V>(last, 64));
                    let (mut masks, mut i) = ([0; #count], 0);
                    while i < #count {
                        let high = (high[i] >> 1).wrapping_shr(!bytes.len() as u32);
                        masks[i] = low[i] as u128 | (high as u128) << 64;
                        i += 1;
                    }
                    masks
                }
            }
        })
    }

    /// `fn::<N, V>(&[u8], most) -> [u64; _]`, for `N` to `most` bytes, with no branch on their
    /// number: a vector that would pass the end is moved back. `lane_masks` comes with it.
    pub(crate) fn masks_of(&self, sets: &[ByteSet]) -> Name {
        self.define("masks_of", || {
            let tests = sets.iter().map(|&set| self.lanes_in(set));
            let tests = tests.map(|test| code!([test] #test(lanes).mask() as u64));
            let updates = (0..sets.len()).map(|i| code!([i] masks[#i] |= more[#i] << at;));
            code! { [self: vector, chunk_at; count = sets.len(),
                 tests = Code::list(tests, ","),
                 updates = Code::list(updates, "")]
                #[inline(always)]
                fn lane_masks<const N: usize, V: #vector<N>>(lanes: V) -> [u64; #count] { [#tests] }
                #[inline(always)]
                fn masks_of<const N: usize, V: #vector<N>>(
                    bytes: &[u8], most: usize,
                ) -> [u64; #count] {
                    let (mut masks, mut offset) = ([0; #count], 0);
                    while offset < most {
                        let last = bytes.len().wrapping_sub(N);
                        let at = if offset + N < most && offset < last { offset } else { last };
                        if let Some(chunk) = #chunk_at(bytes, at) {
                            let more = lane_masks(V::load(chunk));
                            #updates
                        }
                        offset += N;
                    }
                    masks
                }
            }
        })
    }
}
