//! A sample of ua-parser's patterns, each searched for with its groups in every line of user agents.

use crate::data;
use crate::race::{OURS, Table, Track, Unit, kept};
use regex::Regex;
use std::hint::black_box;
use std::ops::Range;

const AGENTS: Table = Table { name: "user agents", unit: Unit::NanosPerInput };

type Groups = Option<Vec<Option<Range<usize>>>>;
/// The pattern, its answer for a line given the number of groups, and its timed pass.
type Agent = (&'static str, fn(&str, usize) -> Groups, fn(&[String]) -> usize);

#[allow(unused_macros, reason = "without a corpus there are no patterns")]
macro_rules! agent {
    ($pattern:tt) => {{
        regex_automata_macro::regex_dfa!(#[allow(deprecated)] #[dfa(find, captures)] struct Ours(&str) = $pattern);
        (
            $pattern,
            |line, count| Ours::find_captures(line).map(|found| (0..count).map(|i| found.get(i)).collect()),
            |lines| lines.iter().filter(|line| black_box(&Ours::find_captures(line)).is_some()).count(),
        )
    }};
}

pub fn run(track: &mut Track) {
    let Some(text) = data::corpus("user-agents.txt") else { return };
    let lines: &[String] = kept(data::lines(&text));
    let agents: &[Agent] = &include!(concat!(env!("OUT_DIR"), "/agents.rs"));
    for (number, &(pattern, answer, pass)) in agents.iter().enumerate() {
        let regex = kept(Regex::new(pattern).unwrap());
        let name: String =
            pattern.chars().take(30).map(|c| if c == '|' { '¦' } else { c }).collect();
        let mut race = track.race(AGENTS, &format!("{number}: {name}"), lines.len());
        race.enter(
            OURS,
            || lines.iter().map(|line| answer(line, regex.captures_len())).collect::<Vec<_>>(),
            move || pass(lines),
        );
        let mut positions = regex.capture_locations();
        race.enter(
            "regex",
            || {
                lines
                    .iter()
                    .map(|line| {
                        regex
                            .captures(line)
                            .map(|found| found.iter().map(|group| Some(group?.range())).collect())
                    })
                    .collect()
            },
            move || {
                lines
                    .iter()
                    .filter(|line| regex.captures_read(black_box(&mut positions), line).is_some())
                    .count()
            },
        );
    }
}
