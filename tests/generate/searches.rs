//! Searches for words and classes, each under two sets of options.

use crate::wordy;
use fastrand::Rng;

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
