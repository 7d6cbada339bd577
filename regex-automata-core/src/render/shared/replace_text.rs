//! Replaced text is `Display`.

use super::iterators::*;
use super::replace::*;
use super::text_input::*;
use core::cell::RefCell;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

pub type Output<'a> = fmt::Formatter<'a>;

#[inline]
pub fn put(out: &mut Output<'_>, piece: &Input) -> fmt::Result {
    out.write_str(piece)
}

// Writes `value` without the width or other options that `out` was given.
#[inline]
fn show(value: &dyn fmt::Display, out: &mut dyn fmt::Write) -> fmt::Result {
    fmt::write(out, ::core::format_args!("{}", value))
}

impl<'a, S, C: Capture<'a, S>, F: FnMut(C) -> P, P: fmt::Display> Replacer<'a, S>
    for (RefCell<F>, PhantomData<C>)
{
    #[inline]
    fn put(
        &self,
        search: &S,
        input: &'a Input,
        found: Range<usize>,
        out: &mut Output<'_>,
    ) -> fmt::Result {
        match (RefCell::try_borrow_mut(&self.0), C::of(search, input, found)) {
            (Ok(mut closure), Some(captures)) => show(&closure(captures), out),
            _ => Err(fmt::Error),
        }
    }
}

impl<'a, S: Search, R: Replacer<'a, S>, const KIND: usize> fmt::Display
    for Lazy<'a, S, (usize, R), KIND>
{
    #[inline]
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        splice(self, out)
    }
}

// Takes each piece off the front of a text, and fails if it is not there.
struct Expected<'a>(&'a str);

impl fmt::Write for Expected<'_> {
    #[inline]
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let Some(rest) = self.0.strip_prefix(piece) else { return Err(fmt::Error) };
        self.0 = rest;
        Ok(())
    }
}

impl<S, R, T: AsRef<Input> + ?Sized, const KIND: usize> PartialEq<&T>
    for Lazy<'_, S, (usize, R), KIND>
where
    Self: fmt::Display,
{
    fn eq(&self, other: &&T) -> bool {
        let mut rest = Expected(T::as_ref(other));
        ::core::matches!((show(self, &mut rest), rest.0.len()), (Ok(()), 0))
    }
}
