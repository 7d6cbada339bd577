//! From a required literal back over what a match can hold before it.

// Goes back from `start` over bytes that have the bit in their entry of `flags`, but not past `floor`. It
// passes `most` at most: characters if `is_text`, and else bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn back_up(
    bytes: &[u8],
    floor: usize,
    mut start: usize,
    flags: &[u8; 256],
    bit: u8,
    mut most: usize,
    is_text: bool,
) -> usize {
    while start > floor && start <= bytes.len() && most > 0 && flags[bytes[start - 1] as usize] & bit != 0 {
        start -= 1;
        most -= (most != usize::MAX && (!is_text || bytes[start] & 0xC0 != 0x80)) as usize;
    }
    start
}
