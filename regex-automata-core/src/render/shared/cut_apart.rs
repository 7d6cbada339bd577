//! For small code: one copy of the checks for all groups.

use super::text_input::*;

#[inline(never)]
pub const fn cut_apart(input: &Input, start: usize, end: usize) -> &Input {
    cut(input, start, end)
}
