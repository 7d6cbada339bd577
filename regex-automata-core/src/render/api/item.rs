//! One item of `regex_dfa!`, and its forms.

use super::names::{self, Paths};
use crate::diagnostic::Error;
use crate::plan::search::Finder;
use crate::plan::{Fallback, Matcher};
use crate::render::api::template::template;
use crate::render::engine::search::{Searcher, searcher};
use crate::render::engine::validator::{self, Function};
use crate::{Alphabet, Pattern};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

#[derive(Clone)]
pub struct Item {
    pub attributes: TokenStream,
    /// The `cfg` and `allow` attributes, which every item of the expansion needs.
    pub conditions: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    pub form: Form,
    pub fallback: Fallback,
    /// For a pattern over symbols.
    pub events: Option<Events>,
}

#[derive(Clone, Copy)]
pub enum Form {
    Function,
    /// A function with `find`.
    Occurrence,
    Struct {
        find: bool,
        captures: bool,
    },
    Enum {
        find: bool,
    },
}

#[derive(Clone)]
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
            fallback: Fallback::Allowed,
            events: None,
        }
    }

    pub(crate) fn render(&self, pattern: &Pattern, plan: &Matcher) -> Result<TokenStream, Error> {
        match (self.form, &self.events) {
            (_, Some(events)) => self.over_events(pattern, &plan.whole, events),
            (Form::Struct { .. }, None) => Ok(self.matcher(pattern, plan)),
            (_, None) => {
                let (input, as_bytes) = names::input_type(&plan.alphabet);
                let Function { module, matches } = validator::function("whole", &plan.whole);
                Ok(self.function(&input, &quote!(#module #matches(dfa_input #as_bytes))))
            }
        }
    }

    pub(crate) fn occurrence(&self, alphabet: &Alphabet, plan: &Finder) -> TokenStream {
        let ((input, as_bytes), Searcher { module, is_match, .. }) =
            (names::input_type(alphabet), searcher(plan));
        self.function(
            &input,
            &template!([module, is_match, as_bytes] #module #is_match(dfa_input #as_bytes)),
        )
    }

    pub(crate) fn function(&self, input: &TokenStream, body: &TokenStream) -> TokenStream {
        let Self { attributes, visibility, name, .. } = self;
        let bool = Paths::new().bool;
        template! { [attributes, visibility, name, input, bool, body]
            #attributes #visibility const fn #name(dfa_input: &#input) -> #bool { #body }
        }
    }
}
