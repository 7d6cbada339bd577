//! Names in generated code.
//!
//! Outside the private modules, parameters and locals start with `dfa_`. Hygiene alone would not
//! do: a user's `const` or unit struct turns a binding of the same name into a pattern.

use crate::render::api::template::template;
use crate::support::CollectVec;
use crate::{Alphabet, Pattern};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

/// `name` as an identifier, raw if it could be a keyword.
pub(crate) fn identifier(name: &str, span: Span) -> Option<Ident> {
    const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else \
        enum extern false final fn for gen if impl in let loop macro match mod move mut override \
        priv pub ref return static struct trait true try type typeof unsafe unsized use virtual \
        where while yield";
    let is_valid = name.starts_with(|c| c == '_' || unicode_ident::is_xid_start(c))
        && name.chars().all(unicode_ident::is_xid_continue)
        && !["_", "self", "Self", "super", "crate"].contains(&name);
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword == name);
    is_valid.then(|| if is_keyword { Ident::new_raw(name, span) } else { Ident::new(name, span) })
}

/// The name without any `r#`.
pub(super) fn unraw(name: &Ident) -> String {
    name.to_string().trim_start_matches("r#").to_owned()
}

/// `Date` and `Captures` give `DateCaptures`. It counts as the macro's own, so no lint calls it
/// unused.
pub(crate) fn suffixed(name: &Ident, suffix: &str) -> Ident {
    Ident::new(&(unraw(name) + suffix), Span::call_site().located_at(name.span()))
}

/// A scope for `impl`s whose parameters have the ordinary `names`, since users read those. A
/// function of each name hides the user's item, and does not turn a binding into a pattern. So the
/// scope must hold none of the user's expressions.
pub(super) fn with_parameters(names: &[&str], impls: &TokenStream) -> TokenStream {
    template!([imports = free_parameters(names), impls] const _: () = { #imports #impls };)
}

/// The imports that `with_parameters` uses to free those names.
pub(super) fn free_parameters(names: &[&str]) -> TokenStream {
    let names = names.iter().map(|name| super::ident(name));
    template!([imports = quote!(#(drop as #names),*)] use ::core::mem::{#imports};)
}

/// Types of `core`, by paths that nothing can shadow.
pub(super) struct Paths {
    pub(super) bool: TokenStream,
    pub(super) usize: TokenStream,
    pub(super) option: TokenStream,
    pub(super) result: TokenStream,
    pub(super) range: TokenStream,
}

impl Paths {
    pub(super) fn new() -> Self {
        Self {
            bool: quote!(::core::primitive::bool),
            usize: quote!(::core::primitive::usize),
            option: quote!(::core::option::Option),
            result: quote!(::core::result::Result),
            range: template!([] ::core::ops::Range<::core::primitive::usize>),
        }
    }
}

/// `str` or `[u8]`, and the call that turns a reference to it into bytes.
pub(crate) fn input_type(alphabet: &Alphabet) -> (TokenStream, TokenStream) {
    match alphabet {
        Alphabet::Text => (quote!(::core::primitive::str), quote!(.as_bytes())),
        _ => (quote!([::core::primitive::u8]), quote!()),
    }
}

/// The same visibility, for an item two modules further in.
pub(super) fn two_modules_down(visibility: &TokenStream) -> TokenStream {
    let scope: Vec<_> = match visibility.clone().into_iter().last() {
        None => Vec::new(),
        Some(TokenTree::Group(scope)) => scope.stream().into_iter().collect_vec(),
        Some(_) => return visibility.clone(),
    };
    let starts_with =
        |tokens: &[TokenTree], word| tokens.first().is_some_and(|first| first.to_string() == word);
    let path = &scope[usize::from(starts_with(&scope, "in"))..];
    let rest = match path {
        [] => quote!(),
        [_, rest @ ..] if starts_with(path, "self") => quote!(#(#rest)*),
        _ if starts_with(path, "super") => quote!(::#(#path)*),
        _ => return visibility.clone(),
    };
    template!([rest] pub(in super::super #rest))
}

/// A paragraph for an item's page that shows its pattern. It is there only for rustdoc, so that it
/// does not count as the documentation that a lint asks of the user.
pub(crate) fn pattern_doc(pattern: &Pattern) -> TokenStream {
    let doc = format!("\n\nThe pattern is:\n{}", code_block(&[pattern.span.source()]));
    template!([doc] #[cfg_attr(doc, doc = #doc)])
}

/// Markdown that shows each line as it is, or the start of one that is very long.
pub(crate) fn code_block(lines: &[&str]) -> String {
    const SHOWN_CHARACTERS: usize = 2000;
    let mut text = String::new();
    for line in lines {
        let mut characters = line.chars();
        text.extend(characters.by_ref().take(SHOWN_CHARACTERS));
        text.extend(characters.next().map(|_| '…').into_iter().chain(['\n']));
    }
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("{fence}text\n{text}{fence}")
}
