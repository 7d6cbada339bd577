//! What a callback may return.

use regex_automata_macro::Lexer;
use std::num::ParseIntError;
use std::ops::ControlFlow::{self, Break, Continue};

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Plain,
    Number,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

fn digits(text: &str) -> Result<u8, ParseIntError> {
    text[1..].parse()
}

fn unless_zero<T>(number: u8, make: fn(u8) -> T) -> ControlFlow<T> {
    if number == 0 { Continue(()) } else { Break(make(number)) }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(own_error = Fault, skip = " ", skip("s[0-9]+", |text| unless_zero(digits(text).unwrap(), Token::Other)))]
enum Token {
    // These leave a type for the lexer to infer.
    #[regex_dfa("a[0-9]+", |text| text[1..].parse().ok())]
    #[regex_dfa("b[0-9]+", |text| text[1..].parse())]
    #[regex_dfa("c[0-9]+", |_| 7)]
    #[regex_dfa("d[0-9]+", |_| None)]
    #[regex_dfa("e[0-9]+", |_| Continue(()))]
    #[regex_dfa("f[0-9]+", |text| Break(text.len().try_into().unwrap()))]
    #[regex_dfa("g[0-9]+", |text| digits(text).map(|number| unless_zero(number, u8::from)))]
    #[regex_dfa("h[0-9]+", |text| if text == "h0" { Continue(()) } else { Break(digits(text)) })]
    #[regex_dfa("i[0-9]+", |text| digits(text).ok().map(Token::Other))]
    Field(u8),
    #[regex_dfa("j[0-9]+", |_| Err(Fault::Number))]
    #[regex_dfa("k[0-9]+", |text| unless_zero(digits(text).unwrap(), drop))]
    #[regex_dfa("l[0-9]+", |_| Token::Other(9))]
    #[regex_dfa("m[0-9]+", |text| digits(text).map(Token::Other))]
    #[regex_dfa("n[0-9]+", |text| digits(text).map(|number| unless_zero(number, Token::Other)))]
    #[regex_dfa("o[0-9]+", |text| digits(text).map(|_| Continue(())))]
    Unit,
    Other(u8),
}

#[test]
fn a_result_is_the_field_a_token_a_skip_or_an_error() {
    use Token::{Field, Other, Unit};
    let (plain, number) = (|| Some(Err(Fault::Plain)), || Some(Err(Fault::Number)));
    let token = |token| Some(Ok(token));
    let cases = [
        ("a1", token(Field(1))),
        ("a256", plain()),
        ("b2", token(Field(2))),
        ("b256", number()),
        ("c0", token(Field(7))),
        ("d0", plain()),
        ("e0", None),
        ("f00", token(Field(3))),
        ("g0", None),
        ("g4", token(Field(4))),
        ("g256", number()),
        ("h0", None),
        ("h5", token(Field(5))),
        ("h256", number()),
        ("i6", token(Other(6))),
        ("i256", plain()),
        ("j0", number()),
        ("k0", None),
        ("k1", token(Unit)),
        ("l0", token(Other(9))),
        ("m1", token(Other(1))),
        ("m256", number()),
        ("n0", None),
        ("n2", token(Other(2))),
        ("o1", None),
        ("o256", number()),
        ("s0", None),
        ("s3", token(Other(3))),
        ("e0 g0 a8", token(Field(8))),
    ];
    for (input, expected) in cases {
        assert_eq!(Token::lexer(input).next(), expected, "{input}");
    }
}

#[test]
fn the_mode_switches_after_a_skip_but_not_after_an_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(own_error = (), modes(First, Second))]
    enum Token {
        #[token("a", |_| Continue(()), enter = Second)]
        #[token("b", |_| false, enter = Second)]
        #[token("x")]
        Early,
        #[token("x", mode = Second)]
        Late,
    }
    assert!(Token::lexer("bxax").eq([Err(()), Ok(Token::Early), Ok(Token::Late)]));
}
