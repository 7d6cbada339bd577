pub(crate) use logos::{FilterResult, Lexer as Scanner, Logos, Span};

pub type Lex<'a, T> = Scanner<'a, T>;
pub type Outcome<T> = FilterResult<T, ()>;
