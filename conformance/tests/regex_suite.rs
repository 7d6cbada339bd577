//! The `regex` crate's test data, through `is_match` and `captures_iter` on every engine.

use std::collections::BTreeMap;

type Span = Option<(usize, usize)>;

struct Found {
    options: &'static str,
    groups: Vec<Vec<Span>>,
    is_match: bool,
}

#[derive(Default)]
struct Run {
    passed: usize,
    failed: Vec<String>,
    skipped: BTreeMap<&'static str, Vec<&'static str>>,
}

impl Run {
    fn check(&mut self, name: &str, engines: &[Found], limit: usize, expected: &[&[Span]]) {
        let earlier_failures = self.failed.len();
        for Found { options, groups, is_match } in engines {
            let groups = &groups[..groups.len().min(limit)];
            let same_groups = groups.len() == expected.len()
                && groups.iter().zip(expected).all(|(ours, expected)| ours.starts_with(expected));
            if !same_groups || (limit > 0 && *is_match == expected.is_empty()) {
                self.failed.push(format!(
                    "{name} [{options}]: {is_match} and {groups:?}, not {expected:?}"
                ));
            }
        }
        self.passed += usize::from(self.failed.len() == earlier_failures);
    }

    #[cfg_attr(clippy, allow(dead_code, reason = "its sample may have no case to skip"))]
    fn skip(&mut self, name: &'static str, reason: &'static str) {
        self.skipped.entry(reason).or_default().push(name);
    }
}

fn as_text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

/// `optimize = "size"` has no prefilter. Each pattern is built by default, and with other options.
macro_rules! subject {
    ($name:ident, $input:ty, $read:expr, $pattern:literal, $($option:tt)*) => {
        fn $name(haystack: &[u8]) -> [Found; 2] {
            [
                subject!(@run $input, $read(haystack), $pattern,),
                subject!(@run $input, $read(haystack), $pattern, $($option)*),
            ]
        }
    };
    (@run $input:ty, $text:expr, $pattern:literal, $($option:tt)*) => {{
        regex_automata_macro::regex_dfa!(#[allow(deprecated)] #[dfa(find, captures, allow_empty, $($option)*)] struct Ours($input) = $pattern);
        let spans = |found: OursCaptures<'_>| (0..32).map(|i| found.get(i).map(|span| (span.start, span.end))).collect();
        let groups = Ours::captures_iter($text).map(spans).collect();
        Found { options: stringify!($($option)*), groups, is_match: Ours::is_match($text) }
    }};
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
