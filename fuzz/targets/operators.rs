//! From a pattern with every operator and lookaround to its DFA, against the brute-force oracle.
#![no_main]

#[path = "../../tests/support/expr.rs"]
mod expr;

use expr::{Expr, Features};
use regex_automata_core::Pattern;

libfuzzer_sys::fuzz_target!(|seeds: (u64, u64, u8)| {
    let features = Features::ALL;
    let part = |seed| Box::new(Expr::random(&mut fastrand::Rng::with_seed(seed), 4, features));
    let (a, b) = (part(seeds.0), part(seeds.1));
    let expr = match seeds.2 % 5 {
        0 => Expr::Concat(a, b),
        1 => Expr::Operator('-', a, b),
        2 => Expr::Repeat { body: Box::new(Expr::Union(a, b)), min: 2, max: None, lazy: false },
        3 => {
            Expr::Concat(a, Box::new(Expr::far_lookaround(&mut fastrand::Rng::with_seed(seeds.1))))
        }
        _ => Expr::Concat(Box::new(Expr::Ahead { body: a, positive: false }), b),
    };
    let Ok(dfa) = Pattern::text(&expr.pattern()).unwrap().to_dfa_within(2000) else { return };
    for word in expr::all_words(3) {
        assert_eq!(
            dfa.accepts(word.iter().map(|&c| c.into())),
            expr.matches(&word),
            "{} on {word:?}",
            expr.pattern()
        );
    }
});
