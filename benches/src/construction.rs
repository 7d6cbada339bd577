//! From a pattern to its minimal DFA, beside `regex-automata`, and how the time grows with a word list.

use crate::data::{self, LOWER, generate, word};
use crate::race::{OURS, Table, Track, Unit, kept};
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};
use regex_automata_core::Pattern;

const CONSTRUCTION: Table = Table { name: "construction", unit: Unit::Millis };
const SCALING: Table = Table { name: "scaling", unit: Unit::Millis };

fn random_words(count: usize) -> Vec<String> {
    generate(count, |rng| word(rng, LOWER, 15..=18))
}

pub fn run(track: &mut Track) {
    let words =
        data::corpus("length-15.txt").map_or_else(|| random_words(2663), |text| data::lines(&text));
    let mut probes = generate(2000, |rng| word(rng, "ab", 0..=40));
    probes.extend(words.iter().flat_map(|word| [word.clone(), word.replace('e', "é")]));
    for (name, pattern) in [
        (r"\w{3,32}", r"\w{3,32}"),
        ("word list", kept(words.join("|"))),
        ("[ab]*a[ab]{12}", "[ab]*a[ab]{12}"),
    ] {
        let mut race = track.race(CONSTRUCTION, name, 1);
        let ours = move || Pattern::text(pattern).unwrap().to_dfa().unwrap();
        race.enter(
            OURS,
            || {
                let dfa = ours();
                probes.iter().map(|probe| dfa.matches(probe)).collect::<Vec<_>>()
            },
            ours,
        );
        let config = dense::Config::new()
            .start_kind(StartKind::Anchored)
            .match_kind(MatchKind::All)
            .minimize(true);
        let config = kept(config);
        let theirs =
            move || dense::Builder::new().configure(config.clone()).build(pattern).unwrap();
        race.enter(
            "regex-automata",
            || {
                let dfa = theirs();
                let longest =
                    |probe| dfa.try_search_fwd(&Input::new(probe).anchored(Anchored::Yes)).unwrap();
                probes
                    .iter()
                    .map(|probe| longest(probe).is_some_and(|end| end.offset() == probe.len()))
                    .collect()
            },
            theirs,
        );
    }
    for count in [1000, 10_000] {
        let pattern = random_words(count).join("|");
        let build = move || Pattern::text(&pattern).unwrap().to_dfa_within(500_000).unwrap();
        track.race(SCALING, &format!("{count} random words"), 1).enter(OURS, || (), build);
    }
}
