//! The variant of `read_text` for bytes among which UTF-8 is decoded. Each byte is one step.

use super::IS_SMALL;
use super::classes::*;
use super::completions::*;
use super::slices::*;

// The code point of the valid character that starts at `at`, or else the byte's own number.
pub const fn decode(bytes: &[u8], at: usize) -> (u32, usize) {
    let (mut known, mut count, rest) = ([0; 4], 0, tail(bytes, at));
    while count < 4 && count < rest.len() && (count == 0 || rest[count] & 0xC0 == 0x80) {
        known[count] = rest[count];
        count += 1;
    }
    let (low, high) = completions(known);
    (if low == high { low } else { 0xDC00 + known[0] as u32 }, 1)
}

impl Classes {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        if at >= bytes.len() {
            (self.count, 0)
        } else if bytes[at] < if IS_SMALL { 0x80 } else { 0xC2 } {
            (self.of_byte(bytes[at]), 1)
        } else {
            self.read_wide(bytes, at)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read_wide(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        let class = match *tail(bytes, at) {
            [byte @ ..0xC2, ..] if !IS_SMALL => self.of_byte(byte),
            [first @ ..0xE0, second @ 0x80..0xC0, ..] if !IS_SMALL => {
                self.wide.class((first as u32 & 0x1F) << 6 | second as u32 & 0x3F)
            }
            _ => self.read_wider(bytes, at),
        };
        (class, 1)
    }

    #[inline(never)]
    const fn read_wider(&self, bytes: &[u8], at: usize) -> usize {
        self.wide.class(decode(bytes, at).0)
    }
}
