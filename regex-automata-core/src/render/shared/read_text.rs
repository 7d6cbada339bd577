//! From text to classes.

use super::IS_SMALL;
use super::classes::*;
use super::slices::*;
use super::text_units::*;
use super::utf8::*;

impl Classes {
    // The class and the width of the character at `at`. Past the end, that is the edge and 0.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        if at >= bytes.len() {
            (self.count, 0)
        } else if bytes[at] < 0x80 {
            (self.of_byte(bytes[at]), 1)
        } else if self.wide.class_of_category.0.is_empty() {
            (self.of_byte(bytes[at]), width(bytes[at]))
        } else {
            self.read_wide(bytes, at)
        }
    }

    // For a character of several bytes, where those are not all in one class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read_wide(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        match chunk_at(bytes, at) {
            Some(&[first @ ..0xE0, second]) if !IS_SMALL => {
                (self.wide.class((first as u32 & 0x1F) << 6 | second as u32 & 0x3F), 2)
            }
            _ => self.read_wider(bytes, at),
        }
    }

    #[inline(never)]
    const fn read_wider(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        let (c, width) = decode(bytes, at);
        (self.wide.class(c), width)
    }
}
