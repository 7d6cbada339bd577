//! The DFA has the right language, is minimal, and is the same for equal languages.

use crate::expr::{self, Features};
use crate::{EVERYTHING, codes, dfa, expressions};
use regex_automata_core::{Dfa, OnDemand, Pattern};
use std::collections::{BTreeMap, BTreeSet};

fn check_against_oracle(seed: u64, count: usize, features: Features) {
    let words = expr::all_words(4);
    for expr in expressions(seed, count, 4, features) {
        let pattern = expr.pattern();
        let (dfa, mut on_demand) =
            (dfa(&pattern), OnDemand::new(&Pattern::text(&pattern).unwrap()));
        for word in &words {
            let expected = expr.matches(word);
            assert_eq!(dfa.accepts(codes(word)), expected, "{pattern} on {word:?}");
            assert_eq!(on_demand.accepts(codes(word)), Ok(expected), "{pattern} on {word:?}");
        }
    }
}

#[test]
fn operators_give_the_oracles_words() {
    check_against_oracle(1, 300, Features { operators: true, ..Features::default() });
}

#[test]
fn lookaround_and_assertions_give_the_oracles_words() {
    check_against_oracle(2, 500, EVERYTHING);
}

#[test]
fn plain_patterns_agree_with_regex() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut texts: Vec<String> = expr::all_words(3).iter().map(String::from_iter).collect();
    texts.extend((0..40).map(|_| expr::random_text(&mut rng)));
    for expr in
        expressions(3, 150, 4, Features { assertions: true, lazy: true, ..Features::default() })
    {
        let pattern = expr.pattern();
        let (dfa, regex) = (dfa(&pattern), regex::Regex::new(&format!("^(?:{pattern})$")).unwrap());
        for text in &texts {
            assert_eq!(dfa.matches(text), regex.is_match(text), "{pattern} on {text:?}");
        }
    }
}

#[test]
fn lookaround_agrees_with_fancy_regex() {
    let mut rng = fastrand::Rng::with_seed(8);
    let texts: Vec<String> = expr::all_words(3).iter().map(String::from_iter).collect();
    let mut compared = 0;
    for _ in 0..120 {
        let pattern = format!("(?s:.*){}(?s:.*)", expr::Expr::far_lookaround(&mut rng).pattern());
        // It has no operators, and refuses some lookbehind of varying length.
        let Ok(fancy) = fancy_regex::Regex::new(&format!("^(?:{pattern})$")) else { continue };
        compared += 1;
        let dfa = dfa(&pattern);
        for text in &texts {
            assert_eq!(dfa.matches(text), fancy.is_match(text).unwrap(), "{pattern} on {text:?}");
        }
    }
    assert!(compared > 30, "only {compared} patterns were compared");
}

/// Moore's refinement, with the dead state as one more.
fn distinguishable_states(dfa: &Dfa) -> usize {
    let dead = dfa.state_count();
    let rows: Vec<_> = (0..=dead).map(|state| dfa.edges(state)).collect();
    let letters = expr::LETTERS.into_iter().chain(['c', 'ß']).map(u32::from).collect::<Vec<_>>();
    let next = |state: usize, c| {
        rows[state].iter().find(|edge| edge.0.contains(c)).map_or(dead, |edge| edge.1)
    };
    let mut blocks: Vec<usize> = (0..=dead).map(|state| dfa.is_accepting(state).into()).collect();
    loop {
        let mut ids = BTreeMap::new();
        let refine = |state| {
            let signature: (_, Vec<_>) =
                (blocks[state], letters.iter().map(|c| blocks[next(state, c)]).collect());
            let fresh = ids.len();
            *ids.entry(signature).or_insert(fresh)
        };
        let refined = (0..=dead).map(refine).collect();
        if ids.len() == blocks.iter().collect::<BTreeSet<_>>().len() {
            return ids.len();
        }
        blocks = refined;
    }
}

#[test]
fn no_two_states_are_equivalent() {
    for expr in expressions(4, 400, 4, EVERYTHING) {
        let dfa = dfa(&expr.pattern());
        assert_eq!(distinguishable_states(&dfa), dfa.state_count() + 1, "{}", expr.pattern());
    }
}

#[test]
fn equal_languages_give_identical_dfas() {
    let patterns: Vec<_> =
        expressions(5, 120, 3, Features { operators: true, ..Features::default() })
            .map(|e| e.pattern())
            .collect();
    for pair in patterns.chunks(2) {
        let (a, b) = (format!("(?-o:{})", pair[0]), format!("(?-o:{})", pair[1]));
        for (left, right) in [
            (format!("{a} & {b}"), format!("~(~{a} | ~{b})")),
            (format!("({a} - {b}) | ({a} & {b})"), a.clone()),
            (format!("({a} | {b})*"), format!("{a}* ({b} {a}*)*")),
            (format!("{a}{{1,3}}"), format!("{a} | {a} {a} {a}?")),
        ] {
            assert_eq!(
                dfa(&format!("(?o){left}")),
                dfa(&format!("(?o){right}")),
                "{left} and {right}"
            );
        }
    }
    assert_ne!(dfa("a+"), dfa("a*"));
    assert_ne!(dfa("a"), dfa("b"));
}

#[test]
fn state_counts_are_over_characters() {
    assert_eq!(dfa(r"\w{3,32}").state_count(), 33);
    assert_eq!(dfa("(?o) a ^ a"), dfa("aa"));
    assert_eq!(dfa("(?o) é ^ €"), dfa("é€|€é"));
    assert_eq!(
        Pattern::text("[ab]*a[ab]{9}").unwrap().to_dfa_within(1024).unwrap().state_count(),
        1024
    );
    // Without merging counts this passes through more than 100,000 states.
    assert!(Pattern::text("[01]{0,16}1[01]{0,16}").unwrap().to_dfa_within(1000).is_ok());
}
