//! The item under the derive, in the terms that the core takes.

use crate::rust::{self, Attribute, written};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use regex_automata_core::codegen::internal::{CollectVec, Generics, Parameter};
use syn::{Data, DeriveInput, Fields, GenericParam};

pub(crate) struct Declaration {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    /// The first one, which is the input's.
    pub(crate) lifetime: Option<TokenStream>,
    pub(crate) generics: Generics,
    pub(crate) is_enum: bool,
    /// A struct is one variant, with no attributes.
    pub(crate) variants: Vec<Variant>,
    /// `::<'a, T>`, or nothing.
    turbofish: TokenStream,
}

pub(crate) struct Variant {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    /// Whether it has neither parentheses nor braces.
    pub(crate) is_unit: bool,
    pub(crate) fields: Vec<Field>,
}

pub(crate) struct Field {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Option<Ident>,
    /// As parsed after `hide_lengths`.
    pub(crate) kind: syn::Type,
}

impl Variant {
    fn new(attributes: Vec<syn::Attribute>, name: Ident, fields: Fields) -> Self {
        let is_unit = matches!(fields, Fields::Unit);
        let fields = fields.into_iter().map(|field| Field {
            attributes: Attribute::flatten(field.attrs),
            name: field.ident,
            kind: field.ty,
        });
        Self {
            attributes: Attribute::flatten(attributes),
            name,
            is_unit,
            fields: fields.collect_vec(),
        }
    }

    /// The type of its one field, if that has no name.
    pub(crate) fn lone_field(&self) -> Option<TokenStream> {
        if let [Field { name: None, kind, .. }] = &self.fields[..] {
            Some(written(kind))
        } else {
            None
        }
    }

    pub(crate) fn field_attributes(&self) -> impl Iterator<Item = &Attribute> {
        self.fields.iter().flat_map(|field| &field.attributes)
    }
}

impl Declaration {
    /// `input` was parsed after `hide_lengths`.
    pub(crate) fn new(input: DeriveInput) -> Self {
        let mut this = Self {
            attributes: Attribute::flatten(input.attrs),
            visibility: input.vis.into_token_stream(),
            name: input.ident,
            lifetime: None,
            generics: Generics::default(),
            is_enum: matches!(input.data, Data::Enum(_)),
            variants: Vec::new(),
            turbofish: input.generics.split_for_impl().1.as_turbofish().into_token_stream(),
        };
        this.read_generics(&input.generics);
        this.variants = match input.data {
            Data::Enum(data) => {
                let variants = data.variants.into_iter();
                variants.map(|one| Variant::new(one.attrs, one.ident, one.fields)).collect_vec()
            }
            Data::Struct(data) => vec![Variant::new(Vec::new(), this.name.clone(), data.fields)],
            Data::Union(_) => Vec::new(),
        };
        this
    }

    /// The user's code, with the same meaning outside the type.
    pub(crate) fn resolve(&self, code: TokenStream) -> TokenStream {
        rust::replace_self(code, &self.name, &self.turbofish)
    }

    /// The lint attributes for the generated items.
    pub(crate) fn lints(&self) -> TokenStream {
        let mut lints: TokenStream =
            self.attributes.iter().filter_map(Attribute::inherited_lints).collect();
        let mut inner = self
            .variants
            .iter()
            .flat_map(|variant| variant.attributes.iter().chain(variant.field_attributes()));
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
}
