//! A list of numbers as a byte string, which rustc reads far faster.

// Each entry is `.1` bytes wide, and little-endian.
pub struct Table(pub &'static [u8], pub usize);

impl Table {
    // An index out of range gives 0, so there is no panic to link.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn get(&self, index: usize) -> usize {
        let (bytes, at) = (self.0, index.wrapping_mul(self.1));
        let length = bytes.len();
        if at >= length {
            0
        } else if self.1 == 1 || at + 1 >= length {
            bytes[at] as usize
        } else if self.1 == 2 || at + 2 >= length {
            u16::from_le_bytes([bytes[at], bytes[at + 1]]) as usize
        } else {
            u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], 0]) as usize
        }
    }
}
