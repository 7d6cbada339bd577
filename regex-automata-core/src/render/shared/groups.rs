//! The groups of a match.

use super::text_input::*;
use core::fmt;
use core::ops::Range;

// `tags` has the start and the end of each group from 1 on, or `usize::MAX` if it took no part.
pub struct Groups<'a, T: ?Sized = [usize]> {
    pub input: &'a Input,
    pub start: usize,
    pub end: usize,
    pub tags: T,
}

// A derive would take longer to check.
impl<T: Copy> Copy for Groups<'_, T> {}

#[automatically_derived]
impl<T: Copy> Clone for Groups<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

// By number, from group 1 on. An unnamed group has "".
pub type Names = &'static [&'static str];

#[inline]
pub const fn span_of(groups: &Groups<'_>, group: usize) -> Option<Range<usize>> {
    let (tags, end) = (&groups.tags, group.saturating_mul(2).wrapping_sub(1));
    if group == 0 {
        Some(groups.start..groups.end)
    } else if end < tags.len() && tags[end] != usize::MAX {
        Some(tags[end.saturating_sub(1)]..tags[end])
    } else {
        None
    }
}

#[inline]
pub const fn text_of<'a>(groups: &Groups<'a>, group: usize) -> Option<&'a Input> {
    let Some(Range { start, end }) = span_of(groups, group) else { return None };
    Some(cut(groups.input, start, end))
}

#[inline]
pub fn number_of(names: Names, name: &str) -> usize {
    let mut number = names.len();
    while number > 0 && names.get(number - 1) != Some(&name) {
        number -= 1;
    }
    if number == 0 || name.is_empty() { usize::MAX } else { number }
}

#[inline]
#[track_caller]
pub fn indexed<'a>(groups: &Groups<'a>, group: usize, index: &dyn fmt::Debug) -> &'a Input {
    let Some(text) = text_of(groups, group) else {
        ::core::panic!("the match has no group {:?}", index)
    };
    text
}

#[inline]
pub fn are_equal(a: &Groups<'_>, b: &Groups<'_>) -> bool {
    a.start == b.start && a.tags == b.tags && text_of(a, 0) == text_of(b, 0)
}
