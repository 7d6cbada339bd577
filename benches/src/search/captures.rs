//! `captures` of whole lines beside `regex`.

use crate::data::{self, LOWER, generate, word};
use crate::race::{OURS, Table, Track, Unit, kept};
use regex::Regex;
use regex_automata_macro::regex_dfa;
use std::hint::black_box;

const CAPTURES: Table = Table { name: "captures", unit: Unit::NanosPerInput };

/// `regex` gets its fastest interface, which reuses one buffer of positions.
macro_rules! captures {
    ($track:ident, $name:literal, $pattern:tt, $lines:expr) => {{
        regex_dfa!(#[dfa(captures)] struct Ours(&str) = $pattern);
        let (regex, lines): (_, &[String]) = (kept(Regex::new($pattern).unwrap()), kept($lines));
        let groups = 0..regex.captures_len();
        let mut race = $track.race(CAPTURES, $name, lines.len());
        race.enter(
            OURS,
            || lines.iter().map(|line| Ours::captures(line).map(|found| groups.clone().map(|i| found.get(i)).collect::<Vec<_>>())).collect::<Vec<_>>(),
            move || lines.iter().filter(|line| black_box(&Ours::captures(line)).is_some()).count(),
        );
        let mut positions = regex.capture_locations();
        race.enter(
            "regex",
            || lines.iter().map(|line| regex.captures(line).map(|found| found.iter().map(|group| Some(group?.range())).collect())).collect(),
            move || lines.iter().filter(|line| regex.captures_read(black_box(&mut positions), line).is_some()).count(),
        );
    }};
}

pub fn run(track: &mut Track) {
    captures!(
        track,
        "UnicodeData line",
        "^([A-Z0-9]+);([^;]+);([^;]+);([0-9]+);([^;]+);([^;]*);([0-9]*);([0-9]*);([-0-9/]*);([YN]);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)$",
        data::unicode_data()
    );
    captures!(
        track,
        "log line",
        r"^([^ ]+ [^ ]+) ([DIWEF])[1234]: ((?:(?:\[[^\]]*?\]|\([^\)]*?\)): )*)(.*?) \{([^\}]*)\}$",
        log_lines()
    );
    captures!(
        track,
        "date",
        "^(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})$",
        data::spoiled(data::dates(50_000))
    );
}

pub fn log_lines() -> Vec<String> {
    data::corpus("unstructured-to-json.log").map(|text| data::lines(&text)).unwrap_or_else(|| {
        generate(1000, |rng| {
            let message = word(rng, "abcdefg ", 20..=90);
            format!(
                "2024/01/02 03:04:05 I4: [{}]: ({}): {message} {{{}}}",
                rng.u64(..),
                word(rng, LOWER, 36..=36),
                word(rng, LOWER, 30..=60)
            )
        })
    })
}
