//! Counts the tokens of the named JSON file, or of a sample, and stops at the first bad one.

use regex_automata_macro::Lexer;
use std::collections::BTreeMap;
use std::error::Error;

#[derive(Lexer, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[lexer(skip = r"[ \t\r\n]+", define(digits = "[0-9]+"))]
enum Token {
    #[regex_dfa(r"[{}\[\]]")]
    Bracket,
    #[token(":")]
    #[token(",")]
    Separator,
    #[regex_dfa("true|false|null")]
    Constant,
    #[regex_dfa(r"-?(0|[1-9][0-9]*)(\.(?&digits))?([eE][+-]?(?&digits))?")]
    Number,
    #[regex_dfa(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = match std::env::args().nth(1) {
        Some(path) => std::fs::read_to_string(path)?,
        None => r#"{"name": "Zoë", "scores": [1, 2.5e3], "active": true}"#.to_owned(),
    };
    let mut counts = BTreeMap::new();
    let mut lexer = Token::lexer(text.trim_start_matches('\u{FEFF}'));
    while let Some(token) = lexer.next() {
        let token = token.map_err(|error| {
            let (line, column) = lexer.line_column();
            format!("line {line}, column {column}: {error}")
        })?;
        *counts.entry(token).or_insert(0_usize) += 1;
    }
    println!("{counts:?}");
    Ok(())
}
