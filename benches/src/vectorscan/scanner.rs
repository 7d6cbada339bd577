//! A secret scanner's rules on source code, as one alternation and as a set.

use super::*;
use regex_dfa_benches::samples::source_with_secrets;

include!(concat!(env!("OUT_DIR"), "/scanner.rs"));
scanner!(Alternation, Set, find, simd);

pub fn run(track: &mut Track) {
    let source = kept(source_with_secrets(RULES));
    let matches = |text: &str| Alternation::find_iter(text.as_bytes()).count();
    race(track, "scanner as an alternation", source, matches, Database::new(RULES, 0));
    let rules = |text: &str| Set::all(text.as_bytes()).count();
    race(track, "scanner as a set", source, rules, Database::new(RULES, database::SINGLE_MATCH));
}
