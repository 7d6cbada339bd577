//! Tokens whose fields come from groups.

use crate::oracle::{Groups, near};
use regex::Regex;
use regex_automata_macro::Lexer;
use std::ops::ControlFlow;

macro_rules! cases {
    ($name:ident, $($option:tt)*) => {
        #[test]
        fn $name() {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip = " ", $($option)*)]
            enum Token {
                #[regex_dfa(r"\b(?<amount>[0-9]+)(?<unit>px|ém)?(?!%)")]
                Length { amount: u8, unit: Option<String> },
                #[regex_dfa("(?<=:)([a-z]*?)(x*)=([0-9]+)")]
                Pair(String, Box<str>, i8),
                #[regex_dfa("'(.*?)'", group = 1)]
                Text(String),
                #[regex_dfa("#+(?<digits>[0-9a-f]+)", group = digits)]
                Colour(#[dfa(radix = 16)] u16),
                #[token(":")]
                Colon,
            }
            let rules = ["([0-9]+)(px|ém)?", "([a-z]*?)(x*)=([0-9]+)", "'(.*)'", "#+([0-9a-f]+)", ":"];
            let rules = rules.map(|rule| Regex::new(&format!(r"\A{rule}\z")).unwrap());
            let token = |text: &str| {
                let mut rules = rules.iter().enumerate();
                let (rule, all) = rules.find_map(|it| Some((it.0, Groups(it.1.captures(text)?))))?;
                let group = |number| all.text(number).unwrap();
                Some(match rule {
                    0 => Token::Length {
                        amount: group(1).parse().ok()?,
                        unit: all.text(2).map(String::from),
                    },
                    1 => Token::Pair(group(1).into(), group(2).into(), group(3).parse().ok()?),
                    2 => Token::Text(group(1).into()),
                    3 => Token::Colour(u16::from_str_radix(group(1), 16).ok()?),
                    _ => Token::Colon,
                })
            };
            let (mut made, mut rejected) = (0, 0);
            for text in near(&["25px 7 :axx=12 'é b' ##ff0a", "255ém:=127''#1"]) {
                let whole: Vec<_> = Token::lexer(&text).spanned().collect();
                for (ours, span) in &whole {
                    if !ours.as_ref().is_err_and(|it| *it.kind() == TokenErrorKind::Unexpected) {
                        let expected = token(&text[span.clone()]);
                        assert_eq!(ours.as_ref().ok(), expected.as_ref(), "{text:?}");
                        *(if ours.is_ok() { &mut made } else { &mut rejected }) += 1;
                    }
                }
                for (cut, _) in text.char_indices() {
                    let mut first = Token::lexer(&text[..cut]).partial();
                    let mut tokens: Vec<_> = first.by_ref().collect();
                    let rest = &text[cut - first.remainder().len()..];
                    tokens.extend(first.resume(rest));
                    assert!(tokens.iter().eq(whole.iter().map(|it| &it.0)), "{text:?} at {cut}");
                }
            }
            assert!(made > 1000 && rejected > 100);
        }
    };
}
cases!(default,);
cases!(small, optimize = "size");
cases!(table, shape = "table");
cases!(vectors, simd);

#[test]
fn a_callback_gets_the_group() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = std::num::ParseIntError, skip("<([a-z]*) *>", |name| name != "bad", group = 1))]
    enum Token<'a> {
        #[regex_dfa("([0-9]+)u*", str::parse, group = 1)]
        Number(u8),
        #[regex_dfa("-([0-9]+)?", str::len, group = 1)]
        Dash(Option<usize>),
        #[regex_dfa(r"\[(?<type>.*?)\]", group = type, callback = keep)]
        Tag(&'a str),
    }
    fn keep(text: &str) -> ControlFlow<&str> {
        if text.is_empty() { ControlFlow::Continue(()) } else { ControlFlow::Break(text) }
    }
    let tokens: Vec<_> = Token::lexer("7uu<a >--12[][b]").map(Result::unwrap).collect();
    assert_eq!(
        tokens,
        [Token::Number(7), Token::Dash(None), Token::Dash(Some(2)), Token::Tag("b")]
    );
    let kinds: Vec<_> =
        Token::lexer("<bad>256u").map(|item| item.unwrap_err().kind().clone()).collect();
    assert!(matches!(kinds[..], [TokenErrorKind::Rejected, TokenErrorKind::Custom(_)]));
}

#[test]
fn fields_are_generic_or_bytes_and_a_failure_switches_no_mode() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(input = &[u8], own_error = (), modes(Outer, Inner))]
    enum Token<'a, T> {
        #[regex_dfa(r"([^0-9=]+)=([0-9]+);", enter = Inner)]
        Entry(&'a str, T),
        #[regex_dfa("[0-9]+", group = 0, mode = Inner)]
        Number(u8),
        #[regex_dfa("(?<rest>[^0-9]+)", mode = Inner)]
        Rest {
            #[dfa(with = <[u8]>::len)]
            rest: usize,
        },
    }
    let tokens: Vec<_> = Token::<u8>::lexer(b"\xFF=1;a=256;b=2;17\xFF=").collect();
    let good = [Token::Entry("b", 2), Token::Number(17), Token::Rest { rest: 2 }];
    assert_eq!(tokens, Vec::from_iter([Err(()), Err(())].into_iter().chain(good.map(Ok))));
}

#[test]
fn groups_may_depend_on_the_text_around_the_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = "[#!]")]
    enum Token<'a> {
        #[regex_dfa("(?:(?<=#)([a-z]))?[a-z]+(?:([0-9])(?=!)|[0-9])")]
        Word(Option<&'a str>, Option<u8>),
    }
    let tokens: Vec<_> = Token::lexer("ab1#cd2!").map(Result::unwrap).collect();
    assert_eq!(tokens, [Token::Word(None, None), Token::Word(Some("c"), Some(2))]);
}

#[test]
fn groups_with_a_counted_unicode_class_over_bytes_fit_a_small_stack() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(input = &[u8], skip = " ")]
    enum Token<'a> {
        #[regex_dfa(r"(?u)(\w{1,12})=+([0-9]+)")]
        Setting(&'a [u8], u8),
    }
    let check = || {
        let expected = [Token::Setting("é".as_bytes(), 3), Token::Setting(b"ab", 10)];
        assert!(Token::lexer("é==3 ab=10".as_bytes()).eq(expected.map(Ok)));
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(check).unwrap().join().unwrap();
}
