//! The variant of `replace_text` for bytes: the pieces go to a closure.

use super::iterators::*;
use super::replace::*;
use super::text_input::*;
use core::cell::RefCell;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

pub type Output<'a> = dyn FnMut(&[u8]) + 'a;

#[inline]
pub fn put(out: &mut Output<'_>, piece: &Input) -> fmt::Result {
    out(piece);
    Ok(())
}

impl<'a, S, C: Capture<'a, S>, F: FnMut(C) -> P, P: AsRef<[u8]>> Replacer<'a, S>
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
        put(out, closure(captures).as_ref())
    }
}

impl<'a, S: Search, R: Replacer<'a, S>, const KIND: usize> Lazy<'a, S, (usize, R), KIND> {
    /// Calls the closure with each piece of the result, in order.
    #[inline]
    pub fn write_to<F: FnMut(&[u8])>(&self, mut sink: F) {
        let (Ok(()) | Err(fmt::Error)) = splice(self, &mut sink);
    }
}

impl<'a, S: Search, R: Replacer<'a, S>, T: AsRef<Input> + ?Sized, const KIND: usize> PartialEq<&T>
    for Lazy<'a, S, (usize, R), KIND>
{
    fn eq(&self, other: &&T) -> bool {
        let mut rest = Some(T::as_ref(other));
        self.write_to(|piece| rest = rest.and_then(|rest| rest.strip_prefix(piece)));
        ::core::matches!(rest, Some([]))
    }
}
