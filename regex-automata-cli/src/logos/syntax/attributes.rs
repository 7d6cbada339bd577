//! Attributes and their arguments, cut up as logos cuts them.

use super::tokens::{Place, is_punct, place};
use proc_macro2::{TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{Lit, Meta};

/// An attribute, or one of those in a `cfg_attr`.
#[derive(Clone)]
pub struct Attribute {
    pub meta: Meta,
    /// The text to delete in order to remove it.
    pub place: Place,
    pub is_conditional: bool,
}

/// One argument of an attribute: what lies between two commas.
#[derive(Clone)]
pub struct Argument {
    /// Never empty.
    pub tokens: Vec<TokenTree>,
    pub place: Place,
    pub comma: Option<Place>,
}

/// A string or a byte string.
#[derive(Clone)]
pub struct Literal {
    pub bytes: Vec<u8>,
    pub is_text: bool,
    pub place: Place,
    is_raw: bool,
}

pub fn flattened(attributes: &[syn::Attribute]) -> Vec<Attribute> {
    let plain = |attribute: &syn::Attribute| Attribute {
        meta: attribute.meta.clone(),
        place: place(attribute),
        is_conditional: false,
    };
    let (mut flat, mut pending): (_, Vec<_>) =
        (Vec::new(), attributes.iter().rev().map(plain).collect());
    while let Some(attribute) = pending.pop() {
        if !attribute.is("cfg_attr") {
            flat.push(attribute);
            continue;
        }
        for argument in attribute.arguments().iter().skip(1).rev() {
            let place =
                argument.place.start..argument.comma.as_ref().unwrap_or(&argument.place).end;
            pending.extend(argument.parse(0).map(|meta| Attribute {
                meta,
                place,
                is_conditional: true,
            }));
        }
    }
    flat
}

/// Each derive's path, with the attribute that lists it.
pub fn derives(attributes: &[syn::Attribute]) -> Vec<(Attribute, syn::Path)> {
    let mut derives = Vec::new();
    for attribute in flattened(attributes).iter().filter(|it| it.is("derive")) {
        let paths = attribute.arguments().into_iter().filter_map(|argument| argument.parse(0));
        derives.extend(paths.map(|path| (attribute.clone(), path)));
    }
    derives
}

/// The value of each `#[path = "…"]`.
pub fn module_paths(attributes: &[syn::Attribute]) -> Vec<String> {
    let value = |attribute: Attribute| match &attribute.meta.require_name_value().ok()?.value {
        syn::Expr::Lit(syn::ExprLit { lit: Lit::Str(path), .. }) => Some(path.value()),
        _ => None,
    };
    flattened(attributes).into_iter().filter(|it| it.is("path")).filter_map(value).collect()
}

impl Attribute {
    pub fn is(&self, name: &str) -> bool {
        self.meta.path().is_ident(name)
    }

    /// The `#[error]` of logos before 0.13. That of `thiserror` has arguments.
    pub fn marks_error_variant(&self) -> bool {
        self.is("error") && self.meta.require_path_only().is_ok()
    }

    pub fn arguments(&self) -> Vec<Argument> {
        self.meta.require_list().map_or(Vec::new(), |list| split(list.tokens.clone()))
    }
}

fn split(tokens: TokenStream) -> Vec<Argument> {
    let is_comma = |token: &TokenTree| is_punct(token, ',');
    let tokens: Vec<_> = tokens.into_iter().collect();
    let argument = |tokens: &[TokenTree]| {
        let comma = tokens.last().filter(|last| is_comma(last)).map(place);
        let tokens = tokens[..tokens.len() - usize::from(comma.is_some())].to_vec();
        Some(Argument {
            place: place(tokens.first()?).start..place(tokens.last()?).end,
            tokens,
            comma,
        })
    };
    tokens.split_inclusive(is_comma).filter_map(argument).collect()
}

impl Argument {
    pub fn name(&self) -> String {
        self.tokens[0].to_string()
    }

    /// Whether the token at `index` is `=`, with something after it.
    pub fn assigns_at(&self, index: usize) -> bool {
        matches!(self.tokens.get(index..), Some([sign, _, ..]) if is_punct(sign, '='))
    }

    /// The place of the tokens from `index` on.
    pub fn place_from(&self, index: usize) -> Place {
        self.tokens.get(index).map_or(self.place.end, |token| place(token).start)..self.place.end
    }

    pub fn parse<T: Parse>(&self, index: usize) -> Option<T> {
        syn::parse2(self.tokens.get(index..)?.iter().cloned().collect()).ok()
    }

    /// The arguments of `name(…)`.
    pub fn inner(&self) -> Option<Vec<Argument>> {
        let [_, TokenTree::Group(group)] = &self.tokens[..] else { return None };
        Some(split(group.stream()))
    }

    pub fn literal(&self, index: usize) -> Option<Literal> {
        let [token] = self.tokens.get(index..)? else { return None };
        // rustc reads each CRLF of a file as LF, in a raw string too.
        let text = token.to_string().replace("\r\n", "\n");
        let (bytes, is_text) = match syn::parse_str(&text).ok()? {
            Lit::Str(literal) => (literal.value().into_bytes(), true),
            Lit::ByteStr(literal) => (literal.value(), false),
            _ => return None,
        };
        let is_raw = text.starts_with('r') || text.starts_with("br");
        Some(Literal { bytes, is_text, place: place(token), is_raw })
    }
}

pub fn raw(text: &str) -> String {
    let mut fence = String::new();
    while text.contains(&format!("\"{fence}")) {
        fence.push('#');
    }
    format!("r{fence}\"{text}\"{fence}")
}

impl Literal {
    /// A literal for `text`, raw if this one is. `None` if this one already holds that text.
    pub fn respelt(&self, text: &str) -> Option<String> {
        if self.is_text && self.bytes == text.as_bytes() {
            return None;
        }
        let is_plain = text.chars().all(|c| c == '\n' || c == '\t' || !c.is_control());
        Some(if is_plain && (self.is_raw || text.contains('\\') && !self.bytes.contains(&b'\n')) {
            raw(text)
        } else {
            format!("{text:?}")
        })
    }
}
