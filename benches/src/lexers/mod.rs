//! Lexers beside logos in its default configuration.

mod grammars;
mod texts;

use crate::race::{OURS, SIMD, Table, Track, Unit, kept};
use grammars::{counted, json, rust, script, sql};
use logos::Logos;
use std::hint::black_box;

const LEXERS: Table = Table { name: "lexers", unit: Unit::MegabytesPerSecond };

const HARDEST: Table = Table { name: "lexers at their worst", unit: Unit::MegabytesPerSecond };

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

/// Likewise, but each token comes from a call that is not inlined.
macro_rules! call {
    ($token:ty, $lexer:ident) => {{
        let mut sum = 0_usize;
        while let Some(token) = next_by_call(&mut $lexer) {
            sum = sum.wrapping_add(token as usize ^ $lexer.span().len());
        }
        sum
    }};
}

#[inline(never)]
fn next_by_call<T, E>(lexer: &mut impl Iterator<Item = Result<T, E>>) -> Option<T> {
    lexer.next()?.ok()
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
    ($track:ident, $table:ident, $name:literal, $($grammar:ident)::+, $consume:ident, $text:expr) => {{
        use $($grammar)::+::{Simd, Token};
        let text: &str = kept($text);
        let mut race = $track.race($table, $name, text.len());
        race!(@enter race, OURS, Token, $consume, Token::lexer(black_box(text)));
        race!(@enter race, SIMD, Simd, $consume, Simd::lexer(black_box(text)));
        race!(@enter race, "logos", Token, $consume, <Token as Logos>::lexer(black_box(text)));
    }};
    (@enter $race:ident, $contestant:expr, $token:ty, $consume:ident, $lexer:expr) => {
        $race.enter(
            $contestant,
            || {
                let kind = |token: $token| token as usize;
                let tokens = $lexer.spanned().map(|(token, span)| (token.ok().map(kind), span));
                tokens.collect::<Vec<_>>()
            },
            move || {
                let mut lexer = $lexer;
                $consume!($token, lexer)
            },
        )
    };
}

pub fn run(track: &mut Track) {
    race!(track, LEXERS, "JSON, numbers", json, sum, texts::coordinates());
    race!(track, LEXERS, "JSON, indented", json, sum, texts::catalogue());
    #[cfg(veryl)]
    race!(track, LEXERS, "Veryl", grammars::veryl, sum, texts::veryl());
    race!(track, LEXERS, "keywords, Unicode names", script, sum, texts::script());
    race!(track, LEXERS, "Rust", rust, sum, texts::rust());
    race!(track, LEXERS, "Rust, branching", rust, parse, texts::rust());
    race!(track, LEXERS, "SQL", sql, sum, texts::queries());

    // The branch predictor learns these, so the branches that blocks avoid cost logos nothing.
    race!(
        track,
        HARDEST,
        "Rust, one file repeated",
        rust,
        sum,
        include_str!("texts.rs").repeat(300)
    );
    race!(track, HARDEST, "JSON, indented, not inlined", json, call, texts::catalogue());

    // Each scan reads to the end of a run and fails. The worst runs are just long enough for the
    // lexer to start remembering failures, which it does through a table.
    let runs = |length| ("a".repeat(length) + ".").repeat(20_000 / length);
    race!(track, HARDEST, "failing scans, runs of 250", counted, sum, runs(250));
    race!(track, HARDEST, "failing scans, runs of 1,250", counted, sum, runs(1250));
    race!(track, HARDEST, "failing scans, a run of 20,000", counted, sum, runs(20_000));
}
