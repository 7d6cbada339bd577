//! A router of 100 routes and a classifier of 50 log lines, beside `RegexSet`.

use crate::data::{DIGITS, LOWER, generate, pick, word};
use crate::race::{OURS, Table, Track, Unit, kept};
use regex::RegexSet;
use regex_automata_macro::regex_dfa;
use std::hint::black_box;

const SETS: Table = Table { name: "sets", unit: Unit::NanosPerInput };

include!(concat!(env!("OUT_DIR"), "/sets.rs"));

macro_rules! race {
    ($track:ident, $name:literal, $set:ident, $patterns:expr, $inputs:expr) => {{
        let (set, inputs): (_, &[String]) =
            (kept(RegexSet::new($patterns).unwrap()), kept($inputs));
        let mut race = $track.race(SETS, $name, inputs.len());
        race.enter(
            OURS,
            || {
                inputs
                    .iter()
                    .map(|input| $set::all(input).map(|one| one as usize).collect::<Vec<_>>())
                    .collect::<Vec<_>>()
            },
            move || {
                inputs
                    .iter()
                    .filter_map(|input| $set::of(black_box(input)))
                    .map(|one| one as usize)
                    .sum::<usize>()
            },
        );
        race.enter(
            "regex",
            || inputs.iter().map(|input| set.matches(input).into_iter().collect()).collect(),
            move || {
                inputs
                    .iter()
                    .filter_map(|input| set.matches(black_box(input)).into_iter().next())
                    .sum::<usize>()
            },
        );
    }};
}

pub fn run(track: &mut Track) {
    let paths = generate(20_000, |rng| {
        let tails = [
            "",
            "/new",
            "/#",
            "/#/edit",
            "/#/comments",
            "/#/comments/#",
            "/by-name/@",
            "/export.csv",
            "/#/tags/@",
            "/search/@",
            "/#/@",
        ];
        let tail = pick(rng, &tails)
            .replace('#', &word(rng, DIGITS, 1..=7))
            .replace('@', &word(rng, LOWER, 3..=14));
        format!("/api/v{}/{}{tail}", rng.u8(1..3), pick(rng, THINGS))
    });
    race!(track, "router", Route, ROUTE.iter().map(|route| format!("^{route}$")), paths);
    let lines = generate(20_000, |rng| {
        let events = [
            " # timed out",
            " failed: code 503",
            " opened by @",
            " took #.5 ms",
            " from 10.0.3.# refused",
            " @",
        ];
        let event = pick(rng, &events)
            .replace('#', &word(rng, DIGITS, 1..=3))
            .replace('@', &word(rng, LOWER, 3..=9));
        let (time, host, id) =
            (rng.u32(10..60), word(rng, LOWER, 4..=10), word(rng, "0123456789abcdef", 8..=32));
        format!(
            "2024-05-17T09:{time}:{time}Z {host}[{}]: {}{event} trace={id}",
            rng.u16(..),
            pick(rng, SUBJECTS)
        )
    });
    race!(track, "classifier", Line, LINE, lines);
}
