//! The iterator over groups, and what replacing text and replacing bytes have in common.
//!
//! rustc checks a function with bounds several times as slowly as one without, so those do little.

use super::groups::*;
use super::iterators::*;
use super::replace_text::*;
use super::template::*;
use super::text_input::*;
use core::cell::RefCell;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

/// The struct of groups that goes with the search `S`.
pub trait Capture<'a, S>: Sized {
    /// For a match that the search has found.
    fn of(search: &S, input: &'a Input, found: Range<usize>) -> Option<Self>;

    /// Their offsets and their names.
    fn groups(&self) -> (&Groups<'a>, Names);
}

/// What stands in for each match.
pub trait Replacer<'a, S> {
    /// Writes it for one match.
    fn put(
        &self,
        search: &S,
        input: &'a Input,
        found: Range<usize>,
        out: &mut Output<'_>,
    ) -> fmt::Result;
}

pub type CaptureMatches<'a, S, C> = Lazy<'a, S, PhantomData<C>, 3>;
// With the most matches to replace, where 0 is all.
pub type Replaced<'a, S, C> = Lazy<'a, S, (usize, (&'a Input, PhantomData<C>)), 4>;
// Writing has only `&self`, and the closure may be `FnMut`, so it is kept in a cell.
pub type ReplacedWith<'a, S, C, F> = Lazy<'a, S, (usize, (RefCell<F>, PhantomData<C>)), 5>;

impl<'a, S: Search, C: Capture<'a, S>> Iterator for CaptureMatches<'a, S, C> {
    type Item = C;

    #[inline]
    fn next(&mut self) -> Option<C> {
        match S::next_match(&mut self.search, self.input) {
            Some(found) => C::of(&self.search, self.input, found),
            None => None,
        }
    }
}

#[inline]
pub fn splice<'a, S: Search, R: Replacer<'a, S>, const KIND: usize>(
    Lazy { input, search, own: (limit, replacer) }: &Lazy<'a, S, (usize, R), KIND>,
    out: &mut Output<'_>,
) -> fmt::Result {
    let (mut search, mut from, mut left) = (S::clone(search), 0, *limit);
    while let Some(found) = S::next_match(&mut search, input) {
        let Ok(()) = put(out, cut(input, from, found.start)) else { return Err(fmt::Error) };
        (from, left) = (found.end, usize::wrapping_sub(left, 1));
        let Ok(()) = R::put(replacer, &search, input, found, out) else { return Err(fmt::Error) };
        if let 0 = left {
            break;
        }
    }
    put(out, cut(input, from, Input::len(input)))
}

impl<'a, S, C: Capture<'a, S>> Replacer<'a, S> for (&Input, PhantomData<C>) {
    #[inline]
    fn put(
        &self,
        search: &S,
        input: &'a Input,
        found: Range<usize>,
        out: &mut Output<'_>,
    ) -> fmt::Result {
        match if next_dollar(self.0, 0).is_some() { C::of(search, input, found) } else { None } {
            Some(captures) => expand(self.0, C::groups(&captures), out),
            None => put(out, self.0),
        }
    }
}
