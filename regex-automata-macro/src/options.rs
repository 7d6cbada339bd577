//! The comma-separated options inside attributes, and those that matchers and lexers share.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use regex_automata_core::codegen::internal::closest;
use regex_automata_core::codegen::{Optimize, Options, Shape};
use syn::parse::{ParseStream, Parser};

/// `name`, `name = tokens` or `name(tokens)`.
pub(crate) struct Setting {
    pub(crate) name: Ident,
    pub(crate) value: Option<TokenStream>,
}

impl Setting {
    pub(crate) fn of(tokens: &[TokenTree]) -> Option<Self> {
        let (name, value) = match tokens {
            [TokenTree::Ident(name)] => (name, None),
            [TokenTree::Ident(name), TokenTree::Punct(sign), value @ ..]
                if sign.as_char() == '=' =>
            {
                (name, Some(value.iter().cloned().collect()))
            }
            [TokenTree::Ident(name), TokenTree::Group(list)]
                if list.delimiter() == Delimiter::Parenthesis =>
            {
                (name, Some(list.stream()))
            }
            _ => return None,
        };
        Some(Self { name: name.clone(), value })
    }

    /// Like `of`, for a place where nothing else may stand.
    pub(crate) fn required(tokens: &[TokenTree]) -> syn::Result<Self> {
        Self::of(tokens).ok_or_else(|| {
            syn::Error::new(
                tokens[0].span(),
                "expected an option: `name`, `name = value` or `name(…)`",
            )
        })
    }

    pub(crate) fn error(&self, message: impl std::fmt::Display) -> syn::Error {
        syn::Error::new(self.name.span(), message)
    }

    /// The value, where `example` shows one.
    pub(crate) fn parse<T>(
        &self,
        example: &str,
        parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
    ) -> syn::Result<T> {
        let value = self.value.clone().unwrap_or_default();
        let span = value.clone().into_iter().next().map_or(self.name.span(), |token| token.span());
        let message = || format!("`{0}` has no valid value\nhelp: write `{0}{example}`", self.name);
        parser.parse2(value).map_err(|_| syn::Error::new(span, message()))
    }

    /// A value that is Rust code, and is left for rustc to read.
    pub(crate) fn code(&self, example: &str) -> syn::Result<TokenStream> {
        self.parse(
            example,
            |input| if input.is_empty() { Err(input.error("")) } else { input.parse() },
        )
    }

    pub(crate) fn flag(&self) -> syn::Result<bool> {
        self.value
            .as_ref()
            .map_or(Ok(true), |_| Err(self.error(format!("`{}` takes no value", self.name))))
    }

    pub(crate) fn choice<T: Copy>(&self, choices: &[(&str, T); 2]) -> syn::Result<T> {
        self.parse(&format!(" = {:?}` or `{:?}", choices[0].0, choices[1].0), |input| {
            let word = input.parse::<syn::LitStr>()?.value();
            choices
                .iter()
                .find(|choice| choice.0 == word)
                .map(|choice| choice.1)
                .ok_or_else(|| input.error(""))
        })
    }

    /// Sets one of the options that matchers and lexers share. `others` names the caller's own.
    pub(crate) fn apply(&self, options: &mut Options, others: &[&str]) -> syn::Result<()> {
        match self.name.to_string().as_str() {
            "optimize" => {
                options.optimize =
                    self.choice(&[("speed", Optimize::Speed), ("size", Optimize::Size)])?
            }
            "shape" => {
                options.shape =
                    Some(self.choice(&[("match", Shape::Match), ("table", Shape::Table)])?)
            }
            "state_limit" => {
                options.state_limit =
                    self.parse(" = 100_000", |input| input.parse::<syn::LitInt>()?.base10_parse())?
            }
            _ => {
                return Err(unknown(
                    "option",
                    &self.name,
                    &[others, &["optimize", "shape", "state_limit"]].concat(),
                ));
            }
        }
        Ok(())
    }
}

pub(crate) fn unknown(what: &str, name: &Ident, known: &[&str]) -> syn::Error {
    let help = match closest(&name.to_string(), known.iter().copied()) {
        Some(other) => format!("did you mean `{other}`?"),
        None if known.is_empty() => {
            format!("declare it first, with `#[lexer({what}s({name}, …))]`")
        }
        None => format!("use one of `{}`", known.join("`, `")),
    };
    syn::Error::new(name.span(), format!("unknown {what} `{name}`\nhelp: {help}"))
}

/// Cuts at commas, but not at those between angle brackets: a callback or a type may hold
/// `Result<A, B>`. A `<` that is never closed before the next option is a comparison.
pub(crate) fn split_list(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let sign = |i: usize| match tokens.get(i) {
        Some(TokenTree::Punct(punct)) => punct.as_char(),
        _ => ' ',
    };
    let closes = |i: usize| sign(i) == '>' && !"-=".contains(sign(i.wrapping_sub(1)));
    let mut parts = vec![Vec::new()];
    let mut depth = 0_usize;
    for (i, token) in tokens.iter().enumerate() {
        if sign(i) == '<' {
            depth += 1;
        } else if closes(i) {
            depth = depth.saturating_sub(1);
        }
        let is_inside =
            || depth > 0 && (i..tokens.len()).take_while(|&later| sign(later) != '=').any(closes);
        if sign(i) == ',' && !is_inside() {
            depth = 0;
            parts.push(Vec::new());
        } else if let Some(part) = parts.last_mut() {
            part.push(token.clone());
        }
    }
    parts.retain(|part| !part.is_empty());
    parts
}
