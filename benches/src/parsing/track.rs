//! One workload, raced against each peer in a table of its own.

use regex_automata::util::captures::Captures;
use regex_automata::{Anchored, Input, meta};
use regex_dfa_benches::race::{OURS, Table, Track, Unit, kept};
use std::fmt::Debug;
use std::hint::black_box;
use std::str::FromStr;

const BESIDE_REGEX: Table = Table { name: "parsing beside regex", unit: Unit::NanosPerInput };
const BESIDE_WINNOW: Table = Table { name: "parsing beside winnow", unit: Unit::NanosPerInput };

/// A match of `regex`.
pub struct Groups<'a> {
    text: &'static str,
    captures: &'a Captures,
}

impl Groups<'_> {
    pub fn pattern(&self) -> Option<usize> {
        Some(self.captures.pattern()?.as_usize())
    }

    pub fn text(&self, group: usize) -> Option<&'static str> {
        Some(&self.text[self.captures.get_group(group)?.range()])
    }

    pub fn parse<T: FromStr>(&self, group: usize) -> Option<T> {
        self.text(group)?.parse().ok()
    }

    /// `None` if the group is there and does not parse.
    pub fn optional<T: FromStr>(&self, group: usize) -> Option<Option<T>> {
        self.text(group).map(str::parse).transpose().ok()
    }
}

/// `regex` is entered by its fastest interface: all the patterns at once, anchored, with one cache
/// and one set of slots for all calls. Every input must parse.
pub fn race<T: PartialEq + Debug + 'static>(
    track: &mut Track,
    (workload, inputs): (&str, Vec<String>),
    ours: impl Fn(&'static str) -> Option<T> + Copy + 'static,
    (patterns, from_groups): (&[&str], impl Fn(&Groups<'_>) -> Option<T> + Copy + 'static),
    winnow: impl Fn(&'static str) -> Option<T> + Copy + 'static,
) {
    let inputs = kept(inputs).as_slice();
    let patterns: Vec<_> = patterns.iter().map(|pattern| format!("^(?:{pattern})$")).collect();
    let regex = kept(meta::Regex::new_many(&patterns).unwrap());
    let by_regex = move || {
        let (mut cache, mut captures) = (regex.create_cache(), regex.create_captures());
        move |text| {
            let input = Input::new(text).anchored(Anchored::Yes);
            regex.search_captures_with(&mut cache, &input, &mut captures);
            from_groups(&Groups { text, captures: &captures })
        }
    };
    let mut race = track.race(BESIDE_REGEX, workload, inputs.len());
    race.enter(OURS, || values(inputs, ours), pass(inputs, ours));
    race.enter("regex", || values(inputs, by_regex()), pass(inputs, by_regex()));
    drop(race);
    let mut race = track.race(BESIDE_WINNOW, workload, inputs.len());
    race.enter(OURS, || values(inputs, ours), pass(inputs, ours));
    race.enter("winnow", || values(inputs, winnow), pass(inputs, winnow));
}

fn values<T>(
    inputs: &'static [String],
    mut parse: impl FnMut(&'static str) -> Option<T>,
) -> Vec<T> {
    inputs.iter().map(|input| parse(input).expect(input)).collect()
}

pub fn pass<T>(
    inputs: &'static [String],
    mut parse: impl FnMut(&'static str) -> T,
) -> impl FnMut() {
    move || {
        for input in inputs {
            black_box(&parse(input));
        }
    }
}
