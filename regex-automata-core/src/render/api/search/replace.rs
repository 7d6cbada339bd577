//! The `replace` family. Each method returns a lazy value, so nothing is allocated: for text it is
//! `Display`, and for bytes it hands its pieces to a closure.

use crate::render::api::companion::Companion;
use crate::render::api::matcher::Part;
use crate::render::api::names::Paths;
use crate::render::api::template::template;
use crate::render::{Code, code};
use proc_macro2::Ident;

pub(super) fn replacing(companion: &Companion<'_>, captures: &Ident, matches: &Code) -> Part {
    let (usize, input, module) = (Paths::new().usize, companion.input(), &companion.module);
    let (replaced, with) = (by_template(companion), by_closure(companion));
    let piece = if companion.is_text() {
        template!([] ::core::fmt::Display)
    } else {
        template!([input] ::core::convert::AsRef<#input>)
    };
    let sink = if companion.is_text() {
        code! { []
            impl Sink for fmt::Formatter<'_> {
                #[inline]
                fn put(&mut self, piece: &str) -> fmt::Result { self.write_str(piece) }
            }
        }
    } else {
        code! { []
            impl<F: ::core::ops::FnMut(&[u8])> Sink for F {
                #[inline]
                fn put(&mut self, piece: &[u8]) -> fmt::Result {
                    self(piece);
                    ::core::result::Result::Ok(())
                }
            }
        }
    };
    companion.add(&code! { [matches, sink]
        /// Writes the input, with `replace` writing in place of each of the first `limit` matches.
        #[inline]
        fn splice<'a, S: Sink>(
            input: &'a Input,
            mut limit: usize,
            sink: &mut S,
            mut replace: impl ::core::ops::FnMut(&mut S, Range<usize>) -> fmt::Result,
        ) -> fmt::Result {
            let (mut all, mut from): (#matches<'a>, _) = (matches(input), 0);
            while limit > 0 {
                let Some(found) = all.next() else { break };
                sink.put(cut(input, from, found.start))?;
                (from, limit) = (found.end, limit - 1);
                replace(sink, found)?;
            }
            sink.put(cut(input, from, input.len()))
        }
        trait Sink {
            fn put(&mut self, piece: &Input) -> fmt::Result;
        }
        #sink
    });
    let private = template! { [module, captures]
        impl<'input> #module::FromGroups<'input> for #captures<'input> {
            #[inline]
            fn from_groups(dfa_groups: ::core::option::Option<#module::Groups<'input>>)
                -> ::core::option::Option<Self> { Self::dfa_new(dfa_groups) }
        }
    };
    let methods = template! { [input, module, replaced, usize, with, captures, piece]
        /// The input with its first match replaced. In the template `$1`, `$name` and `${name}`
        /// stand for groups, and `$$` for a dollar sign.
        #[inline]
        pub const fn replace<'input>(
            dfa_input: &'input #input, dfa_template: &'input #input,
        ) -> #module::#replaced<'input> {
            #module::replace(dfa_input, dfa_template, 1)
        }
        /// Like `replace`, for every match.
        #[inline]
        pub const fn replace_all<'input>(
            dfa_input: &'input #input, dfa_template: &'input #input,
        ) -> #module::#replaced<'input> {
            #module::replace(dfa_input, dfa_template, 0)
        }
        /// Like `replace`, for at most so many matches. A limit of 0 means all of them.
        #[inline]
        pub const fn replacen<'input>(
            dfa_input: &'input #input, dfa_limit: #usize, dfa_template: &'input #input,
        ) -> #module::#replaced<'input> {
            #module::replace(dfa_input, dfa_template, dfa_limit)
        }
        /// The input with each match replaced by what the closure makes of its groups. The closure
        /// runs each time that the value is written.
        #[inline]
        pub const fn replace_all_with<'input, DfaClosure, DfaPiece>(
            dfa_input: &'input #input, dfa_closure: DfaClosure,
        ) -> #module::#with<'input, #captures<'input>, DfaClosure>
        where
            DfaClosure: ::core::ops::FnMut(#captures<'input>) -> DfaPiece,
            DfaPiece: #piece,
        {
            #module::replace_with(dfa_input, dfa_closure)
        }
    };
    Part { private, methods, ..Part::default() }
}

/// A template is read as in the `regex` crate: a `$` that starts no reference stands for itself,
/// and a reference to no group for nothing.
fn by_template(companion: &Companion<'_>) -> Code {
    let fields =
        [code!([] input: &'a Input), code!([] template: &'a Input), code!([] limit: usize)];
    let replaced = companion.declare(
        "Replaced",
        "A text with matches replaced by a template.",
        "<'a>",
        &fields,
    );
    let output = if companion.is_text() {
        code! { [replaced]
            impl fmt::Display for #replaced<'_> {
                #[inline]
                fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result { self.write(out) }
            }
        }
    } else {
        code! { [replaced]
            impl #replaced<'_> {
                /// Calls the closure with each piece of the result, in order.
                #[inline]
                pub fn write_to(&self, mut sink: impl ::core::ops::FnMut(&[u8])) {
                    let _ = self.write(&mut sink);
                }
            }
        }
    };
    companion.add(&code! { [replaced, as_bytes = companion.as_bytes(), output]
        #[inline]
        pub(super) const fn replace<'a>(
            input: &'a Input, template: &'a Input, limit: usize,
        ) -> #replaced<'a> {
            #replaced { input, template, limit: if limit == 0 { usize::MAX } else { limit } }
        }
        /// The name after a `$`, and the length of all that belongs to it.
        #[inline]
        fn reference(rest: &[u8]) -> Option<(&str, usize)> {
            let (name, braces) = if let [b'{', inside @ ..] = rest {
                (inside.get(..inside.iter().position(|&byte| byte == b'}')?)?, 2)
            } else {
                let is_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
                (rest.get(..rest.iter().take_while(is_name).count())?, 0)
            };
            let name = ::core::str::from_utf8(name).ok()?;
            if name.len() + braces > 0 { Some((name, name.len() + braces)) } else { None }
        }
        impl #replaced<'_> {
            #[inline]
            fn write(&self, sink: &mut impl Sink) -> fmt::Result {
                let Self { input, template, limit } = *self;
                let (bytes, end) = (template #as_bytes, template.len());
                let next_sign = |from| (from..end).find(|&at| bytes.get(at) == Some(&b'$'));
                let first_sign = next_sign(0);
                splice(input, limit, sink, |sink, found| {
                    let (mut from, mut sign, mut groups) = (0, first_sign, None);
                    while let Some(at) = sign {
                        if from < at {
                            sink.put(cut(template, from, at))?;
                        }
                        let rest = bytes.get(at + 1..).unwrap_or(&[]);
                        let (text, length) = match reference(rest) {
                            Some(("0", length)) => (input.get(found.start..found.end), length),
                            Some((name, length)) => {
                                if groups.is_none() {
                                    groups = Groups::of(input, Some(found.start..found.end));
                                }
                                let group = name.parse().unwrap_or_else(|_| group_named(name));
                                (groups.as_ref().and_then(|groups| groups.text(group)), length)
                            }
                            None => (template.get(at..=at), (rest.first() == Some(&b'$')) as usize),
                        };
                        if let Some(text) = text {
                            sink.put(text)?;
                        }
                        from = at + 1 + length;
                        sign = next_sign(from);
                    }
                    sink.put(cut(template, from, end))
                })
            }
        }
        #output
    });
    replaced
}

/// `Display` has only `&self`, and the closure may be `FnMut`, so it is kept in a cell.
fn by_closure(companion: &Companion<'_>) -> Code {
    let fields = [
        code!([] input: &'a Input),
        code!([] closure: ::core::cell::RefCell<F>),
        code!([] captures: ::core::marker::PhantomData<C>),
    ];
    let with = companion.declare(
        "ReplacedWith",
        "A text with matches replaced by a closure.",
        "<'a, C, F>",
        &fields,
    );
    let bounds = code!([] <'a, C: FromGroups<'a>, F: ::core::ops::FnMut(C) -> P, P>);
    let output = if companion.is_text() {
        code! { [bounds, with]
            impl #bounds fmt::Display for #with<'a, C, F> where P: fmt::Display {
                fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                    let mut closure = self.closure.try_borrow_mut().map_err(|_| fmt::Error)?;
                    splice(self.input, usize::MAX, out, |out, found| {
                        let captures = C::from_groups(Groups::of(self.input, Some(found)));
                        ::core::write!(out, "{}", closure(captures.ok_or(fmt::Error)?))
                    })
                }
            }
        }
    } else {
        code! { [bounds, with]
            impl #bounds #with<'a, C, F> where P: ::core::convert::AsRef<[u8]> {
                /// Calls the closure with each piece of the result, in order.
                pub fn write_to(self, mut sink: impl ::core::ops::FnMut(&[u8])) {
                    let (input, mut closure) = (self.input, self.closure.into_inner());
                    let _ = splice(input, usize::MAX, &mut sink, |sink, found| {
                        let captures = C::from_groups(Groups::of(input, Some(found)));
                        sink.put(closure(captures.ok_or(fmt::Error)?).as_ref())
                    });
                }
            }
        }
    };
    companion.add(&code! { [with, output]
        pub trait FromGroups<'a>: ::core::marker::Sized {
            fn from_groups(groups: Option<Groups<'a>>) -> Option<Self>;
        }
        #[inline]
        pub(super) const fn replace_with<C, F>(input: &Input, closure: F) -> #with<'_, C, F> {
            let closure = ::core::cell::RefCell::new(closure);
            #with { input, closure, captures: ::core::marker::PhantomData }
        }
        #output
    });
    with
}
