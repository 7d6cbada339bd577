//! The item under the derive, in the terms that the core takes.

use crate::rust::{self, Attribute, written};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use regex_automata_core::codegen::internal::{Generics, Parameter};
use syn::{Data, DeriveInput, Fields, GenericParam};

pub(super) struct Enum {
    pub(super) attributes: Vec<Attribute>,
    pub(super) visibility: TokenStream,
    pub(super) name: Ident,
    /// The first one, which is the input's.
    pub(super) lifetime: Option<TokenStream>,
    pub(super) generics: Generics,
    pub(super) variants: Vec<Variant>,
    /// `::<'a, T>`, or nothing.
    turbofish: TokenStream,
}

pub(super) struct Variant {
    pub(super) attributes: Vec<Attribute>,
    pub(super) name: Ident,
    /// The type of its one field. Other shapes are errors only on a variant that has a rule.
    pub(super) field: syn::Result<Option<TokenStream>>,
    pub(super) field_attributes: Vec<Attribute>,
}

impl Enum {
    /// `input` was parsed after `hide_lengths`.
    pub(super) fn new(input: DeriveInput, errors: &mut Vec<syn::Error>) -> Self {
        let mut this = Self {
            attributes: Attribute::flatten(input.attrs),
            visibility: input.vis.into_token_stream(),
            name: input.ident,
            lifetime: None,
            generics: Generics::default(),
            variants: Vec::new(),
            turbofish: input.generics.split_for_impl().1.as_turbofish().into_token_stream(),
        };
        this.read_generics(&input.generics);
        if let Data::Enum(data) = input.data {
            this.variants =
                data.variants.into_iter().map(|variant| this.variant(variant)).collect();
        } else {
            let message =
                "`Lexer` can be derived only for an enum\nhelp: make each kind of token a variant";
            errors.push(syn::Error::new(this.name.span(), message));
        }
        this
    }

    /// The user's code, with the same meaning outside the enum.
    pub(super) fn resolve(&self, code: TokenStream) -> TokenStream {
        rust::replace_self(code, &self.name, &self.turbofish)
    }

    /// The lint attributes for the generated items.
    pub(super) fn lints(&self) -> TokenStream {
        let mut lints: TokenStream =
            self.attributes.iter().filter_map(Attribute::inherited_lints).collect();
        let mut inner = self
            .variants
            .iter()
            .flat_map(|variant| variant.attributes.iter().chain(&variant.field_attributes));
        lints.extend(
            inner.find(|inner| inner.is("deprecated")).and_then(Attribute::inherited_lints),
        );
        lints
    }

    /// Every bound moves to the `where` clause, so that a parameter is declared alike everywhere.
    fn read_generics(&mut self, generics: &syn::Generics) {
        let mut predicates = TokenStream::new();
        for parameter in &generics.params {
            let (name, kind, bounds, default) = match parameter {
                GenericParam::Lifetime(life) => {
                    // As the macro's own, it draws no lint where an `impl` uses it only once.
                    let name = syn::Lifetime::new(&life.lifetime.to_string(), Span::call_site());
                    (name.into_token_stream(), None, written(&life.bounds), None)
                }
                GenericParam::Type(kind) => {
                    let default = kind.default.as_ref().map(|default| written(&default.1));
                    (kind.ident.to_token_stream(), None, written(&kind.bounds), default)
                }
                GenericParam::Const(constant) => {
                    let default = constant.default.as_ref().map(|default| written(&default.1));
                    (constant.ident.to_token_stream(), Some(&constant.ty), quote!(), default)
                }
            };
            if !bounds.is_empty() {
                predicates.extend(quote!(#name: #bounds,));
            }
            if self.lifetime.is_none() && matches!(parameter, GenericParam::Lifetime(_)) {
                self.lifetime = Some(name);
            } else {
                let declaration = kind.map_or(name.clone(), |kind| quote!(const #name: #kind));
                self.generics.parameters.push(Parameter { name, declaration, default });
            }
        }
        for predicate in generics.where_clause.iter().flat_map(|clause| &clause.predicates) {
            predicates.extend([written(predicate), quote!(,)]);
        }
        self.generics.predicates = self.resolve(predicates);
    }

    fn variant(&self, variant: syn::Variant) -> Variant {
        let misshapen = |span| {
            let message = "a token has no field, or one without a name\n\
                help: hold a tuple or a struct, and build it in a callback";
            Err(syn::Error::new(span, message))
        };
        let field = match &variant.fields {
            Fields::Unit => Ok(None),
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                Ok(Some(self.resolve(written(&fields.unnamed[0].ty))))
            }
            Fields::Unnamed(fields) => misshapen(fields.paren_token.span.join()),
            Fields::Named(fields) => misshapen(fields.brace_token.span.join()),
        };
        let on_fields = variant.fields.into_iter().flat_map(|field| field.attrs).collect();
        Variant {
            attributes: Attribute::flatten(variant.attrs),
            name: variant.ident,
            field,
            field_attributes: Attribute::flatten(on_fields),
        }
    }
}
