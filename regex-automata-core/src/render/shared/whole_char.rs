//! Decoding UTF-8 that may be invalid.

use super::slices::*;

// The code point and the width of a valid character of two or three bytes at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn whole_char(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    match *tail(bytes, at) {
        [a @ 0xC2..=0xDF, b @ 0x80..=0xBF, ..] => {
            Some(((a as u32 & 0x1F) << 6 | b as u32 & 0x3F, 2))
        }
        [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => {
            let c = (a as u32 & 0x0F) << 12 | (b as u32 & 0x3F) << 6 | c as u32 & 0x3F;
            if c < 0x800 || c >> 11 == 0xD800 >> 11 { None } else { Some((c, 3)) }
        }
        _ => None,
    }
}
