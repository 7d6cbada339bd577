//! The flash of a JSON lexer.
#![no_std]
#![no_main]

#[derive(regex_automata_macro::Lexer)]
#[lexer(optimize = "size", skip = r"[ \t\r\n]+")]
enum Token {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex_dfa(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex_dfa(r#""([^"\\\x00-\x1F]|\\(["\\bnfrt/]|u[0-9a-fA-F]{4}))*""#)]
    String,
}

firmware::measure!(|input| Token::lexer(input).all(|token| core::hint::black_box(token).is_ok()));
