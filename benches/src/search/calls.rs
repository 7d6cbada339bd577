//! The commonest calls on a `Regex`: `is_match` on short lines, and `replace_all` on prose.

use crate::data;
use crate::race::{OURS, Table, Track, Unit, kept};
use regex::Regex;
use regex_automata_macro::regex_dfa;
use std::hint::black_box;

const IS_MATCH: Table = Table { name: "is_match", unit: Unit::NanosPerInput };
const REPLACE: Table = Table { name: "replace_all", unit: Unit::MegabytesPerSecond };

macro_rules! is_match {
    ($track:ident, $name:literal, $pattern:tt, $lines:ident) => {{
        regex_dfa!(#[dfa(find)] fn ours(&str) = $pattern);
        let regex = kept(Regex::new($pattern).unwrap());
        let mut race = $track.race(IS_MATCH, $name, $lines.len());
        race.enter(OURS, || $lines.iter().map(|line| ours(line)).collect::<Vec<_>>(), move || {
            $lines.iter().filter(|line| ours(black_box(line))).count()
        });
        race.enter("regex", || $lines.iter().map(|line| regex.is_match(line)).collect(), move || {
            $lines.iter().filter(|line| regex.is_match(black_box(line))).count()
        });
    }};
}

macro_rules! replace {
    ($track:ident, $name:literal, $pattern:tt, $template:literal, $text:ident) => {{
        regex_dfa!(#[dfa(find, captures)] struct Ours(&str) = $pattern);
        let regex = kept(Regex::new($pattern).unwrap());
        let ours = move || Ours::replace_all(black_box($text), black_box($template)).to_string();
        let theirs = move || regex.replace_all(black_box($text), black_box($template)).into_owned();
        let mut race = $track.race(REPLACE, $name, $text.len());
        race.enter(OURS, ours, ours);
        race.enter("regex", theirs, theirs);
    }};
}

pub fn run(track: &mut Track) {
    let english: &str = kept(data::english());
    let prose: &[String] = kept(data::lines(english));
    let records: &[String] = kept(data::unicode_data());
    is_match!(track, "a name", "Holmes", prose);
    is_match!(track, "any of four words", "(?i)error|warning|fatal|panic", prose);
    is_match!(track, "a digit", r"\d", prose);
    is_match!(track, "a whole word", r"\bman\b", prose);
    is_match!(track, "a blank line", r"^\s*$", prose);
    is_match!(track, "a heading", r"^[IVX]+\. ", prose);
    is_match!(track, "an ending", r"[?!]\W?$", prose);
    is_match!(track, "two capitalised words", "[A-Z][a-z]+ [A-Z][a-z]+", prose);
    is_match!(track, "an address", r"\w+@\w+\.\w+", prose);
    is_match!(track, "a long word", r"[a-z]{12}", prose);
    is_match!(track, "a field", r";L[ul];\d+;", records);
    is_match!(track, "a whole record", r"^[0-9A-F]{4};[^;]*LETTER[^;]*;", records);

    replace!(track, "a name", "Holmes", "Watson", english);
    replace!(track, "white space", r"\s+", " ", english);
    replace!(track, "punctuation", r"[^\w\s]", "", english);
    replace!(track, "numbers", "[0-9]+", "<$0>", english);
    replace!(track, "two words swapped", r"([A-Z]\w+) ([A-Z]\w+)", "$2 $1", english);
    replace!(track, "quotations", r#""(?<said>[^"]*)""#, "“${said}”", english);
    replace!(track, "endings", r"\b(\w+)ing\b", "${1}ed", english);
}
