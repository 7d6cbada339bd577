//! Searches for words and classes, each under two sets of options.

use crate::wordy;
use fastrand::Rng;

const OPTIONS: [&str; 4] =
    [r#"engine = "nfa""#, "simd", r#"engine = "nfa", optimize = "size""#, r#"shape = "table""#];

pub fn wordy_search(rng: &mut Rng, number: usize) -> String {
    let (pattern, options) = (wordy::pattern(rng), OPTIONS[number % OPTIONS.len()]);
    format!("agree!(random_{number}, {pattern:?}, texts(250, wordy::text), [] [{options}]);\n")
}
