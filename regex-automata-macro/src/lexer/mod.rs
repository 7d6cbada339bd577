//! `#[derive(Lexer)]`: reads the enum, and reports every fault that it can find at once.

mod rule;
mod settings;

use crate::report::Report;
use crate::rust::{self, Attribute, Enum, Fields};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use regex_automata_core::Alphabet;
use regex_automata_core::codegen::Options;
use regex_automata_core::codegen::internal::{Lexer, Variant};
use rule::WrittenRule;

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let input: Enum = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.into_compile_error(),
    };
    let mut report = Report::default();
    let mut lexer = Lexer {
        visibility: input.visibility,
        name: input.name.clone(),
        lifetime: input.lifetime.map(ToTokens::into_token_stream),
        alphabet: Alphabet::Text,
        error: None,
        state: None,
        modes: Vec::new(),
        rules: Vec::new(),
        options: Options::default(),
    };
    let mut written = settings::read(&input.attributes, &mut lexer, &mut report);
    for variant in input.variants.map_err(|error| report.errors.push(error)).unwrap_or_default() {
        read_variant(&variant, &mut written, &mut report.errors);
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
        report.errors.push(syn::Error::new(input.name.span(), message));
    }
    if let Some(error) = report.errors.pop() {
        expansion = lexer.stub(&error.into_compile_error());
    }
    let diagnostics = report.flush();
    quote!(#diagnostics #expansion)
}

fn is_ours(attribute: &Attribute) -> bool {
    ["lexer", "token", "regex_dfa"].iter().any(|name| attribute.is(name))
}

fn read_variant(
    variant: &rust::Variant,
    rules: &mut Vec<WrittenRule>,
    errors: &mut Vec<syn::Error>,
) {
    let field = match &variant.fields {
        Fields::None => Ok(None),
        Fields::One(attributes, field) => {
            let misplaced = attributes.iter().filter(|attribute| is_ours(attribute));
            errors.extend(misplaced.map(|attribute| {
                attribute.error("this attribute is on a field\nhelp: move it to the variant")
            }));
            Ok(Some(field.clone()))
        }
        Fields::Other(span) => Err(syn::Error::new(
            *span,
            "a token has no field, or one without a name\nhelp: hold a tuple or a struct, and build it in a callback",
        )),
    };
    for attribute in variant.attributes.iter().filter(|attribute| is_ours(attribute)) {
        if attribute.is("lexer") {
            errors.push(attribute.error("`#[lexer]` is on a variant\nhelp: move it to the enum"));
            continue;
        }
        match field.clone().and_then(|field| Ok((field, attribute.arguments()?))) {
            Ok((field, arguments)) => rules.push(WrittenRule {
                arguments,
                span: attribute.name_span(),
                is_token: attribute.is("token"),
                variant: Some(Variant { name: variant.name.clone(), field }),
            }),
            Err(error) => errors.push(error),
        }
    }
}
