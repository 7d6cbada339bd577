//! The `regex` crate's test data, through compiled `find_iter` and `find_captures`.

use std::collections::BTreeMap;

type Span = Option<(usize, usize)>;

struct Found {
    matches: Vec<Span>,
    /// The groups of the first match.
    groups: Vec<Span>,
}

#[derive(Default)]
struct Run {
    passed: usize,
    failed: Vec<String>,
    skipped: BTreeMap<&'static str, Vec<&'static str>>,
}

impl Run {
    fn check(&mut self, name: &str, mut found: Found, limit: usize, expected: &[&[Span]]) {
        found.matches.truncate(limit);
        let same_groups = expected.first().is_none_or(|groups| found.groups.starts_with(groups));
        if same_groups && found.matches.iter().eq(expected.iter().map(|groups| &groups[0])) {
            self.passed += 1;
        } else {
            self.failed.push(format!(
                "{name}: {:?} with {:?}, not {expected:?}",
                found.matches, found.groups
            ));
        }
    }

    fn skip(&mut self, name: &'static str, reason: &'static str) {
        self.skipped.entry(reason).or_default().push(name);
    }
}

fn as_text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

macro_rules! subject {
    ($name:ident, $input:ty, $read:expr, $pattern:literal) => {
        fn $name(haystack: &[u8]) -> Found {
            regex_automata_macro::regex_dfa!(#[dfa(find, captures, allow_empty)] struct Ours($input) = $pattern);
            let first = Ours::find_captures($read(haystack));
            Found {
                matches: Ours::find_iter($read(haystack)).map(|span| Some((span.start, span.end))).collect(),
                groups: (0..32).map(|i| first?.get(i).map(|span| (span.start, span.end))).collect(),
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/regex_suite.rs"));

#[test]
fn every_case_that_can_be_expressed_passes() {
    let mut run = Run::default();
    all_cases(&mut run);
    println!("regex suite: {} cases pass", run.passed);
    for (reason, names) in &run.skipped {
        println!("regex suite: skipped {} for {reason}: {}", names.len(), names.join(" "));
    }
    assert!(run.passed > 0 && run.failed.is_empty(), "{:#?}", run.failed);
}
