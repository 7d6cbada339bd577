//! Input that is text.

pub type Input = str;

// The text between two offsets, or none if they do not fit.
#[inline]
pub const fn cut(input: &Input, start: usize, end: usize) -> &Input {
    let Some((head, _)) = input.split_at_checked(end) else { return "" };
    let Some((_, part)) = head.split_at_checked(start) else { return "" };
    part
}
