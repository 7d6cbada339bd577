//! The item under a derive. rustc has already checked that it is well formed.

use super::{Attribute, group, is_sign};
use crate::options::split_list;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};

pub(crate) struct Enum {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) lifetime: Option<syn::Lifetime>,
    /// An error for a struct or a union.
    pub(crate) variants: syn::Result<Vec<Variant>>,
}

pub(crate) struct Variant {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) fields: Fields,
}

pub(crate) enum Fields {
    None,
    /// One unnamed field: its attributes and its type.
    One(Vec<Attribute>, TokenStream),
    Other(Span),
}

impl Parse for Enum {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let (attributes, visibility) = (Attribute::parse_all(input)?, super::visibility(input)?);
        let (keyword, name): (_, Ident) = (Ident::parse_any(input)?, input.parse()?);
        let mut lifetime = None;
        if input.parse::<Option<Token![<]>>()?.is_some() {
            lifetime = input.parse()?;
            input.parse::<Option<Token![,]>>()?;
            if !input.peek(Token![>]) {
                return Err(input.error("a token enum can have one lifetime, that of the input, and no other parameters"));
            }
        }
        let variants = match input.parse::<TokenStream>()?.into_iter().last() {
            Some(TokenTree::Group(body)) if keyword == "enum" => variants.parse2(body.stream()),
            _ => Err(syn::Error::new(
                name.span(),
                "`Lexer` can be derived only for an enum\nhelp: make each kind of token a variant",
            )),
        };
        Ok(Self { attributes, visibility, name, lifetime, variants })
    }
}

fn variants(input: ParseStream<'_>) -> syn::Result<Vec<Variant>> {
    let mut variants = Vec::new();
    while !input.is_empty() {
        let (attributes, name) = (Attribute::parse_all(input)?, input.parse()?);
        let fields =
            match group(input, Delimiter::Parenthesis).or_else(|| group(input, Delimiter::Brace)) {
                None => Fields::None,
                Some(list) => match &split_list(list.stream())[..] {
                    [field] if list.delimiter() == Delimiter::Parenthesis => {
                        let parts = |input: ParseStream<'_>| {
                            Ok(Fields::One(Attribute::parse_all(input)?, input.parse()?))
                        };
                        parts.parse2(field.iter().cloned().collect())?
                    }
                    _ => Fields::Other(list.span()),
                },
            };
        // Past any discriminant.
        while !input.is_empty() && !is_sign(&input.parse()?, ',') {}
        variants.push(Variant { attributes, name, fields });
    }
    Ok(variants)
}
