//! The iterator over groups, and what replacing text and replacing bytes have in common.

use super::groups::*;
use super::iterators::*;
use super::replace_text::*;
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
        let found = self.search.next_match(self.input)?;
        C::of(&self.search, self.input, found)
    }
}

#[inline]
pub fn splice<'a, S: Search, R: Replacer<'a, S>, const KIND: usize>(
    Lazy { input, search, own: (limit, replacer) }: &Lazy<'a, S, (usize, R), KIND>,
    out: &mut Output<'_>,
) -> fmt::Result {
    let (mut search, mut from, mut left) = (search.clone(), 0, *limit);
    while let Some(found) = search.next_match(input) {
        put(out, cut(input, from, found.start))?;
        (from, left) = (found.end, left.wrapping_sub(1));
        replacer.put(&search, input, found, out)?;
        if left == 0 {
            break;
        }
    }
    put(out, cut(input, from, input.len()))
}

// A template is read as in the `regex` crate: a `$` that starts no reference stands for itself, and a
// reference to no group for nothing.
impl<'a, S, C: Capture<'a, S>> Replacer<'a, S> for (&Input, PhantomData<C>) {
    #[inline]
    fn put(
        &self,
        search: &S,
        input: &'a Input,
        found: Range<usize>,
        out: &mut Output<'_>,
    ) -> fmt::Result {
        let (bytes, mut from, mut at, mut captures): (&[u8], _, _, _) =
            (AsRef::as_ref(self.0), 0, 0, None);
        while at < bytes.len() {
            at += 1;
            let Some([b'$', rest @ ..]) = bytes.get(at - 1..) else { continue };
            let Some((name, length)) = reference(rest) else {
                if let [b'$', ..] = rest {
                    put(out, cut(self.0, from, at))?;
                    (at, from) = (at + 1, at + 1);
                }
                continue;
            };
            if from + 1 < at {
                put(out, cut(self.0, from, at - 1))?;
            }
            (at, from) = (at + length, at + length);
            if name == "0" {
                put(out, cut(input, found.start, found.end))?;
                continue;
            } else if captures.is_none() {
                captures = C::of(search, input, found.start..found.end);
            }
            let Some((groups, names)) = captures.as_ref().map(C::groups) else { continue };
            let number =
                if let Ok(number) = name.parse() { number } else { number_of(names, name) };
            if let Some(text) = text_of(groups, number) {
                put(out, text)?;
            }
        }
        put(out, cut(self.0, from, at))
    }
}

// The name after a `$`, and the length of all that belongs to it.
#[inline]
fn reference(rest: &[u8]) -> Option<(&str, usize)> {
    let (braces, mut end) = (::core::matches!(rest, [b'{', ..]) as usize, 0);
    while end < rest.len()
        && if braces == 1 {
            rest[end] != b'}'
        } else {
            rest[end].is_ascii_alphanumeric() || rest[end] == b'_'
        }
    {
        end += 1;
    }
    let name = ::core::str::from_utf8(rest.get(braces..end)?).ok()?;
    if end == 0 || end + braces > rest.len() { None } else { Some((name, end + braces)) }
}
