//! Makes fields from the groups of a match, for a parser and for a lexer alike.
//!
//! The statements read `dfa_input` and its `dfa_bytes`, the match's `dfa_start` and `dfa_end`,
//! and what `tags` binds.

use super::definition::{Conversion, Field, Wrapper};
use crate::Alphabet;
use crate::plan::captures::Offset;
use crate::plan::parser::{FieldGroups, FieldText};
use crate::render::api::lexer::definition::Generics;
use crate::render::api::lexer::{mentions, span_of};
use crate::render::api::names::Paths;
use crate::render::api::template::template;
use crate::render::api::{ident, number};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

pub(crate) struct FieldReader<'a> {
    /// The path of the module that holds the `conversions`.
    pub(crate) module: TokenStream,
    pub(crate) alphabet: &'a Alphabet,
}

impl FieldReader<'_> {
    /// An expression for the struct or variant at `path`. `fail` leaves it, and is given the index
    /// of the field that does not convert and the offset of its group.
    pub(crate) fn construct(
        &self,
        path: &TokenStream,
        fields: &[Field],
        groups: &FieldGroups,
        fail: &dyn Fn(usize, &TokenStream) -> TokenStream,
    ) -> TokenStream {
        let mut values = TokenStream::new();
        for (index, (field, text)) in fields.iter().zip(&groups.fields).enumerate() {
            let value = self.value(field, *text, &fail(index, &offset(text.start)));
            values.extend(template!([member = field.member, value] #member: #value,));
        }
        quote!(#path { #values })
    }

    /// The group's text, as the input's type.
    pub(crate) fn text(&self, text: FieldText) -> TokenStream {
        template! { [module = self.module, start = offset(text.start), end = offset(text.end)]
            #module::cut(dfa_input, #start, #end)
        }
    }

    /// The field's value, given an `Option` of its `inner_type`.
    pub(crate) fn wrap(&self, field: &Field, option: &TokenStream) -> TokenStream {
        if field.wrapper != Wrapper::Alias {
            return option.clone();
        }
        let (kind, alias) = (&field.kind, self.located("alias", field));
        let parts = quote_spanned!(span_of(kind)=> #alias::<#kind, _>());
        template!([parts, option] { let (_dfa_inner, dfa_wrap) = #parts; dfa_wrap(#option) })
    }

    /// An item of the module, such that an error about it points at the field's type.
    fn located(&self, name: &str, field: &Field) -> TokenStream {
        let path = template!([module = self.module, name = ident(name)] #module::#name);
        let span = span_of(&field.kind);
        let tokens = path.into_iter().map(|mut token| {
            token.set_span(span);
            token
        });
        tokens.collect()
    }

    fn value(&self, field: &Field, text: FieldText, fail: &TokenStream) -> TokenStream {
        let Paths { option, .. } = Paths::new();
        let checked = |attempt: TokenStream| {
            template! { [attempt, option, fail]
                match #attempt { #option::Some(dfa_value) => dfa_value, _ => #fail }
            }
        };
        let (module, kind) = (&self.module, inner_type(field));
        let index =
            template!([start = offset(text.start), end = offset(text.end)] dfa_bytes, #start, #end);
        let bytes = quote!(#module::cut_bytes(#index));
        let value = match &field.conversion {
            Conversion::Bytes => bytes,
            Conversion::Text if *self.alphabet == Alphabet::Text => self.text(text),
            Conversion::Text => checked(quote!(#module::utf8(#bytes))),
            Conversion::Integer { radix, magnitude: None } => {
                let (integer, radix) = (self.located("integer", field), number(*radix as usize));
                checked(quote!(#integer::<#kind>(#bytes, #radix)))
            }
            Conversion::Integer { radix, .. } => {
                let arguments = template!([index, radix = number(*radix as usize)] #index, #radix);
                let max = template!([kind, module] <#kind>::MAX as #module::Magnitude);
                let (read, fits) = if text.needs_check {
                    (quote!(number(#arguments, <#kind>::MIN as _, #max)), None)
                } else {
                    (quote!(digits(#arguments, true)), Some(quote!(if dfa_value <= #max)))
                };
                template! { [module, read, option, fits, kind, fail]
                    match #module::#read {
                        #option::Some(dfa_value) #fits => dfa_value as #kind,
                        _ => #fail,
                    }
                }
            }
            Conversion::FromStr => {
                checked(template!([module, text = self.text(text)] #module::from_str(#text)))
            }
            Conversion::With(function) => {
                // No group is missing here, so a `None` from the function is the field's value.
                let gives_option = field.wrapper == Wrapper::Option && !field.is_optional;
                let (text, depth) =
                    (self.text(text), if gives_option { quote!(_) } else { quote!(()) });
                let given = quote_spanned! {span_of(function)=>
                    #module::with::<#kind, #depth, _, _>(#text, #function)
                };
                if gives_option {
                    return checked(given);
                }
                checked(quote!(#given.flatten()))
            }
            Conversion::Traits => {
                let (text, by_traits) = (self.text(text), self.located("by_traits", field));
                let like = match field.wrapper {
                    Wrapper::Alias => quote!(_dfa_inner),
                    _ => template!([kind] ::core::marker::PhantomData::<#kind>),
                };
                checked(quote_spanned!(span_of(&field.kind)=> #by_traits(#like).read(#text)))
            }
        };
        match field.wrapper {
            Wrapper::None => value,
            _ if !field.is_optional => quote!(#option::Some(#value)),
            _ => self.wrap(
                field,
                &template! { [is_missing = is_missing(text), option, value]
                    if #is_missing { #option::None } else { #option::Some(#value) }
                },
            ),
        }
    }
}

/// The type that the field's conversion makes.
pub(crate) fn inner_type(field: &Field) -> TokenStream {
    if field.wrapper == Wrapper::Alias { quote!(_) } else { field.kind.clone() }
}

/// Whether an optional group took no part.
pub(crate) fn is_missing(text: FieldText) -> TokenStream {
    template!([end = offset(text.end)] #end == ::core::primitive::usize::MAX)
}

/// What the fields need of the type's parameters. The type itself need not say so.
pub(crate) fn bounds<'a>(
    fields: impl Iterator<Item = &'a Field>,
    generics: &Generics,
) -> TokenStream {
    let mut bounds = TokenStream::new();
    for Field { kind, conversion, wrapper, .. } in fields {
        let is_generic = generics.parameters.iter().any(|parameter| {
            !parameter.name.to_string().starts_with('\'') && mentions(kind, &parameter.name)
        });
        if is_generic && matches!(conversion, Conversion::Traits) && *wrapper != Wrapper::Alias {
            bounds.extend(template!([kind] #kind: ::core::str::FromStr,));
        }
    }
    bounds
}

/// The pattern that binds a match's tags.
pub(crate) fn tags(count: usize) -> TokenStream {
    let names = (0..count).map(|tag| offset(Offset::Tag(tag)));
    quote!([#(#names),*])
}

fn offset(offset: Offset) -> TokenStream {
    match offset {
        Offset::AfterStart(0) => quote!(dfa_start),
        Offset::BeforeEnd(0) => quote!(dfa_end),
        Offset::AfterStart(bytes) => {
            template!([bytes = number(bytes)] dfa_start.wrapping_add(#bytes))
        }
        Offset::BeforeEnd(bytes) => template!([bytes = number(bytes)] dfa_end.wrapping_sub(#bytes)),
        Offset::Tag(tag) => template!([name = ident(&format!("dfa_tag_{tag}"))] #name),
    }
}
