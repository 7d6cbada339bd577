//! The variant of `text_input` for bytes.

pub type Input = [u8];

#[inline]
pub const fn cut(input: &Input, start: usize, end: usize) -> &Input {
    let Some((head, _)) = input.split_at_checked(end) else { return &[] };
    let Some((_, part)) = head.split_at_checked(start) else { return &[] };
    part
}
