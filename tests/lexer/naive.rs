//! Lexers agree with a naive longest-match lexer, whole and in any chunks.
#![allow(deprecated, reason = "random rules may end in a lazy repeat, which draws a warning")]

use crate::{expr, programs};
use fastrand::Rng;
use regex_automata::nfa::thompson::pikevm::{Config, PikeVM};
use regex_automata::{Anchored, Input, MatchKind};
use regex_automata_macro::Lexer;
use std::ops::Range;

/// The number of each token's rule, and its span.
type Tokens = Vec<(Option<usize>, Range<usize>)>;

/// Tries every rule at every token. The earlier rule wins a tie.
fn naive_lexer(patterns: &[&str]) -> impl Fn(&str) -> Tokens + use<> {
    let build = |pattern: &&str| {
        let is_lazy = pattern.contains("}?") || pattern.contains("*?");
        let config = Config::new().match_kind(if is_lazy {
            MatchKind::LeftmostFirst
        } else {
            MatchKind::All
        });
        PikeVM::builder().configure(config).build(pattern).unwrap()
    };
    let rules: Vec<_> = patterns.iter().map(build).collect();
    move |text| {
        let mut caches: Vec<_> = rules.iter().map(PikeVM::create_cache).collect();
        let (mut tokens, mut at) = (Vec::new(), 0);
        while let Some(first) = text[at..].chars().next() {
            let input = Input::new(text).range(at..).anchored(Anchored::Yes);
            let ends = (0..rules.len()).rev().filter_map(|rule| {
                Some((Some(rule), rules[rule].find(&mut caches[rule], input.clone())?.end()))
            });
            let (rule, end) =
                ends.max_by_key(|found| found.1).unwrap_or((None, at + first.len_utf8()));
            tokens.push((rule, at..end));
            at = end;
        }
        tokens
    }
}

fn texts(rng: &mut Rng) -> Vec<String> {
    let pieces = [
        "if",
        "in",
        "int",
        "else",
        "ELSE",
        "e",
        "r",
        "x",
        "_",
        "é",
        " ",
        " ",
        "\"",
        "\\",
        "/*",
        "*/",
        "1",
        ".",
        "..",
        "a_fifteen_chars",
        "\0",
    ];
    let mut texts: Vec<String> = (0..200)
        .map(|_| (0..rng.usize(..30)).map(|_| pieces[rng.usize(..pieces.len())]).collect())
        .collect();
    texts.extend((0..150).map(|_| expr::random_text(rng)));
    texts
}

macro_rules! agrees_with_naive {
    ($name:ident, [$($option:tt)*], $($rules:tt)*) => {
        agrees_with_naive!($name on texts, [$($option)*], $($rules)*);
    };
    ($name:ident on $texts:expr, [$($option:tt)*],
        $($rule:ident $priority:literal $pattern:literal $($skip:ident)?,)*) => {
        #[test]
        fn $name() {
            #[derive(Lexer)]
            #[lexer($($option)*)]
            enum Token {
                $(#[regex_dfa($pattern, priority = $priority $(, $skip)?)] $rule,)*
            }
            let drain = |lexer: &mut TokenLexer<'_>, tokens: &mut Tokens| {
                while let Some(token) = lexer.next() {
                    tokens.push((token.ok().map(|token| token as usize), lexer.span()));
                }
            };
            let (naive, mut rng) = (naive_lexer(&[$($pattern),*]), Rng::with_seed(3));
            let is_kept = [$(stringify!($($skip)?).is_empty()),*];
            for text in &$texts(&mut rng) {
                let (mut expected, mut whole, mut chunked) = (naive(text), Vec::new(), Vec::new());
                expected.retain(|token| token.0.is_none_or(|rule| is_kept[rule]));
                drain(&mut Token::lexer(text), &mut whole);
                assert_eq!(whole, expected, "{:?} on {text:?}", [$($pattern),*]);

                let (mut lexer, mut end) = (Token::lexer(""), 0);
                while end < text.len() {
                    end = text.ceil_char_boundary(end + [1, 2, 5, 70, 150][rng.usize(..5)]);
                    let chunk = &text[lexer.span().end..end];
                    lexer = lexer.resume(chunk).partial();
                    drain(&mut lexer, &mut chunked);
                    assert!(lexer.needs_more() && lexer.next().is_none());
                }
                let rest = lexer.remainder();
                drain(&mut lexer.resume(rest), &mut chunked);
                assert_eq!(chunked, expected, "{:?} on chunks of {text:?}", [$($pattern),*]);
            }
        }
    };
}

mod forms;

macro_rules! language {
    ($name:ident, $options:tt, $pieces:expr, $($rules:tt)*) => {
        agrees_with_naive!(
            $name on |rng: &mut Rng| [(); 40].map(|()| programs::program(rng, &$pieces)),
            $options, $($rules)*
        );
    };
}

include!(concat!(env!("OUT_DIR"), "/languages.rs"));

macro_rules! in_every_style {
    ($name:ident, $($rules:tt)*) => {
        mod $name {
            use super::*;
            agrees_with_naive!(planned, [], $($rules)*);
            agrees_with_naive!(simd, [simd], $($rules)*);
            agrees_with_naive!(direct, [shape = "match"], $($rules)*);
            agrees_with_naive!(table, [shape = "table"], $($rules)*);
            agrees_with_naive!(small, [optimize = "size"], $($rules)*);
        }
    };
}

agrees_with_naive!(a_lazy_exact_count_orders_its_rule, [], First 9 "(a|ab)b{1}?", Any 8 ".",);
in_every_style!(rescans, A 9 "a", AsB 8 "a*b", Pairs 7 "(ab|é)+€", Lines 6 r"b[^\n]*\n",);
in_every_style!(language,
    If 9 "if", In 9 "in", Int 9 "int", Else 9 "(?i)else", Long 9 "a_fifteen_chars", Longer 9 "a_fifteen_charsx", Wide 9 "ifé",
    Name 8 r"[\p{L}_]\w*", Raw 7 r#"r"[^"]*""#, Text 7 r#""([^"\\]|\\.)*""#, Comment 7 r"/\*.*?\*/", Float 7 r"[0-9]+\.\B", Number 7 "[0-9]+", Space 7 " +",
);
in_every_style!(boundaries, If 9 r"\bif\b", In 9 r"in\b", Int 9 "int$", E 9 r"^e", X 9 "x", R 9 "r", Ex 9 "ex", Er 9 "er", Name 8 "[a-z]+",);
