//! Any valid Rust may stand in and around a lexer's attributes.
#![deny(deprecated)]

use regex_automata_macro::Lexer;
use std::collections::BTreeMap;

macro_rules! tokens {
    ($lexer:ty, $input:expr) => {
        <$lexer>::lexer($input).collect::<Result<Vec<_>, _>>().unwrap()
    };
}

fn pair<A: Default, B: Default>(_: &str) -> (A, B) {
    Default::default()
}

fn radix(radix: u32) -> impl Fn(&str) -> Option<u8> {
    move |text| u8::from_str_radix(text, radix).ok()
}

#[test]
fn commas_and_angle_brackets_end_no_type_or_expression_early() {
    const WIDE: bool = true;
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(state = BTreeMap<u8, Box<dyn Iterator<Item = [u8; if WIDE { 2 } else { 1 }]>>>, skip = " ")]
    #[repr(u8)]
    enum Token {
        #[token("a", pair::<u8, bool>, priority = 1)]
        Pair((u8, bool)) = size_of::<Result<u8, u8>>() as u8,
        #[token("b", |text| text.len() < 2, priority = 2)]
        #[token("B", callback = |text| 2 > text.len(), priority = 2)]
        Less(bool) = if 1 < 2 { 7 } else { 8 },
        #[token("c", move |_| -> Result<_, ()> { Ok([1, 2]) }, priority = 3)]
        Array([u8; if WIDE { 2 } else { 1 }]) = 1 << 4,
        #[token("d", with = |lexer| *lexer.state.entry(1).or_insert(Box::new(None.into_iter())) = Box::new(None.into_iter()), priority = 4)]
        Assigned,
        #[token("e", if WIDE { |_: &str| 1 } else { |_: &str| 2 }, priority = 5)]
        Chosen(u8),
        #[regex_dfa("[01]+", radix(2), priority = 6)]
        Binary(u8),
    }
    use Token::*;
    assert_eq!(
        tokens!(Token, "a b B c d e 11"),
        [Pair((0, false)), Less(true), Less(true), Array([1, 2]), Assigned, Chosen(1), Binary(3)]
    );
}

#[test]
fn fragments_of_macro_rules_are_read_through() {
    macro_rules! declare {
        (
            $visibility:vis $name:ident, #[$outer:meta], $setting:meta, $state:ty, $input:ty,
            $pattern:expr, $path:path, $closure:expr, $flag:meta, $priority:expr, $($rest:tt)*
        ) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[$outer]
            #[lexer($setting, state = $state, input = $input, define(word = $pattern))]
            $visibility enum $name {
                #[regex_dfa($pattern, $path, priority = $priority)]
                Word(usize),
                #[regex_dfa("(?&word)!", with = $closure, $($rest)*)]
                Shout,
                #[token("if", $flag)]
                If,
            }
        };
    }
    declare!(
        pub(crate) Token, #[lexer(skip = " ")], optimize = "size", Result<u8, u8>, &str,
        "[a-z]+", str::len, |lexer| lexer.state = Ok(1), ignore_case, -1, priority = 1,
    );
    let mut lexer = Token::lexer_with("abc IF no!", Err(0));
    assert!(lexer.by_ref().flatten().eq([Token::Word(3), Token::If, Token::Shout]));
    assert_eq!(lexer.state, Ok(1));
}

#[test]
fn every_pattern_may_be_concatenated() {
    macro_rules! declare {
        ($keyword:ident, $count:literal, $space:expr) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip = concat!($space, '+'), skip(concat!("#", "+"), priority = 1))]
            #[lexer(define(digit = concat!("[0-", 0x9, "]"), sign = stringify!(-)))]
            enum Token {
                #[token(stringify!($keyword))]
                Keyword,
                #[token(concat!(-1.5, true, stringify!(a - b)), priority = 1)]
                Odd,
                #[regex_dfa(::core::concat!("(?&sign)(?&digit)", concat!("{", $count, "}"),))]
                Code,
            }
        };
    }
    declare!(while, 2, " ");
    assert_eq!(
        tokens!(Token, concat!("while  ##-1.5true", stringify!(a - b), " -09")),
        [Token::Keyword, Token::Odd, Token::Code]
    );
}

#[test]
fn conditions_choose_variants_rules_and_settings() {
    #[derive(Lexer, Debug, PartialEq)]
    #[cfg_attr(test, lexer(skip = " "))]
    enum Token {
        #[cfg(not(test))]
        #[token("a")]
        Absent,
        #[cfg_attr(test, token("a"), cfg_attr(not(test), token("b")))]
        Present,
    }
    assert!(Token::lexer("a b").map(Result::ok).eq([Some(Token::Present), None]));
}

#[test]
fn self_is_the_enum() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(state = Vec<Self>)]
    enum Token<'a> {
        #[regex_dfa("[a-z]", Self::same)]
        Letter(&'a str),
        #[token("!", |text| Box::new(Self::Letter(text)))]
        #[token("?", with = Self::recall)]
        Boxed(Box<Self>),
        #[token("+", with = |lexer| lexer.state.push(Self::Plus))]
        #[token("-", with = Self::forget)]
        Plus,
        #[token("1", |_| { struct One; impl One { fn new() -> Self { Self } } size_of_val(&One::new()) })]
        Size(usize),
    }
    impl<'a> Token<'a> {
        fn same(text: &'a str) -> &'a str {
            text
        }
        fn recall(lexer: &mut TokenLexer<'a>) -> Option<Box<Self>> {
            lexer.state.pop().map(Box::new)
        }
    }
    // `with = Self::name` also finds a method of the lexer.
    impl TokenLexer<'_> {
        fn forget(&mut self) {
            self.state.clear();
        }
    }
    use Token::*;
    assert_eq!(
        tokens!(Token, "a!+?1"),
        [Letter("a"), Boxed(Box::new(Letter("!"))), Plus, Boxed(Box::new(Plus)), Size(0)]
    );
    assert!(Token::lexer("+-?").last().unwrap().is_err());
}

#[test]
fn what_is_deprecated_draws_no_warning_where_it_is_defined() {
    #[derive(Lexer)]
    #[lexer(modes(Only))]
    #[deprecated]
    enum Whole {
        #[token("a")]
        A,
    }
    #[derive(Lexer)]
    enum Part<'a> {
        #[deprecated(note = "write b")]
        #[token("a")]
        #[token("A", |_| true)]
        #[token(" ", skip)]
        Old,
        #[token("b")]
        New(#[deprecated] &'a str),
    }
    #[expect(deprecated)]
    let counts = (Whole::lexer("aa").count(), Part::lexer("a b").flatten().last());
    #[expect(deprecated)]
    let is_right = matches!(counts, (2, Some(Part::New("b"))));
    assert!(is_right);
}

#[test]
fn names_may_differ_in_case_alone() {
    #[derive(Lexer)]
    enum Sql {
        #[token("a")]
        A,
    }
    #[derive(Lexer)]
    #[expect(clippy::upper_case_acronyms)]
    enum SQL {
        #[token("aa")]
        A,
    }
    assert_eq!((Sql::lexer("aa").count(), SQL::lexer("aa").count()), (2, 1));
}

#[test]
fn an_enum_may_hold_the_rules_of_logos_beside_their_twins() {
    #[derive(Lexer, Debug, PartialEq)]
    #[logos(skip " ")]
    #[lexer(skip = " ")]
    enum Token {
        #[regex("a+")]
        #[regex_dfa("a+")]
        A,
    }
    assert_eq!(tokens!(Token, "aa a"), [Token::A, Token::A]);
}
