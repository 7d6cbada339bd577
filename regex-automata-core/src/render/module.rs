//! The private module of one automaton. Each kernel is a method that adds its item once, here or
//! to the scope, and returns the item's name. What nothing asks for is never written.

use super::Code;
use super::code::Fragment;
use super::scope::Scope;
use super::tokenize::tokenize;
use crate::plan::classifier::Classifier;
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::cell::RefCell;
use std::panic::Location;

pub(crate) struct Module<'a> {
    pub(super) scope: &'a Scope,
    name: String,
    pub(super) classifier: &'a Classifier,
    /// Whether each character is its own class, for a `match` that names characters.
    pub(super) reads_characters: bool,
    items: RefCell<Code>,
    /// An item is known by the kernel that writes it, so two kernels that chose one name would
    /// clash in the generated code, and neither could silently stand for the other.
    defined: RefCell<Vec<(&'static Location<'static>, String)>>,
}

/// An item that is there, as the code of a module names it.
#[derive(Clone)]
pub(crate) struct Name(pub(super) String);

/// An item of a module. In `code!` it is written for the other modules of its scope, and as tokens
/// it is relative to the scope.
#[derive(Clone)]
pub(crate) struct Path(String);

impl Path {
    pub(super) fn new(module: &str, item: &str) -> Self {
        Self(format!("{module}::{item}"))
    }

    /// For the code that stands in the scope's own module.
    pub(super) fn in_scope(&self) -> &str {
        &self.0
    }
}

impl<'a> Module<'a> {
    pub(super) fn new(scope: &'a Scope, stem: &str, classifier: &'a Classifier) -> Self {
        let (items, defined) = Default::default();
        let name = scope.module_name(stem);
        Self { scope, name, classifier, reads_characters: false, items, defined }
    }

    pub(super) fn add(&self, items: &Code) {
        self.items.borrow_mut().push(items);
    }

    /// Adds the items that `write` returns, of which one is called `name`, unless they are there.
    #[track_caller]
    pub(super) fn define(&self, name: &str, write: impl FnOnce() -> Code) -> Name {
        if self.claim(Location::caller(), name) {
            self.add(&write());
        }
        Name(name.to_owned())
    }

    fn claim(&self, kernel: &'static Location<'static>, name: &str) -> bool {
        let mut defined = self.defined.borrow_mut();
        let is_new = !defined.iter().any(|known| known.1 == name && known.0 == kernel);
        if is_new {
            defined.push((kernel, name.to_owned()));
        }
        is_new
    }

    /// An item that was written together with `owner`.
    pub(super) fn beside(&self, _owner: Name, name: &str) -> Name {
        Name(name.to_owned())
    }

    /// The module itself, for code that names several of its items.
    pub(super) fn own_path(&self) -> Path {
        Path(self.name.clone())
    }

    /// The item must be `pub`.
    pub(super) fn path(&self, item: Name) -> Path {
        Path::new(&self.name, &item.0)
    }
}

/// Nothing more can be asked of it, so it joins its scope.
impl Drop for Module<'_> {
    fn drop(&mut self) {
        self.scope.add_module(&self.name, &self.items.take());
    }
}

impl Name {
    /// A method of this constant.
    pub(super) fn method(&self, name: &str) -> Self {
        Self(format!("{}.{name}", self.0))
    }
}

impl Fragment for Name {
    fn write(&self, out: &mut String) {
        out.push_str(&self.0);
    }
}

impl Fragment for Path {
    fn write(&self, out: &mut String) {
        out.push_str("super::");
        out.push_str(&self.0);
    }
}

/// A shared item, relative to the scope.
impl ToTokens for Name {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend([tokenize(&self.0)]);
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
