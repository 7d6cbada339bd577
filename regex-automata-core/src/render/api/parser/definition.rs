//! `#[derive(FromPattern)]` as the macro read it, and the fields that a lexer shares with it.

use crate::plan::options::Options;
use crate::plan::parser::FieldRequest;
use crate::render::api::lexer::definition::Generics;
use crate::{Alphabet, Pattern};
use proc_macro2::{Ident, TokenStream};

pub struct Parser {
    pub visibility: TokenStream,
    pub name: Ident,
    /// The type's first lifetime, which is the input's.
    pub lifetime: Option<TokenStream>,
    pub generics: Generics,
    /// Attributes for every generated item.
    pub lints: TokenStream,
    pub alphabet: Alphabet,
    pub options: Options,

    /// Under `newtype`, the one field.
    pub newtype: Option<Field>,
    /// In the order in which they are tried.
    pub alternatives: Vec<Alternative>,
}

/// One pattern of a struct or a variant.
pub struct Alternative {
    pub pattern: Pattern,
    /// `None` for a struct.
    pub variant: Option<Ident>,
    pub fields: Vec<Field>,
}

#[derive(Clone)]
pub struct Field {
    /// Its name or number.
    pub member: TokenStream,
    /// Its type, without an `Option` around it.
    pub kind: TokenStream,
    pub wrapper: Wrapper,
    pub conversion: Conversion,
    /// The number of its group, where 0 is the whole match.
    pub group: usize,
    /// Whether some match leaves that group out.
    pub is_optional: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wrapper {
    None,
    Option,
    /// The group is optional, so the type must be an alias of an `Option`. Only rustc can tell.
    Alias,
}

#[derive(Clone)]
pub enum Conversion {
    /// `&str`.
    Text,
    /// `&[u8]`.
    Bytes,
    /// `magnitude` is an unsigned type that is at least as wide. It is `None` for an alias.
    Integer {
        radix: u32,
        magnitude: Option<&'static str>,
    },
    With(TokenStream),
    /// For a type that is known to have that trait.
    FromStr,
    /// By `FromStr`, or failing that by `TryFrom`.
    Traits,
}

impl Field {
    pub(crate) fn wanted(&self) -> FieldRequest {
        let radix = match self.conversion {
            Conversion::Integer { radix, .. } => Some(radix),
            _ => None,
        };
        FieldRequest { group: self.group, radix }
    }

    /// Whether a `const fn` can make it.
    pub(super) fn is_const(&self) -> bool {
        matches!(
            self.conversion,
            Conversion::Text | Conversion::Bytes | Conversion::Integer { magnitude: Some(_), .. }
        )
    }
}
