//! The methods that `find` adds.

use super::matcher::Part;
use super::names::{self, Paths};
use super::template::template;
use crate::Alphabet;
use crate::plan::search::Search;
use crate::render::engine;
use quote::ToTokens;

pub(super) fn searching(alphabet: &Alphabet, plan: &Search) -> Part {
    let Paths { option, range, .. } = Paths::new();
    let (input, as_bytes) = names::input_type(alphabet);
    let engine::search::Searcher { module, search } = engine::search::searcher(plan);
    let methods = template! { [input, option, range, search, as_bytes]
        /// The leftmost match in the input.
        #[must_use]
        pub const fn find(dfa_input: &#input) -> #option<#range> {
            #search::new(dfa_input #as_bytes).advance()
        }
        /// All matches that do not overlap, from left to right.
        #[inline]
        pub fn find_iter(
            dfa_input: &#input,
        ) -> impl ::core::iter::FusedIterator<Item = #range> + ::core::clone::Clone + '_ {
            #search::new(dfa_input #as_bytes)
        }
    };
    Part { private: module.into_token_stream(), methods, ..Part::default() }
}
