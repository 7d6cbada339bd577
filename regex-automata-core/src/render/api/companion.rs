//! The private module beside an item, and the types that the item's methods return.
//!
//! The user may have a type of the same name as one of those. So they are declared in an inner
//! module and imported by a glob, which gives way to the user's own.

use super::item::Item;
use super::names;
use super::template::template;
use crate::Alphabet;
use crate::render::{Code, code};
use proc_macro2::{Ident, TokenStream};
use std::cell::RefCell;

pub(super) struct Companion<'a> {
    item: &'a Item,
    alphabet: &'a Alphabet,
    pub(super) module: Ident,
    items: RefCell<Code>,
    types: RefCell<Code>,
}

impl<'a> Companion<'a> {
    pub(super) fn new(item: &'a Item, alphabet: &'a Alphabet) -> Self {
        let module = super::ident(&format!("dfa_{}", names::suffixed(&item.name, "_matcher")));
        Self { item, alphabet, module, items: RefCell::default(), types: RefCell::default() }
    }

    pub(super) fn is_text(&self) -> bool {
        *self.alphabet == Alphabet::Text
    }

    /// `str` or `[u8]`, for code outside the module.
    pub(super) fn input(&self) -> TokenStream {
        names::input_type(self.alphabet).0
    }

    pub(super) fn as_bytes(&self) -> Option<&'static str> {
        self.is_text().then_some(".as_bytes()")
    }

    /// The items can name `Input`, which is `str` or `[u8]`, and the common types of `core`.
    pub(super) fn add(&self, items: &Code) {
        self.items.borrow_mut().push(items);
    }

    /// Declares a struct that is `Clone`, and whose `Debug` shows its name alone. The module
    /// can read its `fields`. Returns its path within the module.
    pub(super) fn declare(
        &self,
        suffix: &str,
        doc: &str,
        parameters: &str,
        fields: &[Code],
    ) -> Code {
        let name = Code::spelt(names::suffixed(&self.item.name, suffix).to_string());
        let visibility = Code::spelt(names::two_modules_down(&self.item.visibility).to_string());
        let fields = Code::list(fields.iter().map(|field| code!([field] pub(super) #field)), ",");
        self.types.borrow_mut().push(&code! { [doc = Code::spelt(format!("{doc:?}")), visibility,
             name, parameters, fields]
            #[doc = #doc]
            #[must_use = "it is lazy, and does nothing until it is used"]
            #[derive(::core::clone::Clone)]
            #visibility struct #name #parameters { #fields }
            impl #parameters fmt::Debug for #name #parameters {
                #[inline]
                fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                    out.debug_struct(::core::stringify!(#name)).finish_non_exhaustive()
                }
            }
        });
        code!([name] types::#name)
    }

    pub(super) fn finish(self) -> TokenStream {
        let (Item { conditions, visibility, .. }, module) = (self.item, &self.module);
        let (items, types) = (self.items.take(), self.types.take());
        if items.is_empty() {
            return TokenStream::new();
        }
        let import = (!types.is_empty()).then(|| {
            template! { [conditions, visibility, module]
                #conditions #visibility use #module::types::*;
            }
        });
        let contents = code! { [input = if self.is_text() { "str" } else { "[u8]" }, types, items]
            use ::core::fmt;
            use ::core::iter::{FusedIterator, Iterator};
            use ::core::ops::Range;
            use ::core::option::Option::{self, None, Some};
            use ::core::primitive::{bool, str, u8, u64, usize};
            type Input = #input;
            pub mod types {
                use super::{Input, Option, fmt, u64, usize};
                #types
            }
            #items
        };
        template! { [conditions, module, contents, import]
            #conditions mod #module { #contents }
            #import
        }
    }
}
