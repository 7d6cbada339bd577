//! The variant of `read_text` for a scope in which no item tells wide characters apart. It spares
//! the decoder's build time and flash.

use super::classes::*;
use super::text_units::*;

impl Classes {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&self, bytes: &[u8], at: usize) -> (usize, usize) {
        if at >= bytes.len() {
            (self.count, 0)
        } else if bytes[at] < 0x80 {
            (self.of_byte(bytes[at]), 1)
        } else {
            (self.of_byte(bytes[at]), width(bytes[at]))
        }
    }
}
