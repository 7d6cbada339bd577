//! A language: modules, extras that borrow, an error callback, filters and nested comments.

mod tokens {
    use super::Fault;
    use logos::*;

    #[derive(Default)]
    pub struct Notes<'a> {
        pub lines: usize,
        pub comments: Vec<&'a str>,
    }

    #[derive(Debug, Logos, PartialEq)]
    #[logos(extras = Notes<'s>, error(Fault, Fault::at))]
    #[logos(skip " +", skip(r"\n", newline))]
    #[logos(skip("//[^\n]*", |lex| lex.extras.comments.push(lex.slice()), allow_greedy = true))]
    pub enum Token {
        #[token("if")]
        If,
        #[regex(r"\p{XID_Start}\p{XID_Continue}*", callback = |lex| lex.slice().to_owned())]
        Name(String),
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        #[regex("0x[0-9a-f]+", super::callbacks::hex)]
        Number(u8),
        #[regex("'[a-zé]*'", |lex| lex.slice().len() < 5)]
        Letter,
        #[token("/*", super::callbacks::comment)]
        Comment,
        #[regex("!+", |lex| match lex.slice().len() { 1 => Filter::Skip, n => Filter::Emit(n) })]
        Shout(usize),
        #[token("\\", escape)]
        Escape,
        #[token("...")]
        Dots,
    }

    fn newline(lex: &mut Lexer<Token>) -> Skip {
        lex.extras.lines += 1;
        Skip
    }

    fn escape(lex: &mut Lexer<Token>) {
        match lex.remainder().chars().next() {
            Some(c) if c != '\n' => lex.bump(c.len_utf8()),
            _ => {}
        }
        if lex.remainder().starts_with(' ') {
            lex.bump(1)
        }
    }
}

mod callbacks {
    use super::{Fault, tokens::Token};
    use logos::FilterResult::{self, Emit};
    use {logos::Lexer as Scanner, std::cmp::min};

    type Result<T> = std::result::Result<T, Fault>;

    pub fn hex(lex: &Scanner<Token>) -> Option<u8> {
        u8::from_str_radix(&lex.slice()[2..], 16).ok()
    }

    fn end(rest: &str) -> Result<usize> {
        rest.find("*/").map(|at| min(at + 2, rest.len())).ok_or(Fault::Unclosed)
    }

    pub fn comment(lex: &mut Scanner<'_, Token>) -> FilterResult<(), Fault> {
        match end(lex.remainder()) {
            Ok(length) => lex.bump(length),
            Err(fault) => return FilterResult::Error(fault),
        }
        if lex.slice().contains('\n') { Emit(()) } else { FilterResult::Skip }
    }
}

use tokens::{Notes, Token};

#[derive(Debug, Default, Clone, PartialEq)]
pub enum Fault {
    #[default]
    Unclosed,
    At(logos::Span),
}

impl Fault {
    fn at(lex: &mut logos::Lexer<'_, Token>) -> Self {
        lex.extras.lines += 100;
        Self::At(lex.span())
    }
}

macro_rules! lines {
    ($lexer:expr) => {
        $lexer.extras.lines
    };
}

pub const PIECES: &[&str] = &[
    "if", "é", "è", "0", "x", "300", "'", "a", "/", "*", "/*", "*/", "!", "\\", ".", " ", "\n", "€",
];

pub fn trace(input: &str) -> String {
    use logos::Logos as _;
    let mut lexer = Token::lexer_with_extras(input, Notes { lines: 1, ..Notes::default() });
    let mut seen = Vec::new();
    while let Some(token) = lexer.next() {
        seen.push((token, lexer.span(), lines!(lexer)));
    }
    format!("{seen:?} {:?}", lexer.extras.comments)
}
