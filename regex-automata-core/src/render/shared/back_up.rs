//! From a required literal back over what a match can hold before it.

// Goes back from `start` over bytes that have the bit in their entry of `flags`, but not past
// `floor`. It passes `most` at most: characters if `is_text`, and else bytes.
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
    while start > floor && most > 0 {
        let before = start - 1;
        let byte = if before < bytes.len() { bytes[before] } else { break };
        if flags[byte as usize] & bit == 0 {
            break;
        }
        start = before;
        most -= (most != usize::MAX && (!is_text || byte & 0xC0 != 0x80)) as usize;
    }
    start
}
