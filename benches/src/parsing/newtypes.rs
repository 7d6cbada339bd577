//! A newtype over `&str` beside the plain validator of the same pattern.

use crate::track::pass;
use regex_automata_macro::{FromPattern, regex_dfa};
use regex_dfa_benches::data::{self, LOWER, generate, word};
use regex_dfa_benches::race::{OURS, Table, Track, Unit, kept};

const NEWTYPES: Table = Table { name: "newtypes", unit: Unit::NanosPerInput };

macro_rules! newtype {
    ($track:ident, $name:literal, $pattern:literal, $inputs:expr) => {{
        #[derive(FromPattern)]
        #[dfa(newtype)]
        #[regex_dfa($pattern)]
        struct Checked<'a>(&'a str);
        let ours = |text| Checked::parse(text).ok().map(Checked::into_inner);
        let plain = |text| regex_dfa!($pattern)(text).then_some(text);
        for (row, inputs) in
            [($name, $inputs), (concat!($name, ", some invalid"), data::spoiled($inputs))]
        {
            let inputs = kept(inputs).as_slice();
            let texts = || inputs.iter().map(String::as_str);
            let mut race = $track.race(NEWTYPES, row, inputs.len());
            race.enter(OURS, || Vec::from_iter(texts().map(ours)), pass(inputs, ours));
            race.enter("validator", || Vec::from_iter(texts().map(plain)), pass(inputs, plain));
        }
    }};
}

pub fn run(track: &mut Track) {
    let names = || generate(5000, |rng| word(rng, LOWER, 3..=16));
    let addresses = || {
        generate(5000, |rng| {
            format!("{}@{}.org", word(rng, LOWER, 2..=15), word(rng, LOWER, 3..=9))
        })
    };
    newtype!(track, "user name", "(?o) [a-z][a-z0-9_]{2,15} - (?:admin|root)", names());
    newtype!(track, "email", r"[\w.+-]+@[a-z0-9-]+(?:\.[a-z0-9-]+)+", addresses());
    newtype!(track, "date", "[0-9]{4}-[0-9]{2}-[0-9]{2}", data::dates(5000));
}
