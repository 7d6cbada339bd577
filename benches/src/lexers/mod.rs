//! Lexers beside logos in its default configuration. Both derive on the same enum.

mod texts;

use crate::race::{OURS, Table, Track, Unit, kept};
use logos::Logos;
use regex_automata_macro::Lexer;
use std::hint::black_box;

const LEXERS: Table = Table { name: "lexers", unit: Unit::MegabytesPerSecond };

macro_rules! tokens {
    ($name:ident, skip $skip:tt, { $($token:ident $text:tt)* }, { $($class:ident $pattern:tt)* }) => {
        #[derive(Logos, Lexer, Clone, Copy, Debug, PartialEq)]
        #[logos(skip $skip)]
        #[lexer(skip = $skip)]
        enum $name {
            $(#[token($text)] $token,)*
            $(#[regex($pattern, allow_greedy = true)] #[regex_dfa($pattern)] $class,)*
        }
    };
}

tokens!(Json, skip r"[ \t\r\n]+", {
    OpenBrace "{" CloseBrace "}" OpenBracket "[" CloseBracket "]" Colon ":" Comma ","
    True "true" False "false" Null "null"
}, {
    Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
    String r#""([^"\\\x00-\x1F]|\\(["\\bnfrt/]|u[0-9a-fA-F]{4}))*""#
});

tokens!(Script, skip r"[ \t\r\n]+", {
    And "and" As "as" Async "async" Await "await" Break "break" Catch "catch" Class "class" Const "const"
    Continue "continue" Delete "delete" Do "do" Else "else" Enum "enum" Export "export" False "false"
    Finally "finally" Fn "fn" For "for" From "from" If "if" Impl "impl" Import "import" In "in" Let "let"
    Loop "loop" Match "match" Mut "mut" New "new" Not "not" Null "null" Or "or" Pub "pub" Return "return"
    This "self" Static "static" Struct "struct" Throw "throw" True "true" Try "try" Type "type"
    While "while" Yield "yield"
    Assign "=" Equal "==" Arrow "=>" Less "<" AtMost "<=" Plus "+" Minus "-" Times "*" Over "/" Dot "."
    Comma "," Semicolon ";" Open "(" Close ")" OpenBrace "{" CloseBrace "}"
}, {
    Name r"[\p{XID_Start}_]\p{XID_Continue}*"
    Number "[0-9]+"
    String r#""([^"\\]|\\.)*""#
    Comment r"//[^\n]*"
});

#[cfg(veryl)]
include!(concat!(env!("OUT_DIR"), "/veryl.rs"));

/// Both sides fold each token's kind and span into a sum, as a parser would use them.
macro_rules! race {
    ($track:ident, $name:literal, $token:ident, $text:expr) => {{
        let text: &str = kept($text);
        let mut race = $track.race(LEXERS, $name, text.len());
        race!(@enter race, OURS, $token::lexer(black_box(text)));
        race!(@enter race, "logos", <$token as Logos>::lexer(black_box(text)));
    }};
    (@enter $race:ident, $contestant:expr, $lexer:expr) => {
        $race.enter(
            $contestant,
            || $lexer.spanned().map(|(token, span)| (token.ok(), span)).collect::<Vec<_>>(),
            move || {
                let (mut lexer, mut sum) = ($lexer, 0_usize);
                while let Some(token) = lexer.next() {
                    sum = sum.wrapping_add(token.map_or(0, |token| token as usize) ^ lexer.span().len());
                }
                sum
            },
        )
    };
}

pub fn run(track: &mut Track) {
    race!(track, "JSON, numbers", Json, texts::coordinates());
    race!(track, "JSON, indented", Json, texts::catalogue());
    #[cfg(veryl)]
    race!(
        track,
        "Veryl",
        Veryl,
        crate::data::corpus("parol-veryl.vl").expect("the corpus that was built in")
    );
    race!(track, "keywords, Unicode names", Script, texts::script());
}
