//! A watcher that is fed a text in chunks, beside `is_match` on the whole of it. No text has a match.

use regex_automata_macro::regex_dfa;
use regex_dfa_benches::data;
use regex_dfa_benches::race::{OURS, Table, Track, Unit, kept};
use std::hint::black_box;

const WATCHERS: Table = Table { name: "watchers", unit: Unit::MegabytesPerSecond };
const CHUNK: usize = 4096;

macro_rules! races {
    ($track:ident, $($name:literal $text:ident $input:tt $pattern:literal)*) => {$({
        regex_dfa! { #[dfa(find, stream)] struct Item(&$input) = $pattern; }
        let watch = move || {
            let mut watcher = Item::watcher();
            black_box($text.as_bytes()).chunks(CHUNK).any(|chunk| watcher.feed(chunk).is_some())
        };
        let search = move || Item::is_match(black_box($text.as_ref()));
        assert!(!search(), "{} has a match, so it would not read the whole text", $name);
        let mut race = $track.race(WATCHERS, $name, $text.len());
        race.enter(OURS, watch, watch);
        race.enter("is_match", search, search);
    })*};
}

fn main() {
    let (english, russian): (&str, &str) = (kept(data::english()), kept(data::russian()));
    let framed: &str = kept(format!("<<<{}", english.replace('>', "")));
    let mut track = Track::new();
    races! { track,
        "reply" english [u8] r"\+CSQ: [0-9]+,[0-9]+\r\n"
        "literal" english str "Professor Challenger"
        "any case" english str "(?i)connection refused"
        "three replies" english [u8] r"OK\r\n|ERROR\r\n|NO CARRIER\r\n"
        "sentence" english [u8] r"\$[A-Z]{5},[ -~]*\*[0-9A-F]{2}\r\n"
        "line start" english str r"(?m)^panic: .*\n"
        "address" english str r"[\w.]+@\w+\.example"
        "date" english str r"\d{4}-\d{2}-\d{2}"
        "common letters" english str "[a-z]{24}"
        "rare letters" english str "(?:[a-m]+[n-z]+){12}"
        "nothing to skip to" english str r"(?:[a-z]+ ){70}"
        "open frame" framed str "(?s)<<<.*>>>"
        "too large for a DFA" english str "[a-q][^u-z]{24}[0-9]{9}"
        "literal, Russian" russian str "Профессор Челленджер"
        "long words, Russian" russian str r"\w{40}"
    }
    track.print_tables();
}
