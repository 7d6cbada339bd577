//! The comma-separated options inside attributes, and those that matchers and lexers share.

use crate::report::Report;
use crate::rust::{self, Input};
use proc_macro2::{Ident, TokenStream, TokenTree};
use regex_automata_core::Alphabet;
use regex_automata_core::codegen::internal::closest;
use regex_automata_core::codegen::{Optimize, Options, Shape};
use syn::Token;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream, Parser};

/// `name`, `name = tokens` or `name(tokens)`.
#[derive(Clone)]
pub(crate) struct Setting {
    pub(crate) name: Ident,
    pub(crate) value: Option<TokenStream>,
}

/// The options that `Setting::apply_shared` sets.
pub(crate) const SHARED: [&str; 4] = ["optimize", "shape", "state_limit", "simd"];

/// Each flag of a pattern, with its names as an option of `RegexBuilder` and of other engines.
const FLAGS: [(&str, &[&str]); 7] = [
    ("`(?i)`", &["case_insensitive", "ignore_case", "ignorecase", "caseless"]),
    ("`(?m)`", &["multi_line", "multiline"]),
    ("`(?s)`", &["dot_matches_new_line", "dot_all", "dotall"]),
    ("`(?x)`", &["ignore_whitespace", "verbose", "extended"]),
    ("`(?U)`", &["swap_greed", "ungreedy"]),
    ("`(?R)`", &["crlf"]),
    ("`(?u)` or `(?-u)`", &["unicode"]),
];

impl Setting {
    pub(crate) fn of(entry: &[TokenTree]) -> Option<Self> {
        let setting = |input: ParseStream<'_>| {
            let name = Ident::parse_any(input)?;
            let value = if input.is_empty() {
                None
            } else if input.parse::<Option<Token![=]>>()?.is_some() {
                Some(input.parse()?)
            } else {
                let list;
                syn::parenthesized!(list in input);
                Some(list.parse()?)
            };
            Ok(Self { name, value })
        };
        setting.parse2(rust::stream(entry)).ok()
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

    pub(crate) fn given_twice(&self) -> syn::Error {
        self.error(format!("`{}` is given twice", self.name))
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

    pub(crate) fn written_type(&self, example: &str) -> syn::Result<TokenStream> {
        let value = self.value.clone().map(rust::hide_lengths);
        Self { name: self.name.clone(), value }.parse(example, syn::Type::parse)?;
        self.code(example)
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

    /// Calls `apply` with the name, if it is `known`. A misspelt one is an error, but is applied as
    /// it was meant, so that no other errors follow from its absence.
    pub(crate) fn dispatch(
        &self,
        known: &[&str],
        apply: &mut dyn FnMut(&str) -> syn::Result<()>,
    ) -> syn::Result<()> {
        let name = self.name.to_string();
        if known.contains(&name.as_str()) {
            return apply(&name);
        }
        if let Some((flag, _)) = FLAGS.iter().find(|flag| flag.1.contains(&name.as_str())) {
            let or = if *flag == "`(?i)`" && known.contains(&"ignore_case") {
                "write `ignore_case`, or "
            } else {
                ""
            };
            return Err(self.error(format!(
                "unknown option `{name}`\nhelp: {or}start the pattern with the flag {flag}"
            )));
        }
        if let Some(meant) = closest(&name, known.iter().copied()) {
            let _ = apply(meant);
        }
        Err(unknown("option", &self.name, known))
    }

    /// `define(name = "…", …)`
    pub(crate) fn read_definitions(&self, report: &mut Report) -> syn::Result<()> {
        let definition = |input: ParseStream<'_>| {
            Ok((input.parse()?, input.parse::<Token![=]>()?, input.parse::<TokenStream>()?))
        };
        let example = "(digit = \"[0-9]\")";
        for entry in rust::entries(self.code(example)?) {
            let one = Self { name: self.name.clone(), value: Some(rust::stream(&entry)) };
            let (name, _, literal) = one.parse(example, definition)?;
            report.define(&name, syn::parse2(literal));
        }
        Ok(())
    }

    /// `input = &[u8]`. After an error, the alphabet is the one that was probably meant.
    pub(crate) fn read_input(&self, reader: &str, alphabet: &mut Alphabet) -> syn::Result<()> {
        let example = " = &str` or `&[u8]";
        let written = self.code(example)?;
        *alphabet = Input::guess(&written).alphabet;
        let Ok(input @ Input { event: None, .. }) = Input::of(written, self.name.span()) else {
            let message = format!("{reader} reads text or bytes\nhelp: write `input{example}`");
            return Err(self.error(message));
        };
        *alphabet = input.alphabet;
        Ok(())
    }

    /// Sets the option `name`, which is one of `SHARED`.
    pub(crate) fn apply_shared(&self, name: &str, options: &mut Options) -> syn::Result<()> {
        match name {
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
            _ => options.simd = self.flag()?,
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
