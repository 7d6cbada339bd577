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

/// A search that has yet to run. Each `KIND` is an iterator or a replacement, with a `T` of its own.
#[must_use = "it is lazy, and does nothing until it is used"]
#[derive(Clone)]
pub struct Lazy<'a, S, T, const KIND: usize> {
    pub(super) input: &'a Input,
    pub(super) search: S,
    pub(super) own: T,
}

pub type Matches<'a, S> = Lazy<'a, S, (), 0>;
// With the start of the next piece.
pub type Split<'a, S> = Lazy<'a, S, usize, 1>;
// With that, and the number of pieces left.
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
        const KINDS: [&str; 6] =
            ["Matches", "Split", "SplitN", "CaptureMatches", "Replaced", "ReplacedWith"];
        out.write_str(S::NAME)?;
        out.debug_struct(KINDS[KIND % 6]).finish_non_exhaustive()
    }
}

impl<S, T, const KIND: usize> FusedIterator for Lazy<'_, S, T, KIND> where Self: Iterator {}

impl<S: Search> Iterator for Matches<'_, S> {
    type Item = Range<usize>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Range<usize>> {
        self.search.next_match(self.input)
    }
}

#[inline]
fn piece_before<'a>(
    input: &'a Input,
    from: &mut usize,
    found: Option<Range<usize>>,
) -> Option<&'a Input> {
    let Range { start, end } = found.unwrap_or(input.len()..usize::MAX);
    input.get(::core::mem::replace(from, end)..start)
}

impl<'a, S: Search> Iterator for Split<'a, S> {
    type Item = &'a Input;

    #[inline]
    fn next(&mut self) -> Option<&'a Input> {
        piece_before(self.input, &mut self.own, self.search.next_match(self.input))
    }
}

impl<'a, S: Search> Iterator for SplitN<'a, S> {
    type Item = &'a Input;

    #[inline]
    fn next(&mut self) -> Option<&'a Input> {
        self.own.1 = self.own.1.checked_sub(1)?;
        let found = if self.own.1 == 0 { None } else { self.search.next_match(self.input) };
        piece_before(self.input, &mut self.own.0, found)
    }
}
