//! The values that the methods of a search return, and the iterators over matches and pieces.

use super::text_input::*;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

/// The state of a search for one pattern.
pub trait Search: Clone {
    /// The name of the item.
    const NAME: &'static str;

    /// The next match. The input must be the same each time.
    fn next_match(&mut self, input: &Input) -> Option<Range<usize>>;
}

/// A search that has yet to run. Each `KIND` is an iterator or a replacement, with a `T` of its
/// own.
#[must_use = "it is lazy, and does nothing until it is used"]
#[derive(Clone)]
pub struct Lazy<'a, S, T, const KIND: usize> {
    pub(super) input: &'a Input,
    pub(super) search: S,
    pub(super) own: T,
}

pub type Matches<'a, S> = Lazy<'a, S, (), 0>;
// With the start of the next piece, and the number of pieces left.
pub type Split<'a, S> = Lazy<'a, S, (usize, usize), 1>;
pub type SplitN<'a, S> = Lazy<'a, S, (usize, usize), 2>;

#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn lazy<S, T, const KIND: usize>(
    input: &Input,
    search: S,
    own: T,
) -> Lazy<'_, S, T, KIND> {
    Lazy { input, search, own }
}

impl<S: Search, T, const KIND: usize> fmt::Debug for Lazy<'_, S, T, KIND> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(S::NAME, KIND, out)
    }
}

#[inline]
fn describe(name: &str, kind: usize, out: &mut fmt::Formatter<'_>) -> fmt::Result {
    let kind = match kind {
        0 => "Matches",
        1 => "Split",
        2 => "SplitN",
        3 => "CaptureMatches",
        4 => "Replaced",
        _ => "ReplacedWith",
    };
    ::core::write!(out, "{}{} {{ .. }}", name, kind)
}

impl<S, T, const KIND: usize> FusedIterator for Lazy<'_, S, T, KIND> where Self: Iterator {}

impl<S: Search> Iterator for Matches<'_, S> {
    type Item = Range<usize>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Range<usize>> {
        S::next_match(&mut self.search, self.input)
    }
}

impl<'a, S: Search, const KIND: usize> Iterator for Lazy<'a, S, (usize, usize), KIND> {
    type Item = &'a Input;

    #[inline]
    fn next(&mut self) -> Option<&'a Input> {
        let found = if let 2.. = self.own.1 { S::next_match(&mut self.search, self.input) } else { None };
        piece_before(self.input, &mut self.own, found)
    }
}

#[inline]
fn piece_before<'a>(
    input: &'a Input,
    own: &mut (usize, usize),
    found: Option<Range<usize>>,
) -> Option<&'a Input> {
    let (from, left @ 1..) = *own else { return None };
    let Some(Range { start, end }) = found else {
        own.1 = 0;
        return Some(cut(input, from, input.len()));
    };
    *own = (end, left - 1);
    Some(cut(input, from, start))
}
