//! String and byte-string literals as patterns.

use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};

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
        const EXPECTED: &str = "expected a pattern as a string literal, such as `r\"[0-9]+\"`\n\
            help: a macro cannot read a `const` or expand `concat!`; share a part by a definition and `(?&name)`";
        match input.parse().map_err(|error: syn::Error| syn::Error::new(error.span(), EXPECTED))? {
            syn::Lit::Str(text) if text.suffix().is_empty() => Ok(Self {
                bytes: text.value().into_bytes(),
                is_byte_string: false,
                span: text.span(),
            }),
            syn::Lit::ByteStr(bytes) if bytes.suffix().is_empty() => {
                Ok(Self { bytes: bytes.value(), is_byte_string: true, span: bytes.span() })
            }
            other => Err(syn::Error::new(other.span(), EXPECTED)),
        }
    }
}
