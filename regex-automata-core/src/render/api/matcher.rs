//! The `struct` form: its fields, and its methods for text and bytes.

use super::captures::{self, CapturesType};
use super::item::{Item, PARAMETERS};
use super::names::{self, Paths};
use super::number;
use super::search::{self, Subject};
use super::template::template;
use super::types::Types;
use crate::Pattern;
use crate::plan::captures::{Captures, Tagging};
use crate::plan::matcher::Matcher;
use crate::plan::whole::Whole;
use crate::render::Scope;
use crate::render::engine::captures::tags;
use crate::render::engine::search::searcher;
use crate::render::engine::stream::{Storage, Stream, stream};
use proc_macro2::TokenStream;

impl Item {
    pub(super) fn matcher(
        &self,
        scope: &Scope,
        pattern: &Pattern,
        plan: &Matcher,
        whole: &Whole,
    ) -> TokenStream {
        let (mut types, stream, none) =
            (Types::new(self, scope), stream(scope, whole), TokenStream::new());
        let mut methods = streaming(&types, &stream);
        let searcher = plan.search.as_ref().map(|search| searcher(scope, search));
        let captures_type = plan.captures.as_ref().map(|plan| CapturesType {
            groups: &plan.groups,
            tag_count: 2 * plan.groups.len(),
            has_index: false,
            tags: tags(scope, plan, searcher.as_ref()),
            names: captures::group_names(&plan.groups),
        });
        if let Some(captures_type) = &captures_type {
            captures::declare(&mut types, captures_type);
            let is_fixed =
                matches!(plan.captures, Some(Captures { tagging: Tagging::Fixed(_), .. }));
            methods.extend(search::whole_captures(&types, [&none, &none], is_fixed));
        }
        if let Some(searcher) = searcher {
            let captures_without_search = plan.captures_without_search();
            let subject = Subject {
                search: searcher.search,
                receiver: none.clone(),
                index: none.clone(),
                captures_without_search,
            };
            methods.extend(search::methods(&mut types, &subject, captures_type.as_ref()));
        }
        let mut items = types.finish();
        items.extend(self.matcher_struct(scope, pattern, &stream.storage, &none, &methods));
        items
    }

    /// `private` are items that only the methods see.
    pub(super) fn matcher_struct(
        &self,
        scope: &Scope,
        pattern: &Pattern,
        storage: &Storage,
        private: &TokenStream,
        methods: &TokenStream,
    ) -> TokenStream {
        let Self { attributes, conditions, lints, visibility, name, .. } = self;
        let (bool, text, stored) = (Paths::new().bool, pattern.span.source(), &storage.stored);
        let [state, start, accepts, is_hopeless] =
            [&storage.state, &storage.start, &storage.accepts, &storage.is_hopeless]
                .map(|it| scope.path(it));
        template! { [attributes, doc = self.pattern_doc(pattern), visibility, name, pending = number(storage.pending_bytes), stored, conditions, lints,
            parameters = names::free_parameters(&PARAMETERS), private, text, start, bool, accepts, state, is_hopeless, methods]
            #attributes
            #doc
            #[derive(::core::fmt::Debug, ::core::cmp::PartialEq, ::core::hash::Hash)]
            #visibility struct #name { pending: [::core::primitive::u8; #pending], state: #stored }

            #conditions
            #lints
            const _: () = {
                #parameters
                #private

                impl ::core::marker::Copy for #name {}

                #[automatically_derived]
                impl ::core::clone::Clone for #name {
                    #[inline]
                    fn clone(&self) -> Self { *self }
                }

                impl ::core::cmp::Eq for #name {}

                impl ::core::default::Default for #name {
                    #[inline]
                    fn default() -> Self { Self::new() }
                }

                impl #name {
                    /// The pattern, as it was written.
                    pub const PATTERN: &'static ::core::primitive::str = #text;

                    /// A matcher that has been fed nothing.
                    #[must_use]
                    #[inline]
                    pub const fn new() -> Self { Self { state: #start as #stored, pending: [0; #pending] } }

                    /// Whether what has been fed matches.
                    #[must_use]
                    #[inline]
                    pub const fn is_accepting(&self) -> #bool { #accepts(self.state as #state, self.pending) }

                    /// Whether no continuation of what has been fed can match.
                    #[must_use]
                    #[inline]
                    pub const fn is_dead(&self) -> #bool { #is_hopeless(self.state as #state, self.pending) }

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
        pub const fn matches(input: &#input) -> #bool { #matches }

        /// The length of the longest prefix that matches.
        #[must_use]
        #[inline]
        pub const fn prefix(input: &#input) -> #option<#usize> { #prefix }

        /// `None` on a match. Otherwise the offset of the first character that no match could have
        /// there, or the length if the input ends early.
        #[must_use]
        #[inline]
        pub const fn mismatch(input: &#input) -> #option<#usize> { #mismatch }
    }
}

fn streaming(types: &Types<'_>, stream: &Stream) -> TokenStream {
    let ((input, as_bytes), scope, storage) = (types.input(), types.scope, &stream.storage);
    let call = |function| template!([function = scope.path(function), as_bytes] #function(input #as_bytes));
    let bodies = [
        stream
            .matches
            .as_ref()
            .map_or_else(|| template!([] Self::mismatch(input).is_none()), |matches| call(matches)),
        template!([walk = scope.path(&stream.walk), start = scope.path(&storage.start), as_bytes] #walk(#start, input #as_bytes).2),
        call(&stream.mismatch),
    ];
    template! { [whole_input = whole_input_methods(&input, bodies), feed = scope.path(&stream.feed), state = scope.path(&storage.state), stored = storage.stored]
        #whole_input

        /// Reads the next chunk of an input that must match as a whole. It may end inside a
        /// character. To search a stream instead, use the options `find, stream`.
        #[inline]
        pub const fn feed(&mut self, chunk: &[::core::primitive::u8]) {
            self.state = #feed(self.state as #state, &mut self.pending, chunk) as #stored;
        }
    }
}
