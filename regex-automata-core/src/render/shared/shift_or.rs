//! The filter for one literal of common sets of bytes, by the shift-or algorithm.

use super::slices::*;

// Bit `i` of a byte's entry is set if the byte is not in set `i`. The literal has `LAST + 1` sets.
pub struct ShiftOr<const LAST: usize>(pub &'static [u32; 256]);

impl<const LAST: usize> ShiftOr<LAST> {
    // The first offset from `at` on at which the literal fits, or `usize::MAX`. Bit `i` of `misses`
    // is clear if the last `i + 1` bytes fit, and the bits above the literal keep the seven answers
    // before.
    #[inline]
    pub const fn find(&self, bytes: &[u8], mut at: usize) -> usize {
        let mut misses = u32::MAX;
        while let Some(chunk) = chunk_at::<8>(bytes, at) {
            let (mut more, mut i) = (0, 0);
            while i < 8 {
                (more, i) = (more << 1 | self.0[chunk[i] as usize], i + 1);
            }
            misses = misses << 8 | more;
            let ends = !(misses >> LAST) as u8;
            if ends != 0 {
                return at + ends.leading_zeros() as usize - LAST;
            }
            at += 8;
        }
        while at < bytes.len() {
            misses = misses << 1 | self.0[bytes[at] as usize];
            if misses >> LAST & 1 == 0 {
                return at - LAST;
            }
            at += 1;
        }
        usize::MAX
    }
}
