//! Searches for words and classes, each under two sets of options.

use crate::wordy;
use fastrand::Rng;
use regex_automata_core::Pattern;
use regex_automata_core::codegen::Options;
use regex_automata_core::codegen::internal::explain;

/// With a limit of one state, most patterns get a backtracker.
const OPTIONS: [&str; 6] = [
    r#"engine = "nfa""#,
    "simd",
    "state_limit = 1",
    r#"engine = "nfa", optimize = "size""#,
    r#"shape = "table""#,
    "state_limit = 1",
];

pub fn wordy_search(rng: &mut Rng, number: usize) -> String {
    let (pattern, options) = (wordy::pattern(rng), OPTIONS[number % OPTIONS.len()]);
    format!("agree!(random_{number}, {pattern:?}, texts(250, wordy::text), [] [{options}]);\n")
}

/// A search that a DFA with counters screens.
pub fn window_search(rng: &mut Rng, number: usize) -> String {
    let has_counters = |pattern: &String| {
        let plan = explain(&Pattern::text(pattern).unwrap(), true, false, &Options::default());
        plan.is_ok_and(|plan| plan.contains("counters:"))
    };
    let pattern =
        (0..200).map(|_| wordy::windows(rng)).find(has_counters).expect("one has counters");
    format!("agree!(windows_{number}, {pattern:?}, texts(150, wordy::runs), []);\n")
}
