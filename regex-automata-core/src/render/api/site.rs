//! A scope, with the name by which the items beside it reach into it.

use super::template::template;
use crate::plan::Target;
use crate::render::Scope;
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

pub(crate) struct Site {
    pub(crate) name: Ident,
    pub(crate) scope: Scope,
}

impl Site {
    pub(crate) fn new(name: &str, target: Target) -> Self {
        Self { name: super::ident(name), scope: Scope::new(target) }
    }

    /// The path of an item of the scope.
    pub(crate) fn path(&self, item: &dyn ToTokens) -> TokenStream {
        template!([name = self.name, item] #name::#item)
    }

    /// The module.
    pub(crate) fn finish(&self) -> TokenStream {
        template! { [name = self.name, contents = self.scope.finish()]
            #[doc(hidden)]
            mod #name { #contents }
        }
    }
}
