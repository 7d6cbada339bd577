//! Fields that are made from groups, in a parser and in a lexer alike: how each is converted.

mod binding;
mod types;

pub(crate) use binding::Binder;

use crate::declaration::{self, Declaration};
use crate::options::Setting;
use crate::rust::{self, written};
use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;
use regex_automata_core::codegen::internal::{Conversion, Field, Wrapper};
use syn::ext::IdentExt;
use types::Look;

/// A field that has no group yet.
#[derive(Clone)]
pub(crate) struct Unbound {
    pub(crate) field: Field,
    pub(crate) name: Option<String>,
    /// Its name, or else its type.
    index: TokenStream,
    /// Whether its type could be another name for an `Option`.
    may_be_alias: bool,
}

/// The fields of a struct or a variant, in order.
pub(crate) fn read(
    fields: &[declaration::Field],
    input: &Declaration,
    errors: &mut Vec<syn::Error>,
) -> Vec<Unbound> {
    let mut unbound = Vec::new();
    for (number, field) in fields.iter().enumerate() {
        let inner = types::inside_option(&field.kind);
        let look = types::look(inner.unwrap_or(&field.kind));
        let conversion = conversion(field, look, input).map_err(|error| errors.push(error));
        let name = field.name.as_ref().map(ToTokens::to_token_stream);
        let kind = input.resolve(written(inner.unwrap_or(&field.kind)));
        let is_parameter =
            input.generics.parameters.iter().any(|one| one.name.to_string() == kind.to_string());
        unbound.push(Unbound {
            field: Field {
                member: name
                    .clone()
                    .unwrap_or(Literal::usize_unsuffixed(number).into_token_stream()),
                kind,
                wrapper: if inner.is_some() { Wrapper::Option } else { Wrapper::None },
                conversion: conversion.unwrap_or(Conversion::Text),
                group: 0,
                is_optional: false,
            },
            name: field.name.as_ref().map(|name| name.unraw().to_string()),
            index: name.unwrap_or_else(|| written(&field.kind)),
            may_be_alias: look == Look::Unknown && !is_parameter,
        });
    }
    unbound
}

fn conversion(
    field: &declaration::Field,
    look: Look,
    input: &Declaration,
) -> syn::Result<Conversion> {
    let mut chosen = None;
    for attribute in field.attributes.iter().filter(|attribute| attribute.is("dfa")) {
        for entry in rust::entries(attribute.arguments()?) {
            let setting = Setting::required(&entry)?;
            setting.dispatch(&["radix", "with"], &mut |name| {
                let conversion = match name {
                    "radix" => integer(&setting, look)?,
                    _ => Conversion::With(input.resolve(setting.code(" = function")?)),
                };
                let message = "a field has one `radix` or one `with`\nhelp: remove this";
                chosen.replace(conversion).map_or(Ok(()), |_| Err(setting.error(message)))
            })?;
        }
    }
    Ok(chosen.unwrap_or(match look {
        Look::Text => Conversion::Text,
        Look::Bytes => Conversion::Bytes,
        Look::Integer(magnitude) => Conversion::Integer { radix: 10, magnitude: Some(magnitude) },
        Look::Parsable => Conversion::FromStr,
        Look::Other | Look::Unknown => Conversion::Traits,
    }))
}

fn integer(setting: &Setting, look: Look) -> syn::Result<Conversion> {
    let radix = setting.parse(" = 16`, or another number from 2 to `36", |input| {
        let radix = input.parse::<syn::LitInt>()?.base10_parse()?;
        if matches!(radix, 2..=36) { Ok(radix) } else { Err(input.error("")) }
    })?;
    match look {
        Look::Integer(magnitude) => Ok(Conversion::Integer { radix, magnitude: Some(magnitude) }),
        Look::Unknown => Ok(Conversion::Integer { radix, magnitude: None }),
        _ => Err(setting.error(
            "`radix` is for integers, and this field is none\n\
             help: remove it, or convert the text in a function, with `#[dfa(with = f)]`",
        )),
    }
}
