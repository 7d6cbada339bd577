//! Tests of many offsets at once, in safe code that the compiler vectorises. A *lane* is a byte
//! that is 1 if the test holds at its offset, and else 0.

use super::slices::*;
use super::words::*;

// The offsets that one round tests, in windows of 16.
pub const LANES: usize = 8 * WORD;

// For a round from `at`, the byte at an offset from each lane. A window with less than `reach`
// bytes after it moves back, so that a line takes no branch on its length. The copy makes one long
// loop of a round, and hides that two probes overlap: the compiler would share their bytes by
// shuffles, or not vectorise them at all.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn probed(bytes: &[u8], mut at: usize, offset: usize, reach: usize) -> Option<[u8; LANES]> {
    let (mut all, width) = ([0_u8; LANES], reach.wrapping_add(16));
    let (mut rest, Some(last)): (&mut [u8], _) = (&mut all, bytes.len().checked_sub(width)) else {
        return None;
    };
    while let Some((own, later)) = rest.split_first_chunk_mut::<16>() {
        let Some((_, from)) = bytes.split_at_checked(if at < last { at } else { last }) else { return None };
        let Some((window, _)) = from.split_at_checked(width) else { return None };
        let Some(lanes) = chunk_at(window, offset) else { return None };
        (*own, rest, at) = (*lanes, later, at.wrapping_add(16));
    }
    Some(all)
}

// A bit for each lane. The product gathers those of a word in its highest bits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn lane_bits(lanes: &[u8; LANES]) -> usize {
    let (mut bits, mut j) = (0_usize, 0);
    while let Some(word) = chunk_at(lanes, j) {
        let gathered = usize::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080_u64 as usize);
        (bits, j) = (bits | gathered >> (LANES - WORD) << j, j + WORD);
    }
    bits
}

// The offset of the lowest of `bits`, in a round from `at` whose windows end with the offset before
// `end`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn first_lane(bits: usize, at: usize, end: usize) -> usize {
    let lane = bits.trailing_zeros() as usize;
    let offset = at + (lane | 15) + 1;
    (if offset < end { offset } else { end }) + lane % 16 - 16
}
