//! Each kind of result that a callback can have, beside an error callback. The names mislead.

use logos::{Filter, Lexer, Logos};

#[derive(Debug, Default, Clone, PartialEq)]
pub enum Fault {
    #[default]
    Default,
    Own,
    At(usize),
}

type Checked = bool;
type ParseResult = Option<usize>;

struct Odd(usize);

impl Odd {
    fn len(&self) -> ParseResult {
        (self.0 % 2 == 1).then_some(self.0)
    }

    fn ok(&self) -> usize {
        self.0
    }
}

fn short<'a>(lex: &Lexer<'a, Token<'a>>) -> Checked {
    lex.slice().len() < 3
}

#[derive(Logos, Debug)]
#[logos(error(Fault, |lex| Fault::At(lex.span().end)))]
pub enum Token<'a> {
    #[regex("a+", |lex| lex.slice().get(1..).map(str::is_empty).unwrap_or(false))]
    #[regex("b+", short)]
    #[regex("c+", |lex| match lex.slice().len() { 1 => Ok(Token::Flag(true)), _ => Err(Fault::Own) })]
    Unit,
    #[regex("d+", |lex| Odd(lex.slice().len()).len())]
    #[regex("e+", |lex| Odd(lex.slice().len()).ok())]
    #[regex("f+", |lex| { let n = lex.slice().len(); n.checked_sub(2) })]
    #[regex("g+", |lex| match lex.slice().len() { 1 => Filter::Skip, n => Filter::Emit(n) })]
    Count(usize),
    #[regex("h+", |lex| lex.slice().len() > 1)]
    Flag(bool),
    #[regex("i+", |lex| lex.slice().len().checked_sub(2))]
    Maybe(Option<usize>),
    #[regex("(?<first>j)j*", |lex| lex.slice().get(2..))]
    #[regex("(?<first>k)k*")]
    Text(&'a str),
}

pub const PIECES: &[&str] = &["a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "?"];

pub fn trace(input: &str) -> String {
    let field = |token: &Token| match token {
        Token::Unit => String::new(),
        Token::Count(count) => count.to_string(),
        Token::Flag(flag) => flag.to_string(),
        Token::Maybe(count) => format!("{count:?}"),
        Token::Text(text) => (*text).to_owned(),
    };
    let tokens = Token::lexer(input).spanned();
    format!("{:?}", Vec::from_iter(tokens.map(|(token, span)| (token.map(|it| field(&it)), span))))
}
