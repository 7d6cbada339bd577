//! Lexes a small language with nested comments and string interpolation, and locates its errors.

use regex_automata_macro::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = String, modes(Code, Text), skip = r"\s+", skip(r"/\*", with = block_comment))]
enum Token<'a> {
    #[token("let")]
    Let,
    #[regex_dfa(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name(&'a str),
    #[regex_dfa("[0-9]+", |digits| digits.parse().map_err(|_| format!("{digits} is too large")))]
    Number(u32),
    #[regex_dfa("[-+*/=;]")]
    Sign(&'a str),
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[regex_dfa(r#"([^"{\\]|\\.)+"#, mode = Text)]
    Text(&'a str),
    #[token("{", mode(Code, Text), push = Code)]
    Open,
    #[token("}", pop)]
    Close,
}

/// Nesting is beyond any regular expression, so this reads on by hand.
fn block_comment(lexer: &mut TokenLexer<'_>) -> Result<(), String> {
    let mut depth = 1;
    while depth > 0 {
        let length = match lexer.remainder() {
            rest if rest.starts_with("/*") || rest.starts_with("*/") => {
                depth += if rest.starts_with('/') { 1 } else { -1 };
                2
            }
            rest => rest.chars().next().ok_or("this comment is never closed")?.len_utf8(),
        };
        lexer.bump(length);
    }
    Ok(())
}

const SAMPLE: &str = r#"let größe = 40 + 2; /* a /* nested */ comment */
let text = "size {größe} of {"unit {1}"}";
let bad = 99999999999 ? 1;"#;

fn main() -> std::io::Result<()> {
    let source = std::env::args().nth(1).map_or(Ok(SAMPLE.to_owned()), std::fs::read_to_string)?;
    let mut lexer = Token::lexer(&source);
    while let Some(token) = lexer.next() {
        let (line, column) = lexer.line_column();
        match token {
            Ok(token) => println!("{line}:{column}: {token:?}"),
            Err(error) => {
                let text = source.lines().nth(line - 1).unwrap_or("");
                println!("{line}:{column}: error: {error}\n  {text}\n  {:>column$}", "^");
            }
        }
    }
    Ok(())
}
