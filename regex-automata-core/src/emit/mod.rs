//! Plan to tokens.
//!
//! The code for one automaton is a private module of `const fn`s. A module inherits no names, so
//! nothing that the user has defined can change its meaning. (In a derive it still falls back on the
//! user's types before the primitive ones, so those are imported.) Each `define_*` method adds an item
//! under a fixed name, once, with the items that it calls; what nothing asks for is never written.

mod advance;
mod bit_parallel;
mod byte_tests;
mod captures;
mod classify;
mod cursor;
mod direct;
mod keywords;
mod runs;
mod scan;
mod search;
mod step;
mod stream;
mod table;
pub(crate) mod template;
mod whole;

pub(crate) use captures::captures_module;
pub(crate) use cursor::{Yield, lexer_module};
pub(crate) use search::search_module;
pub(crate) use whole::Engine;

use crate::plan::byte_set::ByteSet;
use crate::plan::classifier::Classifier;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use template::template;

pub(crate) struct Module<'a> {
    classifier: &'a Classifier,
    /// Whether the end of the input is usually far away, as for a lexer.
    expects_long_input: bool,
    items: TokenStream,
    defined: Vec<String>,
    /// The sets that tests and runs are named after, by their place here.
    sets: Vec<ByteSet>,
    /// The sets that are tested through a bit in a table.
    flagged: Vec<ByteSet>,
}

impl<'a> Module<'a> {
    fn new(classifier: &'a Classifier) -> Self {
        Self {
            classifier,
            expects_long_input: false,
            items: TokenStream::new(),
            defined: Vec::new(),
            sets: Vec::new(),
            flagged: Vec::new(),
        }
    }

    fn add(&mut self, items: TokenStream) {
        self.items.extend([items]);
    }

    /// Adds the items that `write` returns, unless `name` has been defined.
    fn define(&mut self, name: &str, write: impl FnOnce(&mut Self) -> TokenStream) {
        if !self.defined.iter().any(|known| known == name) {
            self.defined.push(name.to_owned());
            let items = write(self);
            self.add(items);
        }
    }

    fn finish(mut self, name: &str) -> TokenStream {
        self.write_flag_tables();
        let (name, items) = (ident(name), self.items);
        template! { [name, items]
            mod #name {
                use ::core::option::Option::{self, None, Some};
                use ::core::primitive::{bool, u8, u16, u32, u64, u128, usize};
                #items
            }
        }
    }
}

pub(crate) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Forces inlining where it pays. In a debug build it would only make frames and builds larger.
pub(crate) fn inline_always() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
