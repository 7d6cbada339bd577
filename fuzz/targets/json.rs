//! Any text as a JSON automaton: no panic, and it survives being written, determinised and turned
//! into a pattern.
#![no_main]

#[allow(dead_code, reason = "errors are not shown here")]
#[path = "../../regex-automata-cli/src/json.rs"]
mod json;

use regex_automata_core::{Alphabet, Nfa, Pattern, Relation};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(nfa) = json::read(text, Alphabet::Text) else { return };
    if nfa.state_count() > 100 {
        return;
    }
    let Ok(dfa) = nfa.to_dfa_within(100) else { return };
    assert!(dfa.shortest_match().is_none_or(|word| nfa.accepts(word)));
    assert!(nfa.to_dot().ends_with("}\n") && nfa.to_equations().starts_with('Q'));
    let mut written = Vec::new();
    json::write(&Nfa::from(&dfa), &mut written).unwrap();
    let reread = json::read(&String::from_utf8(written).unwrap(), Alphabet::Text).ok().unwrap();
    assert_eq!(reread.to_dfa().unwrap().compare(&dfa).unwrap().relation(), Relation::Equal);
    if let Ok(plain) = nfa.to_regex() {
        let pattern = if *nfa.alphabet() == Alphabet::Text {
            Pattern::text(&plain)
        } else {
            Pattern::equations(&plain)
        };
        assert!(
            pattern.unwrap().to_dfa_within(500).ok().is_none_or(|again| again == dfa),
            "{plain}"
        );
    }
});
