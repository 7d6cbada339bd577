//! Lexers beside logos in its default configuration.

mod grammars;
mod texts;

use crate::race::{OURS, SIMD, Table, Track, Unit, kept};
use grammars::{json, rust, script};
use logos::Logos;
use std::hint::black_box;

const LEXERS: Table = Table { name: "lexers", unit: Unit::MegabytesPerSecond };

/// Folds each token's kind and length into a sum, with no branch.
macro_rules! sum {
    ($token:ty, $lexer:ident) => {{
        let mut sum = 0_usize;
        while let Some(token) = $lexer.next() {
            sum = sum.wrapping_add(token.map_or(0, |token| token as usize) ^ $lexer.span().len());
        }
        sum
    }};
}

/// Branches on each token of Rust, as a parser does. `black_box` keeps the arms from being merged.
macro_rules! parse {
    ($token:ty, $lexer:ident) => {{
        type T = $token;
        let (mut depth, mut statements, mut items, mut hash) = (0_isize, 0, 0, 0_usize);
        while let Some(token) = $lexer.next() {
            match token {
                Ok(T::Open | T::OpenBrace | T::OpenBracket) => depth = black_box(depth + 1),
                Ok(T::Close | T::CloseBrace | T::CloseBracket) => depth = black_box(depth) - 1,
                Ok(T::Semicolon) => statements = black_box(statements + 1),
                Ok(T::Fn | T::Struct | T::Enum | T::Impl) => items += black_box(1),
                Ok(T::Name) => hash = hash.wrapping_mul(31) ^ black_box($lexer.slice()).len(),
                Ok(T::String | T::Integer) => hash ^= black_box($lexer.span().start),
                _ => {}
            }
        }
        (depth, statements, items, hash)
    }};
}

macro_rules! race {
    ($track:ident, $name:literal, $($grammar:ident)::+, $consume:ident, $text:expr) => {{
        use $($grammar)::+::{Simd, Token};
        let text: &str = kept($text);
        let mut race = $track.race(LEXERS, $name, text.len());
        race!(@enter race, OURS, Token, $consume, Token::lexer(black_box(text)));
        race!(@enter race, SIMD, Simd, $consume, Simd::lexer(black_box(text)));
        race!(@enter race, "logos", Token, $consume, <Token as Logos>::lexer(black_box(text)));
    }};
    (@enter $race:ident, $contestant:expr, $token:ty, $consume:ident, $lexer:expr) => {
        $race.enter(
            $contestant,
            || {
                let kind = |token: $token| token as usize;
                $lexer.spanned().map(|(token, span)| (token.ok().map(kind), span)).collect::<Vec<_>>()
            },
            move || {
                let mut lexer = $lexer;
                $consume!($token, lexer)
            },
        )
    };
}

pub fn run(track: &mut Track) {
    race!(track, "JSON, numbers", json, sum, texts::coordinates());
    race!(track, "JSON, indented", json, sum, texts::catalogue());
    #[cfg(veryl)]
    race!(track, "Veryl", grammars::veryl, sum, texts::veryl());
    race!(track, "keywords, Unicode names", script, sum, texts::script());
    race!(track, "Rust", rust, sum, texts::rust());
    race!(track, "Rust, branching", rust, parse, texts::rust());
}
