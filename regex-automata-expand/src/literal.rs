//! Patterns as they are written: string and byte-string literals, `concat!` and `stringify!`.

use proc_macro2::Span;
use regex_automata_core::codegen::internal::CollectVec;
use syn::parse::{Parse, ParseStream};
use syn::{Lit, Token};

#[derive(Clone)]
pub(crate) struct PatternLiteral {
    /// The literal's value.
    pub(crate) bytes: Vec<u8>,
    pub(crate) is_byte_string: bool,
    pub(crate) span: Span,
}

impl PatternLiteral {
    /// The value as a pattern. A byte above ASCII in a byte string stands for itself.
    pub(crate) fn text(&self) -> String {
        if !self.is_byte_string {
            return String::from_utf8_lossy(&self.bytes).into_owned();
        }
        let mut text = String::new();
        let mut is_escaped = false;
        for &byte in &self.bytes {
            match byte {
                ..0x80 => text.push(byte.into()),
                _ if is_escaped => text.push_str(&format!("x{byte:02X}")),
                _ => text.push_str(&format!(r"\x{byte:02X}")),
            }
            is_escaped = byte == b'\\' && !is_escaped;
        }
        text
    }
}

impl Parse for PatternLiteral {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let span = input.span();
        let expected = |span| {
            let problem = "expected a pattern as a string literal, such as `r\"[0-9]+\"`";
            syn::Error::new(span, format!("{problem}\nhelp: {HELP}"))
        };
        let (text, span) = match input.parse::<Option<Lit>>()? {
            Some(Lit::Str(text)) if text.suffix().is_empty() => (text.value(), text.span()),
            Some(Lit::ByteStr(bytes)) if bytes.suffix().is_empty() => {
                return Ok(Self { bytes: bytes.value(), is_byte_string: true, span: bytes.span() });
            }
            Some(other) => return Err(expected(other.span())),
            None => (expand(&input.parse().map_err(|_| expected(span))?)?, span),
        };
        Ok(Self { bytes: text.into_bytes(), is_byte_string: false, span })
    }
}

const HELP: &str = "a macro cannot read a `const`; share a part by a definition and `(?&name)`";

/// The text that rustc would make of the call.
fn expand(call: &syn::Macro) -> syn::Result<String> {
    let names = call.path.segments.iter().map(|part| part.ident.to_string()).collect_vec();
    let name = names.join("::");
    match name.strip_prefix("core::").or(name.strip_prefix("std::")).unwrap_or(&name) {
        "stringify" => Ok(call.tokens.to_string()),
        "concat" => call.parse_body_with(|input: ParseStream<'_>| {
            Ok(input.parse_terminated(concat_part, Token![,])?.into_iter().collect())
        }),
        _ => {
            let message = format!(
                "a macro cannot expand `{name}!`\n\
                 help: a pattern is a string literal, or a `concat!` of literals and `stringify!`"
            );
            Err(syn::Error::new_spanned(&call.path, message))
        }
    }
}

fn concat_part(input: ParseStream<'_>) -> syn::Result<String> {
    let span = input.span();
    let expected = |help| {
        let problem = "expected a string, a character, a number or a `bool` in `concat!`";
        syn::Error::new(span, format!("{problem}\nhelp: {help}"))
    };
    if input.parse::<Option<Token![-]>>()?.is_some() {
        let is_number = input.peek(syn::LitInt) || input.peek(syn::LitFloat);
        return if is_number {
            Ok(format!("-{}", concat_part(input)?))
        } else {
            Err(expected(HELP))
        };
    }
    match input.parse::<Option<Lit>>()? {
        Some(Lit::Str(text)) if text.suffix().is_empty() => Ok(text.value()),
        Some(Lit::Char(character)) => Ok(character.value().into()),
        Some(Lit::Int(number)) => Ok(number.base10_digits().into()),
        Some(Lit::Float(number)) => {
            Ok(number.to_string().trim_end_matches(number.suffix()).replace('_', ""))
        }
        Some(Lit::Bool(truth)) => Ok(truth.value.to_string()),
        Some(_) => Err(expected("write a plain string; over bytes, `r\"\\xFF\"` is one byte")),
        None => expand(&input.parse().map_err(|_| expected(HELP))?),
    }
}
