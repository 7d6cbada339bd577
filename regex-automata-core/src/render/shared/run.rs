//! A run of bytes from a set that is an argument. A release build folds the set into each call.

// The end of the run of bytes that have the bit in their entry of `flags`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn run(bytes: &[u8], mut at: usize, flags: &[u8; 256], bit: u8) -> usize {
    while at < bytes.len() && flags[bytes[at] as usize] & bit != 0 {
        at += 1;
    }
    at
}
