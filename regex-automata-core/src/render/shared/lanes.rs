//! Tests of many offsets at once, in safe code that the compiler vectorises. A *lane* is a byte that is 1 if
//! the test holds at its offset, and else 0.

use super::slices::*;
use super::words::*;

// The offsets that one round tests, in windows of 16.
pub const LANES: usize = 8 * WORD;

pub type Windows<'a, const W: usize> = [&'a [u8; W]; LANES / 16];

// Those of a round from `at`, each with the bytes that its probes reach. One that would pass the end moves
// back, so that a line takes no branch on its length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn windows<const W: usize>(bytes: &[u8], at: usize) -> Option<Windows<'_, W>> {
    let Some(last) = last_chunk(bytes) else { return None };
    let (mut all, mut k) = ([last; LANES / 16], 0);
    while k < LANES / 16 {
        let from = if at + 16 * k < bytes.len() - W { at + 16 * k } else { bytes.len() - W };
        let Some(window) = chunk_at(bytes, from) else { return None };
        (all[k], k) = (window, k + 1);
    }
    Some(all)
}

// The byte at an offset from each lane. The copy makes one long loop of a round, and hides that two probes
// overlap. Otherwise the compiler may share their bytes by shuffles, or not vectorise them at all.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn probed<const W: usize>(windows: &Windows<'_, W>, offset: usize) -> [u8; LANES] {
    let (mut all, mut k) = ([0; LANES], 0);
    let mut rest: &mut [u8] = &mut all;
    while let Some((own, later)) = rest.split_first_chunk_mut::<16>() {
        if let Some(bytes) = chunk_at(windows[k % (LANES / 16)], offset) {
            *own = *bytes;
        }
        (rest, k) = (later, k + 1);
    }
    all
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

// The offset of the lowest of `bits`, in a round from `at` whose windows end with the offset before `end`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn first_lane(bits: usize, at: usize, end: usize) -> usize {
    let lane = bits.trailing_zeros() as usize;
    let offset = at + (lane | 15) + 1;
    (if offset < end { offset } else { end }) + lane % 16 - 16
}
