//! The classes of characters that a pattern tells apart.

use super::IS_SMALL;
use super::trie::*;

pub struct Classes {
    // The class of each byte. Small code has each range of bytes as its first byte and its class.
    pub narrow: &'static [u8],
    pub wide: Wide,
    // This number stands for the edge of the input.
    pub count: usize,
}

impl Classes {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn of_byte(&self, byte: u8) -> usize {
        let (table, mut at) = (self.narrow, byte as usize);
        if IS_SMALL {
            at = table.len().wrapping_sub(2);
            while at < table.len() && table[at] > byte {
                at = at.wrapping_sub(2);
            }
            at = at.wrapping_add(1);
        } else if table.len() < 256 {
            return 0;
        }
        if at < table.len() { table[at] as usize } else { 0 }
    }
}
