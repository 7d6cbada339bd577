//! The search suite's literals and lists, and a secret scanner, with `simd` beside Vectorscan.
//! See `docs/performance.md`.

mod database;
#[cfg(scanner)]
mod scanner;

use database::Database;
use regex_automata_macro::regex_dfa;
use regex_dfa_benches::data;
use regex_dfa_benches::race::{SIMD, Table, Track, Unit, kept};
use std::hint::black_box;

const VECTORSCAN: Table = Table { name: "vectorscan", unit: Unit::MegabytesPerSecond };

macro_rules! row {
    ($track:ident, $name:expr, $pattern:tt, $text:expr) => {{
        regex_dfa!(#[dfa(find, simd)] struct Ours(&str) = $pattern);
        race($track, $name, $text, |text| Ours::find_iter(text).count(), list($pattern));
    }};
}

#[path = "../search/literals.rs"]
mod literals;

fn main() {
    let mut track = Track::new();
    literals::run(&mut track);
    #[cfg(scanner)]
    scanner::run(&mut track);
    track.print_tables();
}

/// Each literal is a pattern of its own, which is the form that Vectorscan is made for.
fn list(alternation: &str) -> Option<Database> {
    let literals = alternation.trim_start_matches("(?i)");
    let any_case = &alternation[..alternation.len() - literals.len()];
    let patterns: Vec<_> = literals.split('|').map(|word| format!("{any_case}{word}")).collect();
    Database::new(&patterns, if alternation.is_ascii() { 0 } else { database::UNICODE })
}

/// A row is left out if the two would not do the same work.
fn race(
    track: &mut Track,
    name: &str,
    text: &'static str,
    ours: fn(&str) -> usize,
    peer: Option<Database>,
) {
    let Some(peer) = peer else { return println!("Left out: {name}. Vectorscan refuses it.") };
    let (our_count, peer_count) = (ours(text), peer.count(text));
    if our_count != peer_count {
        return println!("Left out: {name}. We count {our_count}, and Vectorscan {peer_count}.");
    }
    let mut race = track.race(VECTORSCAN, name, text.len());
    race.enter(SIMD, || our_count, move || ours(black_box(text)));
    race.enter("Vectorscan", || peer_count, move || peer.count(black_box(text)));
}
