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
        let mut table = self.narrow;
        if !IS_SMALL {
            return if table.len() > 255 { table[byte as usize] as usize } else { 0 };
        }
        while let [earlier @ .., first, class] = table {
            if *first <= byte {
                return *class as usize;
            }
            table = earlier;
        }
        0
    }
}
