//! The grammar of one statement of `regex_dfa!`.

use crate::literal::PatternLiteral;
use crate::options::Input;
use proc_macro2::TokenStream;
use quote::ToTokens;
use regex_automata_core::Alphabet;
use regex_automata_core::codegen::internal::{Form, Item};
use syn::Token;
use syn::parse::{Parse, ParseStream, Parser};

pub(super) const EXPECTED: &str = "expected a pattern literal, `let name = \"…\";`, \
    `fn name(&str) = \"…\";` or `struct Name(&str) = \"…\";`";

pub(super) enum Statement {
    Let(syn::Ident, PatternLiteral),
    Declaration(Box<Declaration>),
}

/// Once an item has a name it gets at least a stub, so later faults are kept in its fields.
pub(super) struct Declaration {
    pub(super) item: Item,
    pub(super) attributes: Vec<syn::Attribute>,
    pub(super) input: syn::Result<(Input, syn::Type)>,
    pub(super) literal: syn::Result<PatternLiteral>,
    pub(super) is_expression: bool,
}

impl Parse for Statement {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let attributes = input.call(syn::Attribute::parse_outer)?;
        if input.peek(syn::Lit) {
            return expression(input, attributes);
        }
        if input.parse::<Option<Token![let]>>()?.is_some() {
            if let Some(attribute) =
                attributes.iter().find(|attribute| !attribute.path().is_ident("doc"))
            {
                return Err(syn::Error::new_spanned(
                    attribute,
                    "a `let` takes no attributes\nhelp: put it on the items that use the name",
                ));
            }
            return Ok(Self::Let(input.parse()?, value(input)?));
        }
        let visibility: syn::Visibility = input.parse()?;
        input.parse::<Option<Token![const]>>()?;
        let form = if input.parse::<Option<Token![fn]>>()?.is_some() {
            Form::Function
        } else if input.parse::<Option<Token![struct]>>()?.is_some() {
            Form::Struct { find: false, captures: false }
        } else {
            return Err(syn::Error::new(input.span(), EXPECTED));
        };
        let item = Item {
            visibility: visibility.into_token_stream(),
            name: input.parse()?,
            form,
            ..Item::anonymous()
        };
        let kind = if input.peek(syn::token::Paren) {
            let group: proc_macro2::Group = input.parse()?;
            let located = |error: syn::Error| {
                if group.stream().is_empty() { syn::Error::new(group.span(), error) } else { error }
            };
            Input::parse.parse2(group.stream()).map_err(located)
        } else {
            let message = format!(
                "the input type is missing\nhelp: write `{}(&str)` or `(&[u8])`",
                item.name
            );
            Err(syn::Error::new(item.name.span(), message))
        };
        let literal = value(input);
        input.parse::<TokenStream>()?;
        Ok(Self::Declaration(Box::new(Declaration {
            item,
            attributes,
            input: kind,
            literal,
            is_expression: false,
        })))
    }
}

fn expression(input: ParseStream<'_>, attributes: Vec<syn::Attribute>) -> syn::Result<Statement> {
    let literal: PatternLiteral = input.parse()?;
    input.parse::<Option<Token![,]>>()?;
    if !input.is_empty() {
        return Err(input.error("expected nothing after the pattern\nhelp: options go before it, as in `#[dfa(shape = \"table\")] \"…\"`"));
    }
    let kind = if literal.is_byte_string {
        (Input::Characters(Alphabet::Bytes), syn::parse_quote!([::core::primitive::u8]))
    } else {
        (Input::Characters(Alphabet::Text), syn::parse_quote!(::core::primitive::str))
    };
    let declaration = Declaration {
        item: Item::anonymous(),
        attributes,
        input: Ok(kind),
        literal: Ok(literal),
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
