//! `#[derive(FromPattern)]` and the groups of a lexer, in two ways that the first byte picks from:
//!
//! - any patterns, one a line, under any options: the expansion is Rust, and each error has help;
//! - any input, for parsers on each engine: they give the values of `regex` with `str::parse`.
#![no_main]

use quote::{format_ident, quote};
use regex_automata_macro::FromPattern;
use std::sync::LazyLock;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, rest @ ..] = data else { return };
    let (choice, text) = (usize::from(*choice), String::from_utf8_lossy(rest));
    if choice % 2 == 0 {
        expand(choice / 2, &text)
    } else {
        CHECKS[choice / 2 % CHECKS.len()](&text)
    }
});

/// Each variant has a field for each group that its pattern seems to have.
fn expand(choice: usize, text: &str) {
    proc_macro2::extra::invalidate_current_thread_spans();
    let variants = text.split('\n').take(4).enumerate().map(|(place, pattern)| {
        let count = pattern.matches('(').count() - pattern.matches("(?").count();
        let kinds = [quote!(Option<&'a str>), quote!(Option<i8>), quote!(Alias), quote!(String)];
        let (name, fields) = (format_ident!("V{place}"), kinds.iter().cycle().take(count));
        quote!(#[regex_dfa(#pattern)] #name(#(#fields),*))
    });
    let item = quote!(enum Fuzzed<'a> { #(#variants),* });
    let (limit, input) = ([200_usize, 12][choice % 2], [quote!(&str), quote!(&[u8])]);
    let (input, styles) =
        (&input[choice / 2 % 2], [quote!(), quote!(simd), quote!(optimize = "size")]);
    let options = quote!(state_limit = #limit, input = #input,);
    let expansion = match choice / 4 % 8 {
        style @ 0..3 => {
            let style = &styles[style];
            regex_automata_expand::derive_lexer(quote!(#[lexer(#options #style)] #item))
        }
        style => {
            let others = [quote!(engine = "nfa"), quote!(shape = "table")];
            let style = styles.iter().chain(&others).nth(style - 3);
            regex_automata_expand::derive_from_pattern(quote!(#[dfa(#options #style)] #item))
        }
    };
    let file: syn::File = syn::parse2(expansion).expect("the expansion is Rust");
    for item in file.items {
        if let syn::Item::Macro(error) = item {
            assert!(error.mac.tokens.to_string().contains("help: "), "{}", error.mac.tokens);
        }
    }
}

macro_rules! check {
    ([$($option:tt)*] $($pattern:literal $variant:ident)*) => {|text| {
        #[derive(FromPattern)]
        #[dfa($($option)*)]
        enum Fuzzed<'a> { $(#[regex_dfa($pattern)] $variant(&'a str, Option<i64>, &'a str)),* }
        static THEIRS: LazyLock<[regex::Regex; 3]> =
            LazyLock::new(|| [$(concat!(r"\A(?:", $pattern, r")\z").parse().unwrap()),*]);

        let ours = Fuzzed::parse(text).map(|parsed| match parsed {
            $(Fuzzed::$variant(first, number, last) => ($pattern, first, number, last)),*
        });
        let mut theirs = [$($pattern),*].into_iter().zip(&*THEIRS);
        let found = theirs.find_map(|(pattern, regex)| Some((pattern, regex.captures(text)?)));
        let Some((pattern, groups)) = found else {
            return assert!(ours.is_err_and(|error| {
                error.field().is_none() && text.is_char_boundary(error.offset())
            }));
        };
        let number = groups.get(2).map(|it| it.as_str().parse().map_err(|_| it.start()));
        let expected = number.transpose().map(|number| (pattern, &groups[1], number, &groups[3]));
        assert_eq!(ours.map_err(|error| error.offset()), expected);
    }};
}

macro_rules! checks {
    ($($options:tt)*) => {[$(
        check!($options
            r"(\w+?)(?:=([+-]?[0-9]+))?\b(.*)" Word
            r"(?s)(-*)([0-9]{1,25})?(\.[0-9]*|.?)" Number
            r"(?s)([^:]*):(?:([0-9]+),)*(.*?);*" List)
    ),*]};
}

const CHECKS: [fn(&str); 4] = checks!([][optimize = "size"][engine = "nfa"][simd]);
