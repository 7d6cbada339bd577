//! One item of `regex_dfa!`, and its forms.

use super::names::{self, Paths};
use super::template::template;
use crate::Pattern;
use crate::diagnostic::Error;
use crate::plan::matcher::Matcher;
use crate::render::Scope;
use crate::render::engine::search::searcher;
use crate::render::engine::validator;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// The names of the parameters of all generated methods.
pub(super) const PARAMETERS: [&str; 8] =
    ["chunk", "closure", "event", "events", "input", "limit", "start", "template"];

#[derive(Clone)]
pub struct Item {
    pub attributes: TokenStream,
    /// The `cfg` attributes, which every item of the expansion needs.
    pub conditions: TokenStream,
    /// The `allow` attributes, for the code that names the item.
    pub lints: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    pub form: Form,
    /// Whether a `struct` or an `enum` with `find` gets a watcher.
    pub stream: bool,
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
        captures: bool,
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
            lints: quote!(),
            visibility: quote!(),
            name,
            form: Form::Function,
            stream: false,
            events: None,
        }
    }

    /// The items of a `struct`, or the statements of a `fn`.
    pub(crate) fn render(
        &self,
        scope: &Scope,
        pattern: &Pattern,
        plan: &Matcher,
    ) -> Result<TokenStream, Error> {
        let as_bytes = names::input_type(&pattern.alphabet).1;
        Ok(match (&plan.whole, &plan.search, &self.events) {
            (Some(whole), _, Some(events)) => {
                return self.over_events(scope, pattern, whole, events);
            }
            (Some(whole), ..) if matches!(self.form, Form::Struct { .. }) => {
                self.matcher(scope, pattern, plan, whole)
            }
            (Some(whole), ..) => {
                let matches = scope.path(&validator::matches(scope, whole));
                template!([matches, as_bytes] #matches(dfa_input #as_bytes))
            }
            (None, search, _) => {
                let search =
                    searcher(scope, search.as_ref().expect("a function has one automaton")).search;
                template!([search = scope.path(&search), as_bytes] #search::new(0).next::<true>(dfa_input #as_bytes).is_some())
            }
        })
    }

    /// The type that the item reads a reference to.
    pub(crate) fn input(&self, alphabet: &crate::Alphabet) -> TokenStream {
        match &self.events {
            Some(events) => template!([element = events.element] [#element]),
            None => names::input_type(alphabet).0,
        }
    }

    /// The `fn` item. Its parameter is `dfa_input`, since a user's `const input` would turn `input`
    /// into a pattern. Only rustdoc sees the plain name.
    pub(crate) fn function(
        &self,
        input: &TokenStream,
        doc: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let Self { attributes, visibility, name, .. } = self;
        template! { [attributes, doc, visibility, name, input, bool = Paths::new().bool, body]
            #attributes
            #doc
            #visibility const fn #name(#[cfg(doc)] input: &#input, #[cfg(not(doc))] dfa_input: &#input) -> #bool {
                #[cfg(doc)]
                let dfa_input = input;
                #body
            }
        }
    }

    pub(crate) fn pattern_doc(&self, pattern: &Pattern) -> TokenStream {
        if self.visibility.is_empty() { TokenStream::new() } else { names::pattern_doc(pattern) }
    }
}
