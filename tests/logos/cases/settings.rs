//! A settings file: subpatterns, a catch-all of low priority, lazy repeats and a lexer in a struct.

use logos::{Lexer, Logos, Span, SpannedIter};

#[derive(Debug, Default, Clone, PartialEq)]
pub enum TokenError {
    #[default]
    Unknown,
    Overflow,
}

impl From<std::num::ParseIntError> for TokenError {
    fn from(_: std::num::ParseIntError) -> Self {
        Self::Overflow
    }
}

#[derive(Logos, Debug, Clone, PartialEq)] // The tokens.
#[logos(error = TokenError, skip r"[ \t]+")]
#[logos(
    subpattern two = "[0-9]{2}", // Months and days.
    subpattern word = r"[a-z]+?",
    skip r"#.*?\n?",
)]
pub enum Token<'src> {
    #[regex(r"[A-Za-z0-9_-]+", priority = 1)]
    Key(&'src str),
    #[regex("(?&two)-(?&two)", |lex| lex.slice())]
    Date(&'src str),
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Byte(u8),
    #[regex("@(?&word)", ignore(case))]
    Tag,
    #[token("true", |_| true)]
    #[token("false", |_| false, ignore(case))]
    Flag(bool),
    #[regex(r#""([^"\\\n]|\\.)*""#, |lex| (lex.slice().len() - 2))]
    Text(usize),
    #[regex(r"[0-9] - [0-9]")]
    Range,
    #[regex("[xy]", never, priority = 0)]
    Shadowed,
    #[regex(r"\r?\n", logos::skip)]
    #[token("\\\n", |_| logos::Skip)]
    Break,
    #[token("?")]
    #[cfg(any())]
    Absent,
}

fn never<'a>(_: &mut Lexer<'a, Token<'a>>) -> bool {
    false
}

struct Parser<'src> {
    tokens: SpannedIter<'src, Token<'src>>,
    spans: Vec<Span>,
    extras: usize,
}

impl<'src> Token<'src> {
    fn start(source: &'src str) -> Lexer<'src, Self> {
        Lexer::new(source)
    }
}

pub const PIECES: &[&str] = &[
    "12", "-", "3", "999", "x", "true", "FALſE", "#", "\n", "\r", "\"", "\\", " ", " - ", "@", "A", "é",
];

pub fn trace(input: &str) -> String {
    let mut parser = Parser { tokens: Token::start(input).spanned(), spans: Vec::new(), extras: 0 };
    let mut tokens = Vec::new();
    while let Some((token, span)) = parser.tokens.next() {
        tokens.push((token, parser.tokens.slice()));
        parser.spans.push(span);
        parser.extras += 1;
    }
    format!("{tokens:?} {:?} {}", parser.spans, parser.extras)
}
