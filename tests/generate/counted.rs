//! Real expansions with a call to `crate::steps::tick` in every loop, to count their steps.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::{format_ident, quote};
use regex_automata_core::codegen::internal::{Form, Item, Lexer, LexerRule, Variant};
use regex_automata_core::codegen::{Optimize, Options, Shape};
use regex_automata_core::{Alphabet, Pattern};

const RULES: [&str; 8] = [
    "a",
    "a*b",
    "(cd)*e",
    "[cd]",
    "[/* \\\\]",
    r"(?s)/\*.*?\*/",
    r#""([^"\\]|\\.)*""#,
    "(é|fff)+g",
];

/// About 130 states that can go on for ever: a long count before a loop, a long cycle, a cycle whose
/// scans all meet at each `!`, and one whose matches wait for a lookahead.
const LONG_RULES: [&str; 6] = [
    "[a-z0-9A-Z!#]",
    "[a-z]{50,}=",
    "(?:[0-9]{50})+=",
    "(?:[A-Z!]*!)?(?:[A-Z]{23})+=",
    "##(?=###)",
    "#+=",
];

/// Lexed by blocks, with guesses that fail: a string that never ends, and words that may go on.
const BLOCK_RULES: [&str; 5] = [BLANKS, "[a-z]+", "[0-9]+", r#""([^"\\]|\\.)*""#, "[a-z][a-z ]*#"];
const BLANKS: &str = " +";

/// Each scan of the first rule fails only after 1,000 characters.
const BOUNDED_RULES: [&str; 2] = ["<[^>]{0,1000}>", "[<é]"];

/// A search for each strategy and prefilter, with what its plan must say.
const SEARCHES: [(&str, &str); 13] = [
    ("a.{0,70}b.{20}c|a", "search: a backtracker"),
    ("(?:a|aa|[a-z ]+)+b.{20}k.{20}c|a", "search: a backtracker"),
    ("a.*a.{20}c|a", "search: a backtracker"),
    ("(?:a*)*.{0,70}b.{20}c|a", "search: an NFA"),
    ("a.*(?:xy|;)|a", "near matches: a DFA"),
    ("key.{0,90}=.{40}|x.{0,90}y.{40}|[a-z]+_id.{0,90};.{9}", "3 branches"),
    ("key.{0,200}=.{0,100};", "counters: 2"),
    (r"key(?:\s*.+\s*){0,10}_id|_id(?:\s*.+\s*){0,10}key;", "2 branches"),
    ("[a-z]+@example", "by probes"),
    ("[a-z]{12}[0-9a-f]{4,}", "by shift-or"),
    ("(?:[a-z]{2}-){3,12}[0-9];", "back to the start of that match"),
    ("[a-z]+ *= *.*$", "back from the end of the text: a DFA"),
    ("x.{0,90}k.{20}$", "back from the end of the text: an NFA"),
];

/// The items, and `SEARCHES`: a function for each that counts its matches.
fn searches() -> TokenStream {
    let (mut items, mut names) = (TokenStream::new(), Vec::new());
    for (number, (pattern, phrase)) in SEARCHES.into_iter().enumerate() {
        let (pattern, options) = (Pattern::text(pattern).unwrap(), Options::default());
        let plan = regex_automata_core::codegen::internal::explain(&pattern, true, false, &options)
            .unwrap();
        assert!(plan.contains(phrase), "no {phrase:?} in\n{plan}");
        let (name, form) =
            (format_ident!("Search{number}"), Form::Struct { find: true, captures: false });
        let item = Item { name: name.clone(), form, ..Item::anonymous() };
        items.extend(counted(item.expand(&pattern, &options).unwrap()));
        names.push(name);
    }
    quote!(#items pub const SEARCHES: &[fn(&str) -> usize] = &[#(|text| #names::find_iter(text).count()),*];)
}

pub fn source() -> String {
    let (mut table, mut small) = (Options::default(), Options::default());
    (table.shape, small.optimize) = (Some(Shape::Table), Optimize::Size);
    let modules = [("direct", Options::default()), ("table", table), ("small", small)].map(
        |(name, options)| {
            let item = Item {
                visibility: quote!(pub),
                name: format_ident!("Search"),
                form: Form::Struct { find: true, captures: false },
                ..Item::anonymous()
            };
            let search = item
                .expand(&Pattern::text("(?:a*b|a)|(?:cd)*e|(?:é|fff)+g").unwrap(), &options)
                .unwrap();
            let long = counted(lexer(&LONG_RULES, options.clone()));
            let code = counted([lexer(&RULES, options), search].into_iter().collect());
            let (name, token) = (
                format_ident!("{name}"),
                quote!(
                    pub enum Token {
                        Any,
                    }
                ),
            );
            quote!(pub mod #name { #token #code pub mod long { #token #long } })
        },
    );
    let blocks = counted(lexer(&BLOCK_RULES, Options::default()));
    assert!(blocks.to_string().contains("struct Ahead"), "the rules are lexed by blocks");
    let bounded = counted(lexer(&BOUNDED_RULES, Options::default()));
    let searches = searches();
    let source = quote! {
        #searches
        #(#modules)*
        pub mod blocks { pub enum Token { Any } #blocks }
        pub mod bounded { pub enum Token { Any } #bounded }
    };
    source.to_string()
}

fn lexer(rules: &[&str], options: Options) -> TokenStream {
    let rule = |pattern: &&str| LexerRule {
        pattern: Pattern::text(pattern).unwrap(),
        description: (*pattern).to_owned(),
        is_token: false,
        priority: 0,
        modes: vec![0],
        switch: None,
        variant: (*pattern != BLANKS).then(|| Variant { name: format_ident!("Any"), field: None }),
        callback: None,
    };
    let (visibility, name, rules) =
        (quote!(pub), format_ident!("Token"), rules.iter().map(rule).collect());
    let lexer = Lexer {
        visibility,
        name,
        lifetime: None,
        alphabet: Alphabet::Text,
        error: None,
        state: None,
        modes: Vec::new(),
        rules,
        options,
    };
    lexer.expand().unwrap()
}

/// Counting is not `const`, so each `const fn` becomes a `fn`.
fn counted(code: TokenStream) -> TokenStream {
    let is = |token: Option<&TokenTree>, word| matches!(token, Some(TokenTree::Ident(ident)) if ident == word);
    let mut tokens = code.into_iter().peekable();
    let mut result = TokenStream::new();
    let (mut awaits_body, mut is_argument) = (false, false);
    while let Some(token) = tokens.next() {
        // Braces after `<` hold a constant.
        let follows_angle = std::mem::replace(
            &mut is_argument,
            matches!(&token, TokenTree::Punct(sign) if sign.as_char() == '<'),
        );
        awaits_body |= is(Some(&token), "loop") || is(Some(&token), "while");
        match token {
            _ if is(Some(&token), "const") && is(tokens.peek(), "fn") => {}
            TokenTree::Group(group) => {
                let is_body = group.delimiter() == Delimiter::Brace
                    && !follows_angle
                    && std::mem::take(&mut awaits_body);
                let (tick, inner) =
                    (is_body.then(|| quote!(crate::steps::tick();)), counted(group.stream()));
                result.extend([TokenTree::Group(Group::new(
                    group.delimiter(),
                    quote!(#tick #inner),
                ))]);
            }
            token => result.extend([token]),
        }
    }
    result
}
