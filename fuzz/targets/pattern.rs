//! Any text as a pattern: no panic in any construction, and what `regex` accepts means the same. A second line is input.
#![no_main]

use regex_automata::nfa::thompson::{self, pikevm};
use regex_automata::{Anchored, Input, MatchKind};
use regex_automata_core::codegen::internal::{Form, Item};
use regex_automata_core::codegen::{self, Options};
use regex_automata_core::{ErrorKind, OnDemand, Pattern};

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
    let mut options = Options::default();
    options.state_limit = 200;
    drop(codegen::function(&pattern, "f", &options).map_err(|error| error.to_string()));
    let searcher = Item { form: Form::Struct { find: true, captures: true }, ..Item::anonymous() };
    drop(searcher.expand(&pattern, &options).map_err(|error| error.to_string()));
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
