//! One item of `regex_dfa!`, and its forms.

use super::names::{self, Paths};
use crate::Pattern;
use crate::diagnostic::Error;
use crate::plan::Matcher;
use crate::render::api::template::template;
use crate::render::engine::validator::{self, Function};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub struct Item {
    pub attributes: TokenStream,
    /// The `cfg` attributes, which every item of the expansion needs.
    pub conditions: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    pub form: Form,
    /// For a pattern over symbols.
    pub events: Option<Events>,
}

#[derive(Clone, Copy)]
pub enum Form {
    Function,
    Struct { find: bool, captures: bool },
}

pub struct Events {
    /// The enum as a type, and as the prefix of a variant.
    pub element: TokenStream,
    pub path: TokenStream,
    /// Where a misspelt variant is reported.
    pub span: Span,
}

impl Item {
    /// A private function, for the expression form.
    pub fn anonymous() -> Self {
        let name = super::ident("regex_dfa");
        Self {
            attributes: quote!(),
            conditions: quote!(),
            visibility: quote!(),
            name,
            form: Form::Function,
            events: None,
        }
    }

    pub(crate) fn render(&self, pattern: &Pattern, plan: &Matcher) -> Result<TokenStream, Error> {
        match (self.form, &self.events) {
            (_, Some(events)) => self.over_events(pattern, &plan.whole, events),
            (Form::Struct { .. }, None) => Ok(self.matcher(plan)),
            (Form::Function, None) => {
                let (input, as_bytes) = names::input_type(&plan.alphabet);
                let Function { module, matches } = validator::function("whole", &plan.whole);
                Ok(self.function(&input, &quote!(#module #matches(dfa_input #as_bytes))))
            }
        }
    }

    pub(super) fn function(&self, input: &TokenStream, body: &TokenStream) -> TokenStream {
        let Self { attributes, visibility, name, .. } = self;
        let bool = Paths::new().bool;
        template! { [attributes, visibility, name, input, bool, body]
            #attributes #visibility const fn #name(dfa_input: &#input) -> #bool { #body }
        }
    }

    /// Stands in for an item that has `error`, a `compile_error!`. As a function's body or an
    /// array's length it marks the item as broken, and rustc says nothing more about its uses.
    pub fn stub(&self, input: &TokenStream, error: &TokenStream) -> TokenStream {
        let Self { conditions, visibility, name, .. } = self;
        let Form::Struct { captures, .. } = self.form else {
            return self.function(input, &quote!(let _ = dfa_input; #error));
        };
        let groups = names::suffixed(name, "Captures");
        let groups =
            captures.then(|| quote!(#conditions #visibility type #groups<'input> = #name;));
        quote!(#conditions #visibility type #name = [(); #error]; #groups)
    }
}
