//! The variants of `enum Name(&str) { Variant = "…", … }`.

use crate::literal::PatternLiteral;
use crate::report::Report;
use crate::rust::{self, Attribute, Input};
use proc_macro2::TokenStream;
use regex_automata_core::codegen::Options;
use regex_automata_core::codegen::internal::{CollectVec, Invocation, Item, Member, PushAll};
use syn::Token;
use syn::parse::{ParseStream, Parser};

/// A variant whose pattern is malformed still has its name, for the stub.
pub(super) struct Variant {
    member: Member,
    literal: syn::Result<PatternLiteral>,
}

pub(super) fn variants(body: TokenStream) -> Vec<syn::Result<Variant>> {
    rust::entries(body).iter().map(|entry| variant.parse2(rust::stream(entry))).collect_vec()
}

fn variant(input: ParseStream<'_>) -> syn::Result<Variant> {
    let attributes = Attribute::flatten(syn::Attribute::parse_outer(input)?);
    let (mut kept, mut conditions, mut misplaced) = (TokenStream::new(), TokenStream::new(), None);
    for attribute in &attributes {
        if attribute.is("dfa") {
            misplaced =
                Some(attribute.error("`#[dfa]` is on a variant\nhelp: move it to the enum"));
            continue;
        } else if attribute.is("cfg") {
            conditions.extend(attribute.tokens());
        }
        kept.extend(attribute.tokens());
    }
    let lints = attributes.iter().filter_map(Attribute::inherited_lints).collect();
    let name: syn::Ident = input.parse()?;
    let literal = match input.parse::<Option<Token![=]>>()? {
        Some(_) => input.parse().and_then(|literal| {
            if input.is_empty() {
                Ok(literal)
            } else {
                Err(input.error("expected `,` after the pattern"))
            }
        }),
        None => {
            let message = format!(
                "a variant of a set has a pattern, and no fields\nhelp: write `{name} = \"…\"`"
            );
            Err(syn::Error::new(name.span(), message))
        }
    };
    input.parse::<TokenStream>()?;
    Ok(Variant {
        member: Member { attributes: kept, conditions, lints, name },
        literal: misplaced.map_or(literal, Err),
    })
}

/// After an error the enum is declared all the same, so that its uses draw no others.
pub(super) fn declare(
    item: &Item,
    input: &syn::Result<Input>,
    variants: &[syn::Result<Variant>],
    options: &Options,
    invocation: &mut Invocation,
    report: &mut Report,
) -> TokenStream {
    report.errors.push_all(input.as_ref().err().cloned());
    report.errors.push_all(variants.iter().filter_map(|variant| variant.as_ref().err().cloned()));
    let variants = variants.iter().flatten().collect_vec();
    let members = variants.iter().map(|variant| variant.member.clone()).collect_vec();
    let alphabet =
        input.as_ref().ok().filter(|input| input.event.is_none()).map(|input| &input.alphabet);
    if input.is_ok() && alphabet.is_none() {
        let message = "a set reads text or bytes\nhelp: write `(&str)` or `(&[u8])`";
        report.errors.push(syn::Error::new(item.name.span(), message));
    } else if report.errors.is_empty() && members.is_empty() {
        let message = "this set has no patterns\nhelp: list them as `Variant = \"…\",`";
        report.errors.push(syn::Error::new(item.name.span(), message));
    }
    let (mut literals, mut patterns) = (Vec::new(), Vec::new());
    for (variant, alphabet) in variants.iter().filter_map(|variant| Some((variant, alphabet?))) {
        match variant
            .literal
            .clone()
            .and_then(|literal| Ok((report.parse(&literal, alphabet)?, literal)))
        {
            Ok((pattern, literal)) => {
                patterns.push(pattern);
                literals.push(literal);
            }
            Err(error) => report.errors.push(error),
        }
    }
    if report.errors.is_empty() {
        match invocation.set(item, &members, &patterns.iter().collect_vec(), options) {
            Ok((tokens, warnings)) => {
                for (index, warning) in warnings {
                    report.warn(&[warning], &literals[index]);
                }
                return tokens;
            }
            Err(errors) => {
                for (index, error) in errors {
                    report.errors.push(report.locate(&error, &literals[index]));
                }
            }
        }
    }
    item.set_stub(alphabet, &members, &report.errors[0].to_compile_error())
}
