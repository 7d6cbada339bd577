//! The search for one byte, or for a range of bytes.

use super::lanes::*;
use super::slices::*;

// The first offset from `at` on with a byte from `low` to `low + WIDTH`, or `usize::MAX`.
#[inline(never)]
pub const fn find_range<const WIDTH: u8>(bytes: &[u8], mut at: usize, low: u8) -> usize {
    while at < bytes.len() && bytes.len() >= 16 {
        while let Some(block) = chunk_at::<128>(bytes, at) {
            let (mut any, mut j) = (false, 0);
            while j < 128 {
                (any, j) = (any | (block[j].wrapping_sub(low) <= WIDTH), j + 1);
            }
            if any {
                break;
            }
            at += 128;
        }
        let (mut lanes, mut k) = ([0; LANES], 0);
        while k < LANES {
            let (Some(window), mut j) = (window(bytes, at + k, 16), 0) else { return at };
            while j < 16 {
                (lanes[k + j], j) = ((window[j].wrapping_sub(low) <= WIDTH) as u8, j + 1);
            }
            k += 16;
        }
        let mut bits = lane_bits(&lanes);
        while bits != 0 {
            let found = first_lane(bits, at, bytes.len());
            if found >= at {
                return found;
            }
            bits &= bits - 1;
        }
        at += LANES;
    }
    while at < bytes.len() {
        if bytes[at].wrapping_sub(low) <= WIDTH {
            return at;
        }
        at += 1;
    }
    usize::MAX
}
