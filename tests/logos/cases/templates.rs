//! Lexers that hand over to each other, one of them generic and one of bytes.

use logos::{Lexer, Logos};

type OuterLexer<'a> = Lexer<'a, Outer>;

#[derive(Logos, Debug, Clone)]
#[logos(extras = u8)]
enum Outer {
    #[token("\"", quoted)]
    Quoted(Vec<String>),
    #[token("{")]
    Open,
    #[regex("[a-z]+", |lex| lex.extras += 1)]
    Word,
}

#[cfg_attr(all(), derive(logos::Logos))]
#[derive(Debug, Clone)]
#[cfg_attr(all(), logos(extras = u8, crate = logos))]
enum Inner<'a> {
    #[cfg_attr(all(), regex(r#"[^"{}]+"#))]
    Text(&'a str),
    #[token("\"")]
    #[token("}")]
    Close,
}

fn quoted(lex: &mut OuterLexer<'_>) -> Vec<String> {
    let mut inner = lex.clone().morph::<Inner>();
    let mut parts = vec![inner.slice().to_owned()];
    while let Some(Ok(Inner::Text(text))) = inner.next() {
        parts.push(text.to_owned());
        inner.extras += 10;
    }
    *lex = inner.morph();
    parts
}

mod others {
    use super::*;

    #[derive(Logos, Debug)]
    #[logos(type S = &str)]
    pub enum Generic<S> {
        #[regex("[a-z]+")]
        Word(S),
    }

    #[derive(Logos, Debug)]
    #[logos(utf8 = false)]
    pub enum Bytes {
        #[regex(r"[^a ]")]
        Character,
        #[regex(b"a[\xC0-\xFF]")]
        Cut,
        #[token(b"ak", ignore(case))]
        Ascii,
    }
}

pub const PIECES: &[&str] = &["\"", "{", "}", "a", "K", "\u{212A}", "é", " "];

pub fn trace(input: &str) -> String {
    let mut outer = OuterLexer::new(input);
    let mut seen = Vec::new();
    while let Some(token) = outer.next() {
        if let Ok(Outer::Quoted(parts)) = &token {
            seen.push(parts.concat());
        }
        seen.push(format!("{token:?} {:?} {}", outer.span(), outer.extras));
        if let Ok(Outer::Open) = token {
            let mut inner: Lexer<Inner> = outer.morph();
            seen.push(format!("{:?}", inner.next()));
            outer = inner.morph();
        }
    }
    for others::Generic::Word(word) in others::Generic::lexer(input).flatten() {
        seen.push(word.to_uppercase());
    }
    let bytes: Vec<_> = <others::Bytes as Logos>::lexer(input.as_bytes()).spanned().collect();
    format!("{seen:?} {bytes:?}")
}
