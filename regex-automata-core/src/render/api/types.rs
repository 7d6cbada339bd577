//! The types that an item's methods return.
//!
//! The user may have a type of the same name as one of those. So they are declared in a module of
//! the scope and imported by a glob, which gives way to the user's own.

use super::item::Item;
use super::names;
use super::template::template;
use crate::Alphabet;
use crate::render::Scope;
use crate::render::{Code, code};
use proc_macro2::TokenStream;

pub(super) struct Types<'a> {
    pub(super) item: &'a Item,
    pub(super) scope: &'a Scope,
    module: String,
    items: Code,
    /// A type that is imported by name, so that another glob cannot make it ambiguous.
    pub(super) named: Option<Code>,
}

impl<'a> Types<'a> {
    pub(super) fn new(item: &'a Item, scope: &'a Scope) -> Self {
        Self {
            item,
            scope,
            module: scope.module_name("types"),
            items: Code::default(),
            named: None,
        }
    }

    pub(super) fn is_text(&self) -> bool {
        self.scope.target.input == Alphabet::Text
    }

    /// `str` or `[u8]`, and the call that turns a reference to it into bytes.
    pub(super) fn input(&self) -> (TokenStream, TokenStream) {
        names::input_type(&self.scope.target.input)
    }

    pub(super) fn as_bytes(&self) -> Option<&'static str> {
        self.is_text().then_some(".as_bytes()")
    }

    /// The item's name with a suffix.
    pub(super) fn name(&self, suffix: &str) -> Code {
        Code::spelt(names::suffixed(&self.item.name, suffix).to_string())
    }

    /// The path of that type, from beside the item.
    pub(super) fn path(&self, suffix: &str) -> TokenStream {
        self.scope
            .path(&code!([module = self.module.as_str(), name = self.name(suffix)] #module::#name))
    }

    pub(super) fn add(&mut self, items: &Code) {
        self.items.push(items);
    }

    /// Adds the module to the scope, and returns its imports.
    pub(super) fn finish(self) -> TokenStream {
        if self.items.is_empty() {
            return TokenStream::new();
        }
        self.scope.add_module(&self.module, &self.items);
        let Item { conditions, visibility, .. } = self.item;
        let allow = (!visibility.is_empty()).then(|| template!([] #[allow(clippy::pub_use)]));
        let named = self.named.map(|name| code!([name] #name,));
        template! { [conditions, allow, visibility, module = self.scope.path(&Code::spelt(self.module)), named]
            #conditions
            #allow
            #visibility use #module::{#named *};
        }
    }
}
