//! A race of one search with groups in each line.

use crate::race::{Race, Table, Track, kept};
use regex::Regex;
use std::hint::black_box;
use std::ops::Range;

type Groups = Option<Vec<Option<Range<usize>>>>;

pub struct Contestant {
    pub name: &'static str,
    /// For a line, given the number of groups.
    pub answer: fn(&str, usize) -> Groups,
    pub pass: fn(&[String]) -> usize,
}

/// `contestant!(name, method, [more options] pattern)`
macro_rules! contestant {
    ($name:expr, $method:ident, [$($option:tt)*] $pattern:tt) => {{
        regex_automata_macro::regex_dfa! {
            #[allow(deprecated)]
            #[dfa(captures, $($option)*)]
            struct Ours(&str) = $pattern;
        }
        $crate::groups::Contestant {
            name: $name,
            answer: |line, count| {
                Ours::$method(line).map(|found| (0..count).map(|i| found.get(i)).collect())
            },
            pass: |lines| {
                let matches = |line: &&String| std::hint::black_box(&Ours::$method(line)).is_some();
                lines.iter().filter(matches).count()
            },
        }
    }};
}
pub(crate) use contestant;

/// `regex` gets its fastest interface, which reuses one buffer of positions.
pub fn race(
    track: &mut Track,
    table: Table,
    (name, pattern): (&str, &str),
    lines: &'static [String],
    ours: &[Contestant],
) {
    let regex = kept(Regex::new(pattern).unwrap());
    let mut race: Race<'_, Vec<Groups>> = track.race(table, name, table.unit.size_of(lines));
    for &Contestant { name, answer, pass } in ours {
        let answers = || lines.iter().map(|line| answer(line, regex.captures_len())).collect();
        race.enter(name, answers, move || pass(lines));
    }
    let spans = |found: regex::Captures<'_>| found.iter().map(|one| Some(one?.range())).collect();
    let answers = || lines.iter().map(|line| regex.captures(line).map(spans)).collect();
    let mut positions = regex.capture_locations();
    race.enter("regex", answers, move || {
        let matches =
            |line: &&String| regex.captures_read(black_box(&mut positions), line).is_some();
        lines.iter().filter(matches).count()
    });
}
