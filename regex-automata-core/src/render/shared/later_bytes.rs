//! For an engine that takes a whole character in one step, where the others take each byte.

// The bytes after the one at `at` that belong with it. If they make no valid character, no match
// holds them.
#[inline]
pub const fn later_bytes(bytes: &[u8], at: usize) -> usize {
    let mut count = 1;
    while at < bytes.len()
        && count < bytes[at].leading_ones() as usize
        && count < bytes.len() - at
        && bytes[at + count] & 0xC0 == 0x80
    {
        count += 1;
    }
    count - 1
}
