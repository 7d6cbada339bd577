//! Decoding UTF-8 that is known to be valid.

use super::slices::*;

// The code point and the width of the character of several bytes at `at`.
#[inline]
pub const fn decode(bytes: &[u8], at: usize) -> (u32, usize) {
    let (bits, width) = match *tail(bytes, at) {
        [a @ ..0xE0, b, ..] => ([b, a & 0x1F, 0, 0], 2),
        [a @ ..0xF0, b, c, ..] => ([c, b, a & 0x0F, 0], 3),
        [a, b, c, d, ..] => ([d, c, b, a & 0x07], 4),
        _ => ([0; 4], 1),
    };
    let bits = u32::from_le_bytes(bits);
    (bits & 0x3F | bits >> 2 & 0xFC0 | bits >> 4 & 0x3_F000 | bits >> 6 & 0x1C_0000, width)
}
