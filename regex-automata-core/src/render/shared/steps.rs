//! The shared steps of direct code. A set of bytes is an argument, so each step is compiled once,
//! however many sets there are. A release build inlines each call, and folds the set into the code.

// The byte at `at`, or 256 at the end of the input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn peek(bytes: &[u8], at: usize) -> usize {
    if at < bytes.len() { bytes[at] as usize } else { 256 }
}

// Whether the byte at `at` has the bit in its entry of `flags`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn has(bytes: &[u8], at: usize, flags: &[u8; 256], bit: u8) -> bool {
    at < bytes.len() && flags[bytes[at] as usize] & bit != 0
}

// Moves past one byte from each range, and says whether they were there. `ranges` has the least and
// the greatest byte of each, side by side.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn literal(bytes: &[u8], at: &mut usize, mut ranges: &[u8]) -> bool {
    let Some((_, rest)) = bytes.split_at_checked(*at) else { return false };
    let Some((mut literal, _)) = rest.split_at_checked(ranges.len() >> 1) else { return false };
    while let (&[byte, ref others @ ..], &[low, high, ref later @ ..]) = (literal, ranges) {
        if byte.wrapping_sub(low) > high.wrapping_sub(low) {
            return false;
        }
        (literal, ranges, *at) = (others, later, at.wrapping_add(1));
    }
    true
}
