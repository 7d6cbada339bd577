//! Outer attributes, with `cfg_attr` taken apart.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use regex_automata_core::codegen::internal::CollectVec;
use syn::parse::{Parse, ParseStream};
use syn::{Meta, Token};

pub(crate) struct Attribute {
    /// The predicates of the `cfg_attr`s around it, outermost first.
    pub(crate) predicates: Vec<TokenStream>,
    pub(crate) meta: Meta,
    /// All of the attribute that it was written in, from the `#`.
    written: TokenStream,
}

impl Attribute {
    pub(crate) fn flatten(attributes: Vec<syn::Attribute>) -> Vec<Self> {
        let mut flat = Vec::new();
        for attribute in attributes {
            let written = attribute.to_token_stream();
            Self { predicates: Vec::new(), meta: attribute.meta, written }.add_to(&mut flat);
        }
        flat
    }

    /// A malformed `cfg_attr` stays whole, for rustc to report.
    fn add_to(self, flat: &mut Vec<Self>) {
        let parts = match &self.meta {
            Meta::List(list) if self.is("cfg_attr") => list.parse_args_with(cfg_attr).ok(),
            _ => None,
        };
        let Some((predicate, metas)) = parts else { return flat.push(self) };
        let mut predicates = self.predicates;
        predicates.push(predicate);
        for meta in metas {
            Self { predicates: predicates.clone(), meta, written: self.written.clone() }
                .add_to(flat);
        }
    }

    /// Whether its whole path is `name`.
    pub(crate) fn is(&self, name: &str) -> bool {
        self.meta.path().is_ident(name)
    }

    pub(crate) fn name_span(&self) -> Span {
        self.meta.path().get_ident().map_or_else(Span::call_site, syn::Ident::span)
    }

    /// The tokens in its parentheses.
    pub(crate) fn arguments(&self) -> syn::Result<TokenStream> {
        match &self.meta {
            Meta::List(list) => Ok(list.tokens.clone()),
            _ => Err(self.error("this attribute takes its arguments in parentheses")),
        }
    }

    /// The attribute alone, to pass on.
    pub(crate) fn tokens(&self) -> TokenStream {
        if self.predicates.is_empty() { self.written.clone() } else { self.with_meta(&self.meta) }
    }

    /// Another attribute, under the same predicates.
    pub(crate) fn with_meta(&self, meta: &dyn ToTokens) -> TokenStream {
        let mut meta = meta.to_token_stream();
        for predicate in self.predicates.iter().rev() {
            meta = quote!(cfg_attr(#predicate, #meta));
        }
        quote!(#[#meta])
    }

    /// What it asks of the code that is generated beside its item: that code is no user of a
    /// deprecated item, and is allowed what the item is. A needless `allow` could meet a `forbid`.
    pub(crate) fn inherited_lints(&self) -> Option<TokenStream> {
        if self.is("deprecated") {
            return Some(self.with_meta(&quote!(allow(deprecated))));
        }
        self.is("allow").then(|| self.tokens())
    }

    pub(crate) fn error(&self, message: &str) -> syn::Error {
        syn::Error::new_spanned(&self.written, message)
    }
}

fn cfg_attr(input: ParseStream<'_>) -> syn::Result<(TokenStream, Vec<Meta>)> {
    let predicate = match input.parse::<Option<syn::LitBool>>()? {
        Some(constant) => constant.into_token_stream(),
        None => input.parse::<Meta>()?.into_token_stream(),
    };
    input.parse::<Token![,]>()?;
    Ok((predicate, input.parse_terminated(Meta::parse, Token![,])?.into_iter().collect_vec()))
}
