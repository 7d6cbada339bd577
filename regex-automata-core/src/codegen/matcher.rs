//! The `struct` form: its fields, and its methods for text and bytes.

use super::Options;
use super::item::Item;
use super::names::{self, Paths};
use crate::automaton::Machine;
use crate::diagnostic::Error;
use crate::emit::template::template;
use crate::emit::{self, Engine, number};
use crate::plan::scanner::{Purpose, Scanner};
use crate::plan::search::Skips;
use crate::{Alphabet, Pattern};
use proc_macro2::TokenStream;
use quote::quote;

/// What one feature adds to a `struct`.
#[derive(Default)]
pub(super) struct Part {
    /// Beside the struct.
    pub(super) public: TokenStream,
    /// Out of the user's sight.
    pub(super) private: TokenStream,
    pub(super) methods: TokenStream,
}

impl Item {
    pub(super) fn matcher(
        &self,
        pattern: &Pattern,
        engine: &Engine,
        search: Option<Machine>,
        captures: bool,
        options: &Options,
    ) -> Result<TokenStream, Error> {
        let mut parts = vec![streaming(&pattern.alphabet, engine, options)];
        if captures {
            parts.push(self.captures(pattern, search.is_some(), options)?);
        }
        parts.extend(search.map(|machine| searching(&pattern.alphabet, machine, options)));
        Ok(self.structure(engine, &parts))
    }

    pub(super) fn structure(&self, engine: &Engine, parts: &[Part]) -> TokenStream {
        let Self { attributes, conditions, visibility, name, .. } = self;
        let bool = Paths::new().bool;
        let layout = engine.stream_layout();
        let (state, pending) = (layout.state, number(layout.pending_bytes));
        let (public, private, methods) = (
            parts.iter().map(|part| &part.public),
            parts.iter().map(|part| &part.private),
            parts.iter().map(|part| &part.methods),
        );
        template! { [attributes, visibility, name, state, pending, public = quote!(#(#public)*), conditions, private = quote!(#(#private)*), bool, methods = quote!(#(#methods)*)]
            #attributes
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
            #visibility struct #name { pending: [::core::primitive::u8; #pending], state: #state }
            #public
            #conditions
            const _: () = {
                #private
                impl ::core::default::Default for #name {
                    fn default() -> Self { Self::new() }
                }
                impl #name {
                    /// A matcher that has been fed nothing.
                    #[must_use]
                    #[inline]
                    pub const fn new() -> Self {
                        Self { state: whole::store(whole::START), pending: [0; #pending] }
                    }
                    /// Whether what has been fed matches.
                    #[must_use]
                    #[inline]
                    pub const fn is_accepting(&self) -> #bool {
                        whole::is_complete(self.pending) && whole::is_accepting(whole::load(self.state))
                    }
                    /// Whether no continuation of what has been fed can match.
                    #[must_use]
                    #[inline]
                    pub const fn is_dead(&self) -> #bool {
                        whole::is_hopeless(whole::load(self.state), self.pending)
                    }
                    #methods
                }
            };
        }
    }
}

/// The three questions about a whole input, given a body for each.
pub(super) fn questions(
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
        pub const fn prefix(dfa_input: &#input) -> #option<#usize> { #prefix }
        /// `None` on a match. Otherwise the offset of the first character that no match could have
        /// there, or the length if the input ends early.
        #[must_use]
        pub const fn mismatch(dfa_input: &#input) -> #option<#usize> { #mismatch }
    }
}

fn streaming(alphabet: &Alphabet, engine: &Engine, options: &Options) -> Part {
    let (input, as_bytes) = names::input_type(alphabet);
    let bodies = [quote!(matches), quote!(prefix), quote!(mismatch)]
        .map(|name| quote!(whole::#name(dfa_input #as_bytes)));
    let questions = questions(&input, bodies);
    let methods = template! { [questions]
        #questions
        /// Reads the next chunk of input. It may end inside a character.
        #[inline]
        pub const fn feed(&mut self, dfa_chunk: &[::core::primitive::u8]) {
            let dfa_fed = whole::feed(whole::load(self.state), self.pending, dfa_chunk);
            (self.state, self.pending) = (whole::store(dfa_fed.0), dfa_fed.1);
        }
    };
    Part { private: engine.stream_module(options.style().is_small()), methods, ..Part::default() }
}

fn searching(alphabet: &Alphabet, machine: Machine, options: &Options) -> Part {
    let Paths { option, range, .. } = Paths::new();
    let (input, as_bytes) = names::input_type(alphabet);
    let style = options.style();
    let scanner = Scanner::new(machine, alphabet, Purpose::Search, style);
    let methods = template! { [input, option, range, as_bytes]
        /// The leftmost match in the input.
        #[must_use]
        pub const fn find(dfa_input: &#input) -> #option<#range> {
            search::Search::new(dfa_input #as_bytes).advance()
        }
        /// All matches that do not overlap, from left to right.
        #[inline]
        pub fn find_iter(dfa_input: &#input) -> impl ::core::iter::FusedIterator<Item = #range> + ::core::clone::Clone + '_ {
            search::Search::new(dfa_input #as_bytes)
        }
    };
    Part {
        private: emit::search_module(&scanner, &Skips::new(&scanner, style), style.is_small()),
        methods,
        ..Part::default()
    }
}
