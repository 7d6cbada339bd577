//! Tests of many offsets at once, in safe code that the compiler vectorises. A *lane* is a byte that is 1 if
//! the test holds at its offset, and else 0.

use super::slices::*;
use super::words::*;

// The offsets that one round tests, in windows of 16.
pub const LANES: usize = 8 * WORD;

// A window that would leave less than `room` moves back, so that a line takes no branch on its length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn window(bytes: &[u8], at: usize, room: usize) -> Option<&[u8; 16]> {
    let last = bytes.len().wrapping_sub(room);
    chunk_at(bytes, if at < last { at } else { last })
}

// A bit for each lane. The product gathers those of a word in its highest bits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn lane_bits(lanes: &[u8; LANES]) -> usize {
    let (mut any, mut j, mut bits) = (0_u8, 0, 0_usize);
    while j < LANES {
        (any, j) = (any | lanes[j], j + 1);
    }
    if any == 0 {
        return 0;
    }
    while let Some(word) = chunk_at(lanes, j.wrapping_sub(WORD)) {
        let gathered = usize::from_le_bytes(*word).wrapping_mul(0x0102_0408_1020_4080_u64 as usize);
        (bits, j) = (bits << WORD | gathered >> (LANES - WORD), j - WORD);
    }
    bits
}

// The offset of the lowest of `bits`, in a round from `at` whose windows end with the offset before `end`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn first_lane(bits: usize, at: usize, end: usize) -> usize {
    let lane = bits.trailing_zeros() as usize;
    let offset = at + (lane | 15) + 1;
    (if offset < end { offset } else { end }) + lane % 16 - 16
}
