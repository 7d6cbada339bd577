//! Many items, whose methods are all exported. `.ci/panics` builds this for size, where the
//! optimiser stops inlining what has many callers, and checks that no panic is linked.
#![no_std]
#![allow(dead_code, reason = "tokens are made, and never read")]

use core::hint::black_box;
use regex_automata_macro::{Lexer, regex_dfa};

fn keep<T>(value: T) {
    black_box(value);
}

macro_rules! matchers {
    ($input:ident: $type:ty, $options:tt, $($pattern:literal)*) => {$(
        matchers!(@one $input, $type, $options, $pattern);
    )*};
    (@one $input:ident, $type:ty, [$($option:tt)*], $pattern:literal) => {{
        regex_dfa! {
            #[dfa($($option)*)]
            struct Whole($type) = $pattern;
            #[dfa(find, captures, $($option)*)]
            struct Search($type) = $pattern;
        }
        let (input, offset): ($type, usize) = black_box(($input, 1));
        let mut stream = Whole::new();
        stream.feed(input.as_ref());
        keep((stream.is_accepting(), stream.is_dead()));
        keep((Whole::matches(input), Whole::prefix(input), Whole::mismatch(input)));
        keep((Search::matches(input), Search::is_match(input), Search::find_at(input, offset)));
        keep((Search::captures(input), Search::find_captures_at(input, offset)));
        Search::find_iter(input).for_each(keep);
        Search::captures_iter(input).for_each(|groups| keep(groups.text(offset)));
        Search::split(input).for_each(keep);
        Search::splitn(input, offset).for_each(keep);
    }};
}

macro_rules! sets {
    ($input:ident, $([$($option:tt)*])*) => {$({
        regex_dfa! {
            #[dfa($($option)*)]
            enum Set(&str) { Disk = "(?i)disk|sd[a-z]", Number = r"\d{4}", Word = r"\b\w+ed" }
        }
        keep(Set::of(black_box($input)));
        Set::all(black_box($input)).for_each(keep);
    })*};
}

macro_rules! watchers {
    ($bytes:ident, $([$($option:tt)*])*) => {$({
        regex_dfa! {
            #[dfa(find, stream, $($option)*)]
            enum Text(&str) { Mail = r"\b\w+@\w+;", Frame = "<[^>]*>", Large = "a[ab]{40}é" }
            #[dfa(find, stream, $($option)*)]
            struct Bytes(&[u8]) = r"(?s)<(?u:\w).*>";
        }
        keep(black_box(Text::watcher()).feed(black_box($bytes)));
        keep(black_box(Bytes::watcher()).feed(black_box($bytes)));
    })*};
}

macro_rules! lexers {
    ($input:ident, $([$($option:tt)*])*) => {$({
        #[derive(Lexer)]
        #[lexer(skip = r"[ \n]+", modes(Code, Text), $($option)*)]
        enum Token<'a> {
            #[token("if")]
            #[token("else")]
            #[token("while")]
            #[token("return")]
            Keyword,
            #[regex_dfa(r"[\p{L}_]\w*")]
            #[regex_dfa("(?<=::)[0-9]+", priority = 1)]
            Name(&'a str),
            #[regex_dfa(r"[0-9]+(\.[0-9]+)?|:|/\*.*?\*/")]
            Other,
            #[token("'", push = Text)]
            #[token("'", mode = Text, pop)]
            Quote,
            #[regex_dfa("[^']+", mode = Text, with = |lexer| lexer.bump(black_box(1)))]
            Text,
        }
        let mut lexer = Token::lexer_at(black_box($input), black_box(1)).partial();
        while let Some(token) = lexer.next() {
            keep((token, lexer.slice(), lexer.remainder(), lexer.line_column(), lexer.peek()));
        }
        lexer.resume(black_box($input)).spanned().for_each(keep);
    })*};
}

#[unsafe(no_mangle)]
pub fn run_all(text: &str, bytes: &[u8]) {
    matchers!(text: &str, [],
        r"(\w+)@(\w+)"
        "Holmes|Watson|Lestrade"
        "([0-9]{4})-([0-9]{2})-([0-9]{2})"
        r#""([^"\\]|\\.)*""#
        r"(?<!US\$)([0-9]+)(?!\.00)"
        "([a-z]{0,30})key[a-z]{0,2}="
        r"(?o) ([a-z]+ - if) \z"
    );
    matchers!(bytes: &[u8], [], r"\x7E([^\x7E]+)\x7E" r"(?u)([à-я]{2,5})-");
    matchers!(text: &str, [simd], r"([a-z0-9.]+)@[a-z]+(\.[a-z]+)+" "(?i)needle");
    matchers!(bytes: &[u8], [simd], "<([^>]*)>");
    matchers!(text: &str, [optimize = "size"], r"\b(\p{Greek}+)=([^;]*);" r"\+BAT: (\d+),(\w*)");
    matchers!(text: &str, [shape = "match"], "(é|[a-z])+?[0-9]");
    matchers!(text: &str, [shape = "table"], "(?m)^(#+) (.*)$");
    matchers!(text: &str, [engine = "nfa"], "([ab]*)a[ab]{70}é");
    sets!(text, [] [find] [find, simd] [find, optimize = "size"]);
    watchers!(bytes, [] [optimize = "size"]);
    lexers!(text, [] [simd] [optimize = "size"] [shape = "table", recover = "prefix"]);

    regex_dfa!(#[dfa(find, captures)] struct LineEnd(&[u8]) = r"(?<end>\r)\n?");
    LineEnd::replacen(bytes, black_box(2), black_box(bytes)).write_to(|piece| keep(piece));
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}
