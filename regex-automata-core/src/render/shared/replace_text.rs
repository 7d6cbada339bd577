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
        let (Ok(mut closure), Some(captures)) =
            (self.0.try_borrow_mut(), C::of(search, input, found))
        else {
            return Err(fmt::Error);
        };
        ::core::write!(out, "{}", closure(captures))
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
        self.0 = self.0.strip_prefix(piece).ok_or(fmt::Error)?;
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
        fmt::write(&mut rest, ::core::format_args!("{}", self)).is_ok() && rest.0.is_empty()
    }
}
