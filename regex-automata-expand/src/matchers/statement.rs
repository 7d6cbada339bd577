//! The grammar of one statement of `regex_dfa!`.

use super::set::{self, Variant};
use crate::literal::PatternLiteral;
use crate::rust::{Attribute, Input};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use regex_automata_core::codegen::internal::{Form, Item};
use syn::Token;
use syn::parse::{Parse, ParseStream};

pub(super) const EXPECTED: &str = "expected a pattern literal, `let name = \"…\";`, \
    `fn name(&str) = \"…\";`, `struct Name(&str) = \"…\";` or \
    `enum Name(&str) { Variant = \"…\" }`";

pub(super) enum Statement {
    Let(syn::Ident, syn::Result<PatternLiteral>),
    Declaration(Box<Declaration>),
}

/// Once an item has a name it gets at least a stub, so later faults are kept in its fields.
pub(super) struct Declaration {
    pub(super) item: Item,
    pub(super) attributes: Vec<Attribute>,
    pub(super) input: syn::Result<Input>,
    /// Stands in for `input` in a struct, whose methods need a real type.
    pub(super) guessed_input: Input,
    pub(super) body: Body,
    pub(super) is_expression: bool,
}

pub(super) enum Body {
    Pattern(syn::Result<PatternLiteral>),
    Variants(Vec<syn::Result<Variant>>),
}

impl Body {
    pub(super) fn span(&self) -> Span {
        match self {
            Self::Pattern(Ok(literal)) => literal.span,
            Self::Pattern(Err(error)) => error.span(),
            Self::Variants(_) => Span::call_site(),
        }
    }
}

impl Parse for Statement {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let attributes = Attribute::flatten(syn::Attribute::parse_outer(input)?);
        if is_expression(input) {
            return expression(input, attributes);
        }
        if input.parse::<Option<Token![let]>>()?.is_some() {
            if let Some(attribute) = attributes.iter().find(|attribute| !attribute.is("doc")) {
                return Err(attribute.error(
                    "a `let` takes no attributes\nhelp: put it on the items that use the name",
                ));
            }
            let definition = Self::Let(input.parse()?, value(input));
            return input.parse::<TokenStream>().map(|_| definition);
        }
        let visibility = input.parse::<syn::Visibility>()?.into_token_stream();
        input.parse::<Option<Token![const]>>()?;
        let form = if input.parse::<Option<Token![fn]>>()?.is_some() {
            Form::Function
        } else if input.parse::<Option<Token![struct]>>()?.is_some() {
            Form::Struct { find: false, captures: false }
        } else if input.parse::<Option<Token![enum]>>()?.is_some() {
            Form::Enum { find: false, captures: false }
        } else {
            return Err(syn::Error::new(input.span(), EXPECTED));
        };
        let item = Item { visibility, name: input.parse()?, form, ..Item::anonymous() };
        let mut written = TokenStream::new();
        let kind = if input.peek(syn::token::Paren) {
            let inside;
            let parentheses = syn::parenthesized!(inside in input);
            written = inside.parse()?;
            Input::of(written.clone(), parentheses.span.join())
        } else {
            let message = format!(
                "the input type is missing\nhelp: write `{}(&str)` or `(&[u8])`",
                item.name
            );
            Err(syn::Error::new(item.name.span(), message))
        };
        let body = match form {
            Form::Enum { .. } if input.peek(syn::token::Brace) => {
                let inside;
                syn::braced!(inside in input);
                Body::Variants(set::variants(inside.parse()?))
            }
            Form::Enum { .. } => Body::Variants(vec![Err(
                input.error("expected the variants, as in `{ First = \"…\", Second = \"…\" }`")
            )]),
            _ => Body::Pattern(value(input)),
        };
        input.parse::<TokenStream>()?;
        Ok(Self::Declaration(Box::new(Declaration {
            item,
            attributes,
            input: kind,
            guessed_input: Input::guess(&written),
            body,
            is_expression: false,
        })))
    }
}

/// Whether a pattern comes next, or a macro call or a constant that is meant as one.
fn is_expression(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    input.peek(syn::Lit)
        || ahead.parse::<syn::Path>().is_ok() && (ahead.is_empty() || ahead.peek(Token![!]))
}

fn expression(input: ParseStream<'_>, attributes: Vec<Attribute>) -> syn::Result<Statement> {
    let literal = input.parse::<PatternLiteral>().and_then(|literal| {
        input.parse::<Option<Token![,]>>()?;
        if input.is_empty() {
            return Ok(literal);
        }
        Err(input.error(
            "expected nothing after the pattern\n\
             help: options go before it, as in `#[dfa(shape = \"table\")] \"…\"`",
        ))
    });
    input.parse::<TokenStream>()?;
    let kind = literal.clone().map(|literal| Input::plain(literal.is_byte_string));
    let declaration = Declaration {
        item: Item::anonymous(),
        attributes,
        input: kind,
        guessed_input: Input::plain(false),
        body: Body::Pattern(literal),
        is_expression: true,
    };
    Ok(Statement::Declaration(Box::new(declaration)))
}

/// `= "…"`, up to the end of the statement.
fn value(input: ParseStream<'_>) -> syn::Result<PatternLiteral> {
    if input.parse::<Option<Token![=]>>()?.is_none() {
        return Err(syn::Error::new(
            input.span(),
            "expected `= \"pattern\";` here; a matcher has no return type or body",
        ));
    }
    let literal = input.parse()?;
    if input.is_empty() { Ok(literal) } else { Err(input.error("expected `;` after the pattern")) }
}
