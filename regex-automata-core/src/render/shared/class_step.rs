//! One step of direct code, over a character that may have to be decoded.

use super::classes::*;
use super::read_text::*;

impl Classes {
    // The offset after the character at `at`, if its first byte is at least `least` and its class
    // has its bit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step(&self, bytes: &[u8], at: usize, least: u8, classes: u32) -> Option<usize> {
        if at >= bytes.len() || bytes[at] < least {
            return None;
        }
        let (class, width) = self.read(bytes, at);
        if classes.wrapping_shr(class as u32) & 1 == 0 { None } else { Some(at + width) }
    }
}
