//! Lexers beside logos in its default configuration. See `docs/performance.md`.

#[macro_use]
mod define;
#[macro_use]
mod ways;
mod grammars;
mod texts;

use regex_dfa_benches::data;
use regex_dfa_benches::race::{OURS, SIMD, Table, Track, Unit, kept};
use std::hint::black_box;

const LEXERS: Table = Table { name: "lexers", unit: Unit::MegabytesPerSecond };
const HARDEST: Table = Table { name: "lexers at their worst", unit: Unit::MegabytesPerSecond };
const BOUNDED: Table = Table { name: "lexers with a bounded rule", unit: Unit::NanosPerInput };

/// One row. The contestants must agree on every token and span, and on each file's checksum.
macro_rules! race {
    ($track:ident, $table:ident, $name:expr, $grammar:ident, $way:ident, $files:expr) => {{
        use grammars::$grammar::{ours, peer, peer::Logos, simd};
        let files: &[String] = $files;
        let mut race = $track.race($table, $name, $table.unit.size_of(files));
        race!(@enter race, OURS, ours, $way, files);
        race!(@enter race, SIMD, simd, $way, files);
        race!(@enter race, "logos", peer, $way, files);
    }};
    (@enter $race:ident, $contestant:expr, $module:ident, $way:ident, $files:ident) => {
        let pass = move || {
            let checksum = |file: &String| take!($way, $module::Token::lexer(black_box(file)));
            $files.iter().map(checksum).fold(0, usize::wrapping_add)
        };
        let answer = || {
            let tokens = $files.iter().flat_map(|file| $module::Token::lexer(file).spanned());
            let tokens = tokens.filter(|token| token.0.is_ok());
            (tokens.map(|(token, span)| (ways::digest(&token), span)).collect::<Vec<_>>(), pass())
        };
        $race.enter($contestant, answer, pass);
    };
}

macro_rules! race_four_ways {
    ($track:ident, $name:literal, $grammar:ident, $files:expr) => {
        let files = kept($files);
        race!($track, LEXERS, concat!($name, ": loop"), $grammar, by_loop, files);
        race!($track, LEXERS, concat!($name, ": collect"), $grammar, by_collect, files);
        race!($track, LEXERS, concat!($name, ": parser"), $grammar, by_parser, files);
        race!($track, LEXERS, concat!($name, ": call"), $grammar, by_call, files);
    };
}

fn main() {
    let mut track = Track::new();
    race_four_ways!(track, "JSON, numbers", json, vec![texts::coordinates()]);
    race_four_ways!(track, "JSON, indented", json, vec![texts::catalogue()]);
    race_four_ways!(track, "TOML, manifests", toml, texts::packages("Cargo.toml.orig"));
    race_four_ways!(track, "TOML, lock files", toml, texts::packages("Cargo.lock"));
    race_four_ways!(track, "C headers", c, texts::headers());
    race_four_ways!(track, "Rust", rust, texts::rust());
    race_four_ways!(track, "callbacks", callbacks, texts::rust());
    race_four_ways!(track, "Unicode names", script, texts::script());
    race_four_ways!(track, "SQL", sql, texts::queries());
    race_four_ways!(track, "SQL, many keywords", big_sql, texts::schemas());
    #[cfg(veryl)]
    {
        race_four_ways!(track, "Veryl", veryl, vec![texts::veryl()]);
    }
    hardest(&mut track);
    track.print_tables();
}

fn hardest(track: &mut Track) {
    // The branch predictor learns this, so the branches that blocks avoid cost logos nothing.
    let repeated = kept([include_str!("texts.rs").repeat(300)]);
    race!(track, HARDEST, "Rust, one file repeated", rust, by_loop, repeated);
    let lines = kept(data::lines(&texts::queries().concat()));
    race!(track, HARDEST, "SQL, a lexer for each line", sql, by_loop, lines);

    // Each scan reads to the end of a run and fails. The worst runs are just long enough for the
    // lexer to start remembering failures, which it does through a table.
    for length in [250, 1250, 20_000] {
        let runs = kept([("a".repeat(length) + ".").repeat(20_000 / length)]);
        race!(track, HARDEST, &format!("failing scans, runs of {length}"), counted, by_loop, runs);
    }

    use grammars::tags::{Bounded, Unbounded};
    let text: &str = kept("<".repeat(20_000));
    let mut race = track.race(BOUNDED, "unclosed tags", text.len());
    let bounded = move || Bounded::lexer(black_box(text)).flatten().count();
    let unbounded = move || Unbounded::lexer(black_box(text)).flatten().count();
    race.enter(OURS, bounded, bounded);
    race.enter("with no bound", unbounded, unbounded);
}
