//! The `struct` form: its fields, and its methods for text and bytes.

use super::companion::Companion;
use super::item::Item;
use super::names::{self, Paths};
use super::number;
use super::search::searching;
use super::template::template;
use crate::plan::Matcher;
use crate::render::engine::stream::{self, Storage, Stream};
use crate::{Alphabet, Pattern};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// What one feature adds to a `struct`.
#[derive(Default)]
pub(super) struct Part {
    /// Beside the struct.
    pub(super) public: TokenStream,
    /// Out of the user's sight.
    pub(super) private: TokenStream,
    pub(super) methods: TokenStream,
}

impl Part {
    pub(super) fn extend(&mut self, other: Self) {
        self.public.extend(other.public);
        self.private.extend(other.private);
        self.methods.extend(other.methods);
    }
}

impl Item {
    pub(super) fn matcher(&self, pattern: &Pattern, plan: &Matcher) -> TokenStream {
        let (companion, stream) =
            (Companion::new(self, &plan.alphabet), stream::stream(&plan.whole, plan.style));
        let mut parts = vec![streaming(&plan.alphabet, &stream)];
        let captures = plan.captures.as_ref().map(|groups| {
            let name = names::suffixed(&self.name, "Captures");
            parts.push(self.captures(&companion, groups, &name));
            (groups, name)
        });
        parts.extend(
            plan.finder.as_ref().map(|finder| searching(&companion, finder, captures.as_ref())),
        );
        parts.push(Part { public: companion.finish(), ..Part::default() });
        self.matcher_struct(pattern, &stream.storage, &parts)
    }

    pub(super) fn matcher_struct(
        &self,
        pattern: &Pattern,
        storage: &Storage,
        parts: &[Part],
    ) -> TokenStream {
        let Self { attributes, conditions, visibility, name, .. } = self;
        let (bool, text) = (Paths::new().bool, pattern.span.source());
        let Storage { stored, start, load, store, is_accepting, is_complete, is_hopeless, .. } =
            storage;
        let pending = number(storage.pending_bytes);
        let (public, private, methods) = (
            parts.iter().map(|part| &part.public),
            parts.iter().map(|part| &part.private),
            parts.iter().map(|part| &part.methods),
        );
        template! { [attributes, visibility, name, pending, stored, public = quote!(#(#public)*),
             conditions, private = quote!(#(#private)*), text, store, start, bool, is_complete,
             is_accepting, load, is_hopeless, methods = quote!(#(#methods)*)]
            #attributes
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
            )]
            #visibility struct #name { pending: [::core::primitive::u8; #pending], state: #stored }
            #public
            #conditions
            const _: () = {
                #private
                impl ::core::default::Default for #name {
                    fn default() -> Self { Self::new() }
                }
                impl #name {
                    /// The pattern, as it was written.
                    pub const PATTERN: &'static ::core::primitive::str = #text;
                    /// A matcher that has been fed nothing.
                    #[must_use]
                    #[inline]
                    pub const fn new() -> Self {
                        Self { state: #store(#start), pending: [0; #pending] }
                    }
                    /// Whether what has been fed matches.
                    #[must_use]
                    #[inline]
                    pub const fn is_accepting(&self) -> #bool {
                        #is_complete(self.pending) && #is_accepting(#load(self.state))
                    }
                    /// Whether no continuation of what has been fed can match.
                    #[must_use]
                    #[inline]
                    pub const fn is_dead(&self) -> #bool {
                        #is_hopeless(#load(self.state), self.pending)
                    }
                    #methods
                }
            };
        }
    }
}

/// `matches`, `prefix` and `mismatch`, given a body for each.
pub(super) fn whole_input_methods(
    input: &TokenStream,
    [matches, prefix, mismatch]: [TokenStream; 3],
) -> TokenStream {
    let Paths { bool, usize, option, .. } = Paths::new();
    template! { [input, bool, matches, option, usize, prefix, mismatch]
        /// Whether the whole input matches.
        #[must_use]
        #[inline]
        pub const fn matches(dfa_input: &#input) -> #bool { #matches }
        /// The length of the longest prefix that matches.
        #[must_use]
        #[inline]
        pub const fn prefix(dfa_input: &#input) -> #option<#usize> { #prefix }
        /// `None` on a match. Otherwise the offset of the first character that no match could have
        /// there, or the length if the input ends early.
        #[must_use]
        #[inline]
        pub const fn mismatch(dfa_input: &#input) -> #option<#usize> { #mismatch }
    }
}

fn streaming(alphabet: &Alphabet, stream: &Stream) -> Part {
    let (input, as_bytes) = names::input_type(alphabet);
    let Stream { feed, storage: Storage { load, store, .. }, .. } = stream;
    let bodies = stream.questions.each_ref().map(|path| quote!(#path(dfa_input #as_bytes)));
    let whole_input = whole_input_methods(&input, bodies);
    let methods = template! { [whole_input, feed, load, store]
        #whole_input
        /// Reads the next chunk of input. It may end inside a character.
        #[inline]
        pub const fn feed(&mut self, dfa_chunk: &[::core::primitive::u8]) {
            let dfa_fed = #feed(#load(self.state), self.pending, dfa_chunk);
            (self.state, self.pending) = (#store(dfa_fed.0), dfa_fed.1);
        }
    };
    Part { private: stream.module.to_token_stream(), methods, ..Part::default() }
}
