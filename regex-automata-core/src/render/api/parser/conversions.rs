//! The functions and traits that turn text into fields. Each is written only if a field needs it.
//!
//! A trait's name is its error message, since `#[diagnostic::…]` does not resolve under
//! `no_implicit_prelude`.

use super::definition::{Conversion, Field, Wrapper};
use crate::Alphabet;
use crate::plan::parser::FieldGroups;
use crate::render::shared::can_split_str_in_const;
use crate::render::{Code, INLINE, code};

/// The first items of a private module.
pub(crate) fn conversions<'a>(
    fields: &[&Field],
    mut plans: impl Iterator<Item = &'a FieldGroups>,
    alphabet: &Alphabet,
    is_small: bool,
) -> Code {
    let needs_check = plans.any(|groups| groups.fields.iter().any(|text| text.needs_check));
    let is_text = *alphabet == Alphabet::Text;
    let mut items = code! { [input = if is_text { "str" } else { "[u8]" }]
        use ::core::marker::PhantomData;
        use ::core::option::Option::{self, None, Some};
        use ::core::primitive::{bool, str, u8, u32, u64, u128, usize};
        use ::core::result::Result::{self, Err, Ok};
        type Input = #input;
    };
    let mut written = Vec::new();
    let mut add = |name: &'static str, write: &dyn Fn() -> Code| {
        if !written.contains(&name) {
            written.push(name);
            items.push(&write());
        }
    };
    let (is_const, magnitude) = (fields.iter().all(|field| field.is_const()), magnitude(fields));
    for field in fields {
        match field.conversion {
            Conversion::Bytes => add("cut_bytes", &cut_bytes),
            Conversion::Integer { magnitude: own, .. } => {
                add("digits", &|| digits(magnitude, is_small));
                if needs_check {
                    add("number", &|| number(is_small));
                }
                if own.is_none() {
                    add("cut_bytes", &cut_bytes);
                    add("number", &|| number(is_small));
                    add("integer", &integer_alias);
                }
            }
            _ => {
                if !is_text || is_const && !can_split_str_in_const() {
                    add("cut_bytes", &cut_bytes);
                    add("utf8", &utf8);
                }
                add("cut", &|| cut(is_text, is_const));
            }
        }
        match field.conversion {
            Conversion::With(_) => add("with", &with),
            Conversion::FromStr => add("from_str", &|| from_str(is_text)),
            Conversion::Traits => add("by_traits", &|| by_traits(is_text)),
            _ => {}
        }
        if field.wrapper == Wrapper::Alias {
            add("Optional", &option_alias);
        }
    }
    items
}

/// One unsigned type that is wide enough for all the integers, so that one function reads them.
fn magnitude(fields: &[&Field]) -> &'static str {
    let needs = |name| {
        fields.iter().any(|field| {
            matches!(field.conversion, Conversion::Integer { magnitude, .. }
                if magnitude.unwrap_or("u128") == name)
        })
    };
    match ["u128", "u64", "usize", "u32"].map(needs) {
        [true, ..] => "u128",
        // A `usize` may have 16 bits.
        [_, true, ..] | [.., true, true] => "u64",
        [.., true, _] => "usize",
        _ => "u32",
    }
}

fn cut_bytes() -> Code {
    code! { []
        #[inline]
        pub(super) const fn cut_bytes(input: &[u8], start: usize, end: usize) -> &[u8] {
            let Some((head, _)) = input.split_at_checked(end) else { return &[] };
            let Some((_, part)) = head.split_at_checked(start) else { return &[] };
            part
        }
    }
}

fn utf8() -> Code {
    code! { []
        #[inline]
        pub(super) const fn utf8(bytes: &[u8]) -> Option<&str> {
            if let Ok(text) = ::core::str::from_utf8(bytes) { Some(text) } else { None }
        }
    }
}

fn cut(is_text: bool, is_const: bool) -> Code {
    let body = match is_text {
        false => code!([] cut_bytes(input, start, end)),
        true if !is_const => code!([] input.get(start..end).unwrap_or("")),
        true if can_split_str_in_const() => code! { []
            let Some((head, _)) = input.split_at_checked(end) else { return "" };
            let Some((_, part)) = head.split_at_checked(start) else { return "" };
            part
        },
        true => code! { []
            if let Some(text) = utf8(cut_bytes(input.as_bytes(), start, end)) { text } else { "" }
        },
    };
    code! { [constness = is_const.then_some("const"), body]
        #[inline]
        pub(super) #constness fn cut(input: &Input, start: usize, end: usize) -> &Input { #body }
    }
}

/// The value of the digits between two offsets. The pattern may have checked them already.
fn digits(magnitude: &str, is_small: bool) -> Code {
    // On a Cortex-M0, `checked_mul` links a 64-bit multiplication. Neither of these two parts
    // overflows.
    let append = match is_small {
        true => code! { []
            let low = (value & 0xFF) * radix as Magnitude + digit as Magnitude;
            let high = (value >> 8) * radix as Magnitude + (low >> 8);
            if high > Magnitude::MAX >> 8 { return None; }
            let sum = high << 8 | low & 0xFF;
        },
        false => code! { []
            let Some(shifted) = value.checked_mul(radix as Magnitude) else { return None };
            let Some(sum) = shifted.checked_add(digit as Magnitude) else { return None };
        },
    };
    code! { [inline = (!is_small).then_some(INLINE), magnitude, append]
        pub(super) type Magnitude = #magnitude;
        #inline
        pub(super) const fn digits(
            input: &[u8], mut at: usize, end: usize, radix: u8, are_checked: bool,
        ) -> Option<Magnitude> {
            let mut value: Magnitude = 0;
            while at < end && at < input.len() {
                let mut digit = input[at].wrapping_sub(b'0');
                if radix > 10 && digit > 9 {
                    digit = (input[at] | 0x20).wrapping_sub(b'a').saturating_add(10);
                }
                if !are_checked && digit >= radix {
                    return None;
                }
                #append
                (value, at) = (sum, at + 1);
            }
            Some(value)
        }
    }
}

/// The answers of `from_str_radix`, for a type whose limits are `min` and `max`. They and the
/// result are in two's complement.
fn number(is_small: bool) -> Code {
    code! { [inline = (!is_small).then_some(INLINE)]
        #inline
        pub(super) const fn number(
            input: &[u8], start: usize, end: usize, radix: u8, min: Magnitude, max: Magnitude,
        ) -> Option<Magnitude> {
            let sign = if start < input.len() { input[start] } else { 0 };
            let is_negative = sign == b'-' && min != 0;
            let start = start.wrapping_add((is_negative || sign == b'+') as usize);
            let limit = if is_negative { min.wrapping_neg() } else { max };
            match digits(input, start, end, radix, false) {
                Some(value) if start < end && value <= limit => {
                    Some(if is_negative { value.wrapping_neg() } else { value })
                }
                _ => None,
            }
        }
    }
}

/// For a type that has a `radix`, and a name that only rustc can resolve.
fn integer_alias() -> Code {
    let kinds = "u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize".split(' ');
    let impls = kinds.map(|kind| {
        code! { [kind]
            impl IntegerForRadix for ::core::primitive::#kind {
                #[inline]
                fn read(text: &[u8], radix: u8) -> Option<Self> {
                    let (min, max) = (Self::MIN as _, Self::MAX as _);
                    Some(number(text, 0, text.len(), radix, min, max)? as Self)
                }
            }
        }
    });
    code! { [impls = Code::list(impls, "")]
        pub(super) trait IntegerForRadix: ::core::marker::Sized {
            fn read(text: &[u8], radix: u8) -> Option<Self>;
        }
        #impls
        #[inline]
        pub(super) fn integer<T: IntegerForRadix>(text: &[u8], radix: u8) -> Option<T> {
            T::read(text, radix)
        }
    }
}

/// One call holds the bound, so a type that is no `Option` draws one error.
fn option_alias() -> Code {
    code! { []
        pub(super) trait OptionForOptionalGroup<T> { fn wrap(option: Option<T>) -> Self; }
        impl<T> OptionForOptionalGroup<T> for Option<T> {
            #[inline]
            fn wrap(option: Self) -> Self { option }
        }
        #[inline]
        pub(super) fn alias<W: OptionForOptionalGroup<T>, T>()
        -> (PhantomData<T>, fn(Option<T>) -> W) {
            (PhantomData, W::wrap)
        }
    }
}

/// The outer `None` is an `Err`, and the inner one a `None`, that the function returned.
fn with() -> Code {
    code! { []
        pub(super) trait ValueOrOptionOrResultOf<T, Depth> { fn give(self) -> Option<Option<T>>; }
        impl<T> ValueOrOptionOrResultOf<T, ()> for T {
            #[inline]
            fn give(self) -> Option<Option<T>> { Some(Some(self)) }
        }
        impl<T> ValueOrOptionOrResultOf<T, ()> for Option<T> {
            #[inline]
            fn give(self) -> Option<Self> { Some(self) }
        }
        impl<T, E> ValueOrOptionOrResultOf<T, ()> for Result<T, E> {
            #[inline]
            fn give(self) -> Option<Option<T>> { self.ok().map(Some) }
        }
        impl<T, E> ValueOrOptionOrResultOf<T, Option<()>> for Result<Option<T>, E> {
            #[inline]
            fn give(self) -> Option<Option<T>> { self.ok() }
        }
        #[inline]
        pub(super) fn with<'a, T, Depth, R, F>(text: &'a Input, function: F) -> Option<Option<T>>
        where R: ValueOrOptionOrResultOf<T, Depth>, F: ::core::ops::FnOnce(&'a Input) -> R {
            function(text).give()
        }
    }
}

fn from_str(is_text: bool) -> Code {
    code! { [as_text = if is_text { "text" } else { "utf8(text)?" }]
        #[inline]
        pub(super) fn from_str<T: ::core::str::FromStr>(text: &Input) -> Option<T> {
            T::from_str(#as_text).ok()
        }
    }
}

/// Method lookup passes over a `read` whose `impl` does not hold, and goes on through `Deref`. So
/// `FromStr` comes first, and `TryFrom` serves types that borrow, and others such as `Box<str>`.
/// The last `read` is there for its error message.
fn by_traits(is_text: bool) -> Code {
    code! { [as_text = if is_text { "text" } else { "utf8(text)?" }]
        use ::core::str::FromStr;
        pub(super) struct By<T, Next>(PhantomData<T>, Next);
        type ByFrom<T> = By<T, Field<T>>;
        pub(super) struct Field<T>(PhantomData<T>);
        #[inline]
        pub(super) fn by_traits<T>(kind: PhantomData<T>) -> By<T, ByFrom<T>> {
            By(kind, By(kind, Field(kind)))
        }
        impl<T, Next> ::core::ops::Deref for By<T, Next> {
            type Target = Next;
            #[inline]
            fn deref(&self) -> &Next { &self.1 }
        }
        impl<T: FromStr> By<T, ByFrom<T>> {
            #[inline]
            pub(super) fn read(&self, text: &Input) -> Option<T> { #as_text.parse().ok() }
        }
        impl<'a, T: ::core::convert::TryFrom<&'a Input>> ByFrom<T> {
            #[inline]
            pub(super) fn read(&self, text: &'a Input) -> Option<T> { T::try_from(text).ok() }
        }
        impl<T> Field<T> {
            #[inline]
            pub(super) fn read(&self, _: &Input) -> Option<T> where T: FromStr { None }
        }
    }
}
