//! Feeds a parser through the iterator that LALRPOP takes from an external lexer: each item is
//! `Result<(start, token, end), error>`. The parser here is written by hand, and adds up a sum.

use regex_automata_macro::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
enum Token {
    #[regex_dfa("[0-9]+", str::parse)]
    Number(u32),
    #[token("+")]
    Plus,
}

type Triple = Result<(usize, Token, usize), TokenError>;

/// What a generated parser's `parse` accepts.
fn triples(source: &str) -> impl Iterator<Item = Triple> {
    Token::lexer(source).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

fn parse(tokens: impl IntoIterator<Item = Triple>) -> Result<u64, String> {
    let (mut sum, mut wants_number) = (0, true);
    for triple in tokens {
        match triple.map_err(|error| error.to_string())? {
            (_, Token::Number(number), _) if wants_number => sum += u64::from(number),
            (_, Token::Plus, _) if !wants_number => {}
            (start, token, end) => return Err(format!("misplaced {token:?} at {start}..{end}")),
        }
        wants_number = !wants_number;
    }
    if wants_number { Err("a number is missing at the end".to_owned()) } else { Ok(sum) }
}

fn main() {
    assert_eq!(parse(triples("1 + 20 + 300")), Ok(321));
    assert_eq!(parse(triples("1 + + 2")), Err("misplaced Plus at 4..5".to_owned()));
    assert_eq!(parse(triples("1 - 2")), Err("unexpected character at 2..3".to_owned()));
    if let Some(source) = std::env::args().nth(1) {
        println!("{:?}", parse(triples(&source)));
    }
}
