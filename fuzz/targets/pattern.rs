//! Any text as a pattern: what `regex` accepts means the same, and what a backtracking engine takes
//! as atomic or possessive is never accepted in silence. A last line is input.
#![no_main]

use regex_automata::nfa::thompson::{self, pikevm};
use regex_automata::{Anchored, Input, MatchKind};
use regex_automata_core::{ErrorKind, OnDemand, Pattern, Warning};

libfuzzer_sys::fuzz_target!(|data: &str| {
    let (source, text) = data.rsplit_once('\n').unwrap_or((data, ""));
    drop(Pattern::bytes(source).map_err(|error| error.to_string()));
    let oracle = pikevm::PikeVM::builder()
        .configure(pikevm::Config::new().match_kind(MatchKind::All))
        .thompson(thompson::Config::new().nfa_size_limit(Some(1 << 18)))
        .build(source);
    let pattern = match Pattern::text(source) {
        Ok(pattern) => pattern,
        Err(error) => {
            return assert!(
                !error.to_string().is_empty()
                    && (oracle.is_err() || error.kind() == ErrorKind::Limit),
                "{error}"
            );
        }
    };
    if is_atomic_elsewhere(source) {
        let warns = |warning: &Warning| warning.to_string().contains("possessive");
        assert!(pattern.warnings().iter().any(warns), "{source:?}");
    }
    for warning in pattern.rule_warnings() {
        assert!(!warning.to_string().is_empty());
    }
    let Ok(dfa) = pattern.to_dfa_within(200) else { return };
    let shortest = dfa
        .shortest_match()
        .map(|word| word.into_iter().filter_map(char::from_u32).collect::<String>());
    for text in [text, "", shortest.as_deref().unwrap_or("a")] {
        assert_eq!(OnDemand::new(&pattern).matches(text), Ok(dfa.matches(text)));
        if let Ok(oracle) = &oracle {
            let longest =
                oracle.find(&mut oracle.create_cache(), Input::new(text).anchored(Anchored::Yes));
            assert_eq!(
                dfa.matches(text),
                longest.is_some_and(|found| found.end() == text.len()),
                "{text:?}"
            );
        }
    }
});

/// Engines disagree about a `+` after a lazy mark or apart from its repeat, so those draw no
/// warning.
fn is_atomic_elsewhere(source: &str) -> bool {
    let is_disputed = |(at, _)| {
        let before: &str = &source[..at];
        before.ends_with(char::is_whitespace)
            || before
                .strip_suffix('?')
                .is_some_and(|rest| rest.trim_end().ends_with(['*', '+', '?', '}']))
    };
    if source.match_indices('+').any(is_disputed) {
        return false;
    }
    let is_atomic = |expr: &fancy_regex::Expr| matches!(expr, fancy_regex::Expr::AtomicGroup(_));
    fancy_regex::Expr::parse_tree(source)
        .is_ok_and(|tree| is_atomic(&tree.expr) || tree.expr.has_descendant(is_atomic))
}
