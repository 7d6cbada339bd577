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

/// A search that a DFA with counters screens. Every third is over bytes, with Unicode classes.
pub fn window_search(rng: &mut Rng, number: usize) -> String {
    let over_bytes = number % 3 == 2;
    let draw = |_| match wordy::windows(rng) {
        pattern if over_bytes => format!("(?u){pattern}")
            .replace(r"\b", r"(?-u:\b)")
            .replace(r"\B", r"(?-u:\B)")
            .replace('é', "[é€]"),
        pattern => pattern,
    };
    let has_counters = |pattern: &String| {
        let pattern = if over_bytes { Pattern::bytes(pattern) } else { Pattern::text(pattern) };
        explain(&pattern.unwrap(), true, false, &Options::default()).is_ok_and(|plan| {
            plan.contains("counters:") && plan.contains("a whole character at once") == over_bytes
        })
    };
    let pattern = (0..200).map(draw).find(has_counters).expect("one has counters");
    match over_bytes {
        true => format!("agree_over_bytes!(windows_{number}, {pattern:?});\n"),
        false => format!("agree!(windows_{number}, {pattern:?}, texts(150, wordy::runs), []);\n"),
    }
}
