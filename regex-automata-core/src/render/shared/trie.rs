//! The class of a character above ASCII, in three loads at most.

use super::table::*;

// A trie over the 6-bit digits of a code point gives its category: the characters that no pattern
// with this trie tells apart. The first 32 leaves are in order, so most alphabets take one load.
pub struct Trie {
    pub top: Table,
    pub middle: Table,
    pub leaves: Table,
}

pub struct Wide {
    pub categories: &'static Trie,
    pub class_of_category: Table,
}

impl Wide {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn class(&self, c: u32) -> usize {
        let (Trie { top, middle, leaves }, mut leaf) = (self.categories, (c >> 6) as usize);
        if c >= 0x800 {
            leaf = middle.get(top.get(leaf >> 6) << 6 | leaf & 63);
        }
        self.class_of_category.get(leaves.get(leaf << 6 | c as usize & 63))
    }
}
