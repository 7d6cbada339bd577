//! Skips a run a word at a time, for a set that arithmetic on a word can test.

use super::run::*;
use super::slices::*;
use super::words::*;

// The set is the union of some ranges of ASCII, or if `negated` all other bytes. `bands` has three
// entries for each range: the bits to set in a byte first, and what must be added for its high bit
// to show that it has reached the range, and has passed it. No sum carries out of its byte.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn word_run(
    bytes: &[u8],
    mut at: usize,
    flags: &[u8; 256],
    bit: u8,
    bands: &[u8],
    negated: bool,
) -> usize {
    while let Some(chunk) = chunk_at(bytes, at) {
        let (word, mut hits, mut bands) = (usize::from_le_bytes(*chunk), 0_usize, bands);
        while let &[fold, reach, pass, ref later @ ..] = bands {
            let low = word & !HIGH_BITS | ONES.wrapping_mul(fold as usize);
            let reached = low.wrapping_add(ONES.wrapping_mul(reach as usize));
            hits |= reached ^ low.wrapping_add(ONES.wrapping_mul(pass as usize));
            bands = later;
        }
        let stops = (if negated { hits & !word } else { !hits | word }) & HIGH_BITS;
        if stops != 0 {
            return at.wrapping_add(stops.trailing_zeros() as usize >> 3);
        }
        at += WORD;
    }
    run(bytes, at, flags, bit)
}
