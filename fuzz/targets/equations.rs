//! Any text as equations: no panic, and every route gives the same DFA.
#![no_main]

use regex_automata_core::{Nfa, Pattern, Reduction};

libfuzzer_sys::fuzz_target!(|source: &str| {
    let pattern = match Pattern::equations(source) {
        Ok(pattern) => pattern,
        Err(error) => return assert!(error.to_string().contains("help: ") && error.line() >= 1),
    };
    let Ok(dfa) = pattern.to_dfa_within(40) else { return };
    let nfas = [
        Nfa::thompson(&pattern),
        Nfa::xing(&pattern),
        Nfa::goldberg(&pattern, Reduction::LoopToStart),
    ];
    for other in nfas.into_iter().flatten().flat_map(|nfa| nfa.to_dfa_within(200)) {
        assert_eq!(other, dfa);
    }
    let Ok(plain) = Nfa::from(&dfa).to_regex() else { return };
    if let Ok(again) = Pattern::equations(&plain).unwrap().to_dfa_within(200) {
        assert_eq!(again, dfa, "{plain}");
    }
});
