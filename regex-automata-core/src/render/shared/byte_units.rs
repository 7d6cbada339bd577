//! The variant of `text_units` in which each byte is a character.

#[inline]
pub const fn width(_: u8) -> usize {
    1
}

#[inline]
pub const fn next_start(_: &[u8], at: usize) -> usize {
    at
}

#[inline]
pub const fn previous_start(_: &[u8], at: usize) -> usize {
    at.wrapping_sub(1)
}
