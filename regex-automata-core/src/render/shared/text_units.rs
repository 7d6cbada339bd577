//! The edges of characters, in text.

// The bytes of the character that starts with `first`.
#[inline]
pub const fn width(first: u8) -> usize {
    1 + (first >= 0xC0) as usize + (first >= 0xE0) as usize + (first >= 0xF0) as usize
}

// The first offset from `at` on that splits no character.
#[inline]
pub const fn next_start(bytes: &[u8], mut at: usize) -> usize {
    while at < bytes.len() && bytes[at] & 0xC0 == 0x80 {
        at += 1;
    }
    at
}

// The start of the character that ends at `at`. At the beginning it is out of range.
#[inline]
pub const fn previous_start(bytes: &[u8], at: usize) -> usize {
    let mut at = at.wrapping_sub(1);
    while at < bytes.len() && bytes[at] & 0xC0 == 0x80 {
        at = at.wrapping_sub(1);
    }
    at
}
