//! `#[derive(Lexer)]`: reads the enum, and reports every fault that it can find at once.

mod rule;
mod settings;

use crate::options;
use crate::report::Report;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use regex_automata_core::Alphabet;
use regex_automata_core::codegen::Options;
use regex_automata_core::codegen::internal::{Lexer, Variant};
use rule::WrittenRule;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let input: syn::DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut report = Report::default();
    let mut lexer = Lexer {
        visibility: input.vis.to_token_stream(),
        name: input.ident.clone(),
        lifetime: input
            .generics
            .lifetimes()
            .next()
            .map(|parameter| parameter.lifetime.to_token_stream()),
        alphabet: Alphabet::Text,
        error: None,
        state: None,
        modes: Vec::new(),
        rules: Vec::new(),
        options: Options::default(),
    };
    if input.generics.params.len() > usize::from(lexer.lifetime.is_some()) {
        let message =
            "a token enum can have one lifetime, that of the input, and no other parameters";
        return syn::Error::new_spanned(&input.generics, message).into_compile_error();
    }
    let mut written = settings::read(&input.attrs, &mut lexer, &mut report);
    match &input.data {
        syn::Data::Enum(data) => data
            .variants
            .iter()
            .for_each(|variant| read_variant(variant, &mut written, &mut report.errors)),
        _ => report.errors.push(syn::Error::new(
            input.ident.span(),
            "`Lexer` can be derived only for an enum\nhelp: make each kind of token a variant",
        )),
    }

    let mut literals = Vec::new();
    for rule in written {
        if let Some((rule, literal)) = rule.read(&lexer, &mut report) {
            lexer.rules.push(rule);
            literals.push(literal);
        }
    }
    let mut expansion = TokenStream::new();
    if !lexer.rules.is_empty() {
        match lexer.expand() {
            Ok(tokens) => expansion = tokens,
            Err(errors) => {
                let located: Vec<_> = errors
                    .iter()
                    .map(|(rule, error)| report.locate(error, &literals[*rule]))
                    .collect();
                report.errors.extend(located);
            }
        }
    } else if report.errors.is_empty() {
        let message = "this lexer has no rules\nhelp: put `#[token(\"…\")]` or `#[regex_dfa(\"…\")]` on a variant";
        report.errors.push(syn::Error::new(input.ident.span(), message));
    }
    if let Some(error) = report.errors.pop() {
        expansion = lexer.stub(&error.into_compile_error());
    }
    let diagnostics = report.flush();
    quote!(#diagnostics #expansion)
}

fn is_ours(attribute: &syn::Attribute) -> bool {
    ["lexer", "token", "regex_dfa"].iter().any(|name| attribute.path().is_ident(name))
}

fn read_variant(
    variant: &syn::Variant,
    rules: &mut Vec<WrittenRule>,
    errors: &mut Vec<syn::Error>,
) {
    for attribute in
        variant.fields.iter().flat_map(|field| &field.attrs).filter(|attribute| is_ours(attribute))
    {
        errors.push(syn::Error::new_spanned(
            attribute,
            "this attribute is on a field\nhelp: move it to the variant",
        ));
    }
    let field = match &variant.fields {
        syn::Fields::Unit => Ok(None),
        syn::Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
            Ok(Some(fields.unnamed[0].ty.to_token_stream()))
        }
        fields => Err(syn::Error::new_spanned(
            fields,
            "a token has no field, or one without a name\nhelp: hold a tuple or a struct, and build it in a callback",
        )),
    };
    for attribute in variant.attrs.iter().filter(|attribute| is_ours(attribute)) {
        if attribute.path().is_ident("lexer") {
            errors.push(syn::Error::new_spanned(
                attribute,
                "`#[lexer]` is on a variant\nhelp: move it to the enum",
            ));
            continue;
        }
        match field.clone().and_then(|field| Ok((field, options::arguments(attribute)?))) {
            Ok((field, arguments)) => rules.push(WrittenRule {
                arguments,
                span: syn::spanned::Spanned::span(attribute.path()),
                is_token: attribute.path().is_ident("token"),
                variant: Some(Variant { name: variant.ident.clone(), field }),
            }),
            Err(error) => errors.push(error),
        }
    }
}
