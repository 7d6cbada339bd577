//! The private module of one automaton.
//!
//! A module inherits no names, so nothing that the user has defined can change its meaning. (In a
//! derive it still falls back on the user's types before the primitive ones, so those are
//! imported.) Each kernel is a method that adds its item once, and returns the item's name. What
//! nothing asks for is never written.

use super::code::Fragment;
use super::tokenize::tokenize;
use super::{Code, code};
use crate::plan::byte_set::ByteSet;
use crate::plan::classifier::Classifier;
use crate::plan::runs::Reach;
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::cell::RefCell;

pub(crate) struct Module<'a> {
    name: &'static str,
    pub(super) classifier: &'a Classifier,
    pub(super) reach: Reach,
    items: RefCell<Code>,
    defined: RefCell<Vec<String>>,
    /// The sets that runs are named after.
    pub(super) run_sets: Numbered,
    /// The sets that are tested through a bit in a table.
    pub(super) flagged_sets: Numbered,
}

/// An item of a module. Only `Module::define` makes one, so the item is there.
#[derive(Clone)]
pub(crate) struct Name(String);

/// An item, as the code around its module names it.
#[derive(Clone)]
pub(crate) struct Path(String);

#[derive(Default)]
pub(super) struct Numbered(pub(super) RefCell<Vec<ByteSet>>);

impl<'a> Module<'a> {
    pub(super) fn new(name: &'static str, classifier: &'a Classifier, reach: Reach) -> Self {
        Self {
            name,
            classifier,
            reach,
            items: RefCell::default(),
            defined: RefCell::default(),
            run_sets: Numbered::default(),
            flagged_sets: Numbered::default(),
        }
    }

    pub(super) fn add(&self, items: &Code) {
        self.items.borrow_mut().push(items);
    }

    /// Adds the items that `write` returns, of which one is called `name`, unless they are there.
    pub(super) fn define(&self, name: &str, write: impl FnOnce() -> Code) -> Name {
        if self.claim(name) {
            self.add(&write());
        }
        Name(name.to_owned())
    }

    fn claim(&self, name: &str) -> bool {
        let mut defined = self.defined.borrow_mut();
        let is_new = !defined.iter().any(|known| known == name);
        if is_new {
            defined.push(name.to_owned());
        }
        is_new
    }

    /// An item that was written together with `owner`.
    pub(super) fn beside(&self, _owner: Name, name: &str) -> Name {
        Name(name.to_owned())
    }

    pub(super) fn path(&self, item: Name) -> Path {
        Path(format!("{}::{}", self.name, item.0))
    }

    pub(super) fn finish(&self) -> Code {
        self.write_flag_tables();
        code! { [name = self.name, items = self.items.take()]
            mod #name {
                use ::core::option::Option::{self, None, Some};
                use ::core::primitive::{bool, u8, u16, u32, u64, u128, usize};
                #items
            }
        }
    }
}

impl Numbered {
    pub(super) fn number(&self, set: ByteSet) -> usize {
        let mut sets = self.0.borrow_mut();
        sets.iter().position(|&known| known == set).unwrap_or_else(|| {
            sets.push(set);
            sets.len() - 1
        })
    }
}

impl Fragment for Name {
    fn write(&self, out: &mut String) {
        out.push_str(&self.0);
    }
}

impl Fragment for Path {
    fn write(&self, out: &mut String) {
        out.push_str(&self.0);
    }
}

impl ToTokens for Path {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend([tokenize(&self.0)]);
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend([tokenize(&self.0)]);
    }
}
