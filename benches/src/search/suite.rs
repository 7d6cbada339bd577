//! All matches of one pattern in one long text, as in BurntSushi's rebar.

use crate::data::{self, DIGITS, LOWER, generate, log_lines, word};
use crate::groups::{self, contestant};
use crate::race::{OURS, SIMD, Table, Track, Unit, kept};
use regex::Regex;
use regex_automata_macro::regex_dfa;
use std::hint::black_box;

const SEARCH: Table = Table { name: "search", unit: Unit::MegabytesPerSecond };

macro_rules! row {
    ($track:ident, $name:expr, $pattern:tt, $text:expr) => {{
        regex_dfa!(#[dfa(find)] struct Plain(&str) = $pattern);
        regex_dfa!(#[dfa(find, simd)] struct Simd(&str) = $pattern);
        let (regex, text): (_, &str) = (kept(Regex::new($pattern).unwrap()), $text);
        let mut race = $track.race(SEARCH, $name, text.len());
        row!(@enter race, OURS, Plain::find_iter(black_box(text)));
        row!(@enter race, SIMD, Simd::find_iter(black_box(text)));
        row!(@enter race, "regex", regex.find_iter(black_box(text)).map(|found| found.range()));
    }};
    (@enter $race:ident, $contestant:expr, $matches:expr) => {
        $race.enter($contestant, || $matches.collect::<Vec<_>>(), move || {
            $matches.map(|span| span.len()).sum::<usize>()
        })
    };
}

macro_rules! lines {
    ($track:ident, $name:expr, $pattern:tt, $lines:expr) => {{
        let ours = [
            contestant!(OURS, find_captures, [find] $pattern),
            contestant!(SIMD, find_captures, [find, simd] $pattern),
        ];
        groups::race($track, SEARCH, ($name, $pattern), kept($lines).as_slice(), &ours);
    }};
}

#[path = "literals.rs"]
mod literals;

pub fn run(track: &mut Track) {
    let [english, russian] = [data::english(), data::russian()].map(kept);
    literals::run(track);
    row!(track, "word before a name", r"\w+\s+Holmes", english);
    row!(track, "suffix", "[a-zA-Z]+ing", english);
    row!(track, "e-mail", r"[\w.+-]+@[\w-]+\.[\w.-]+", english);
    row!(track, "words, English", r"\b\w+\b", english);
    row!(track, "words, Russian", r"\b\w+\b", russian);
    row!(track, "long words, English", r"\b\w{12,}\b", english);
    row!(track, "long words, Russian", r"\b\w{12,}\b", russian);
    row!(track, "capitalised, Russian", r"\p{Lu}\p{Ll}+", russian);
    row!(track, "numbers", r"[0-9]+(\.[0-9]+)?", english);
    row!(track, "counted letters", "[A-Za-z]{8,13}", english);
    row!(track, "counted capitals", r"(?:[A-Z][a-z]+\s*){3,100}", english);
    row!(track, "counted negation", "[a-q][^u-z]{13}x", english);
    row!(track, "quotations", r#"["'][^"']{0,30}[?!.]["']"#, english);
    row!(track, "two names in a window", "Holmes.{0,25}Watson|Watson.{0,25}Holmes", english);
    let log = kept(log_lines().join("\n").repeat(20));
    row!(
        track,
        "dates",
        r"\b\d{4}[-/]\d{2}[-/]\d{2}\b|\b\d{1,2} (Jan|Feb|Mar|Apr|May|Jun) \d{4}",
        log
    );
    lines!(
        track,
        "log lines with groups",
        r"^([^ ]+ [^ ]+) ([DIWEF])[1234]: ((?:(?:\[[^\]]*?\]|\([^\)]*?\)): )*)(.*?) \{([^\}]*)\}$",
        log_lines()
    );
    row!(track, "words around a name", r"(?:\w+\W+){0,5}Holmes(?:\W+\w+){0,5}", english);
    row!(track, "counted letters, Russian", r"\p{L}{8,13}", russian);
    row!(track, "access keys", "(?:AKID|ASID|AGID)[A-Z2-7]{16}", log);
    lines!(
        track,
        "lines with a rare comment",
        r"(\s*)(# [Ss][Kk][Ii][Pp])(?::\s?((?:[A-Z]+[0-9]+[,\s]*)+))?",
        data::lines(english)
    );
    row!(track, "three stars", ".*.*=.*", kept("x=".to_owned() + &"x".repeat(10_000)));
    fallbacks(track, english);
    hostile(track);
}

fn fallbacks(track: &mut Track, english: &'static str) {
    row!(track, "NFA: window around a word", "[a-z]{0,30}key[a-z]{0,20}=", english);
    row!(
        track,
        "NFA: windows on both sides",
        r"[A-Za-z]{10}\s+[\s\S]{0,100}Watson[\s\S]{0,100}\s+[A-Za-z]{10}",
        english
    );
    lines!(track, "NFA: window at the end", "^.*,.{0,16}$", data::lines(english));
    let agents = generate(2000, |rng| {
        let (device, tail) = (word(rng, "abcde (;", 5..=90), word(rng, "abcde (;", 5..=90));
        format!("Mozilla/5.0 {device} Android {tail} App/{}", word(rng, "123456x", 1..=3))
    });
    lines!(track, "NFA: two windows", r"Mozilla.{1,200}Android.{1,200}(App)/(\d+)", agents);
    let records = generate(2000, |rng| {
        let names: String = "abcdef".chars().filter(|_| rng.bool()).collect();
        let field = |name| format!(" {name}=\"{}\"", word(rng, LOWER, 0..=12));
        let fields: String = names.chars().map(field).collect();
        word(rng, "abcde ", 10..=40) + &fields
    });
    lines!(
        track,
        "NFA: optional fields",
        r#"^(.+?)( a="([^"]*)")?( b="([^"]*)")?( c="([^"]*)")?( d="([^"]*)")?( e="([^"]*)")?( f="([^"]*)")?$"#,
        records
    );
}

/// Each text is the worst that was found for its pattern: it defeats the prefilter and the scans.
fn hostile(track: &mut Track) {
    let repeated = |unit: String| -> &str { kept(unit.repeat(60_000 / unit.len())) };
    row!(
        track,
        "hostile: count before a stop",
        "[A-Za-z0-9+/]{200,}[=;]",
        repeated("a".repeat(199) + "=")
    );
    row!(
        track,
        "hostile: every offset nearly matches",
        "aaaaaaaaaaaaaaab?aaaaaaaaaaaaaaaaaaaaaaaa",
        repeated("a".repeat(38) + "c")
    );
    let misspelt = repeated("Shxrlock Holmes".to_owned());
    row!(track, "hostile: misspelt literal", "Sherlock Holmes", misspelt);
    row!(track, "hostile: rare bytes are common", "zqxj[0-9]", repeated("zqxj".to_owned()));
    row!(track, "hostile: scans that never meet", "a.{100}b", repeated("a".repeat(100) + "b\n"));
    row!(
        track,
        "hostile: NFA that is never idle",
        "[a-z]{0,30}key[a-z]{0,20}=",
        repeated("key".repeat(9) + &"x".repeat(21) + "=")
    );
    row!(
        track,
        "hostile: NFA with dense matches",
        "[a-z]{0,30}key[a-z]{0,20}=",
        repeated("somekeyname= ".to_owned())
    );
    row!(track, "hostile: overshoot after each match", ".*[^A-Z]|[A-Z]", kept("A".repeat(1000)));
    let digits = kept(generate(10_000, |rng| word(rng, DIGITS, 1..=9)).join("-"));
    row!(track, "hostile: near dates", "[0-9]{4}-[0-9]{2}-[0-9]{2}T", digits);
}
