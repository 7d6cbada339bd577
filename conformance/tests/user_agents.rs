//! ua-parser's patterns, with `find` and `captures`, against `regex` on real user agents.
//!
//! Every tenth pattern is built. `REGEX_DFA_AGENTS=1` builds them all, which takes minutes.

use std::ops::Range;

type Groups = Option<Vec<Option<Range<usize>>>>;
/// The pattern, whether it occurs in a line, and so many of its groups there.
type Agent = (&'static str, fn(&str) -> bool, fn(&str, usize) -> Groups);

macro_rules! agent {
    ($pattern:literal) => {{
        regex_automata_macro::regex_dfa!(#[dfa(find, captures)] struct Ours(&str) = $pattern);
        ($pattern, Ours::is_match, |line, count| {
            Ours::find_captures(line).map(|found| (0..count).map(|i| found.get(i)).collect())
        })
    }};
}

const AGENTS: &[Agent] = include!(concat!(env!("OUT_DIR"), "/user_agents.rs"));

#[test]
fn every_pattern_builds_and_agrees() {
    let text =
        std::fs::read_to_string(concat!(env!("SHARED"), "/corpus/text/user-agents.txt")).unwrap();
    let mut matches = 0;
    for (pattern, is_match, groups) in AGENTS {
        let regex = regex::Regex::new(pattern).unwrap();
        for line in text.lines() {
            let expected: Groups = regex
                .captures(line)
                .map(|found| found.iter().map(|group| Some(group?.range())).collect());
            assert_eq!(groups(line, regex.captures_len()), expected, "{pattern} in {line:?}");
            assert_eq!(is_match(line), expected.is_some(), "{pattern} in {line:?}");
            matches += usize::from(expected.is_some());
        }
    }
    println!("user agents: {} patterns agree, on {matches} matches", AGENTS.len());
    assert!(matches > 0);
}
