//! One item of `regex_dfa!`, from its pattern to its expansion.

use super::Options;
use super::names::{self, Paths};
use crate::diagnostic::Error;
use crate::emit::template::template;
use crate::{Pattern, emit};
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
        let name = emit::ident("regex_dfa");
        Self {
            attributes: quote!(),
            conditions: quote!(),
            visibility: quote!(),
            name,
            form: Form::Function,
            events: None,
        }
    }

    pub fn expand(&self, pattern: &Pattern, options: &Options) -> Result<TokenStream, Error> {
        let needs_dfa = matches!(self.form, Form::Struct { find, captures } if find || captures);
        let engine = options.plan(pattern, !needs_dfa)?;
        let search = match self.form {
            Form::Struct { find: true, .. } => Some(crate::construct::search_machine(
                pattern,
                crate::limits::Budget::of(options.state_limit),
            )?),
            _ => None,
        };
        // `\b\s\b` is no whole input, and yet it can be found.
        if engine.matches_nothing()
            && search.as_ref().is_none_or(|machine| machine.len() == 1)
            && !options.allow_empty
        {
            return Err(pattern.blame_emptiness());
        }
        match (self.form, &self.events) {
            (_, Some(events)) => self.over_events(pattern, &engine, events),
            (Form::Struct { captures, .. }, None) => {
                self.matcher(pattern, &engine, search, captures, options)
            }
            (Form::Function, None) => {
                let (input, as_bytes) = names::input_type(&pattern.alphabet);
                let module = engine.function_module();
                Ok(self.function(&input, &quote!(#module whole::matches(dfa_input #as_bytes))))
            }
        }
    }

    pub(super) fn function(&self, input: &TokenStream, body: &TokenStream) -> TokenStream {
        let Self { attributes, visibility, name, .. } = self;
        let bool = Paths::new().bool;
        template!([attributes, visibility, name, input, bool, body] #attributes #visibility const fn #name(dfa_input: &#input) -> #bool { #body })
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
