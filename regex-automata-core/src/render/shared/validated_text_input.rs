//! The variant of `text_input` for Rust 1.85, where a `const fn` can cut text only by validating it
//! again.

pub type Input = str;

#[inline]
pub const fn cut(input: &Input, start: usize, end: usize) -> &Input {
    let Some((head, _)) = input.as_bytes().split_at_checked(end) else { return "" };
    let Some((_, part)) = head.split_at_checked(start) else { return "" };
    if let Ok(text) = ::core::str::from_utf8(part) { text } else { "" }
}
