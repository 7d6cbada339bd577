//! The search for one byte, or for a range of bytes.

use super::lanes::*;
use super::slices::*;

// The first offset from `at` on with a byte from `low` to `low + WIDTH`, or `usize::MAX`.
#[inline(never)]
pub const fn find_range<const WIDTH: u8>(bytes: &[u8], mut at: usize, low: u8) -> usize {
    while at < bytes.len() {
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
        let (Some(mut lanes), mut any, mut j) = (probed(bytes, at, 0, 0), false, 0) else { break };
        while j < LANES {
            let hit = lanes[j].wrapping_sub(low) <= WIDTH;
            (lanes[j], any, j) = (hit as u8, any | hit, j + 1);
        }
        let mut bits = if any { lane_bits(&lanes) } else { 0 };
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
