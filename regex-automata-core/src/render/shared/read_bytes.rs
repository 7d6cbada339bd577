//! The variant of `read_text` for bytes.

use super::classes::*;

impl Classes {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        if at < bytes.len() { (self.of_byte(bytes[at]), 1) } else { (self.count, 0) }
    }
}
