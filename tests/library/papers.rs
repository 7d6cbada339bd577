//! The papers' worked examples, and the places where their text is wrong.

use crate::dfa;
use regex_automata_core::{Nfa, Pattern, Reduction};

fn equations(source: &str) -> String {
    Nfa::from(&Pattern::equations(source).unwrap().to_dfa().unwrap()).to_equations()
}

fn goldberg(pattern: &str, reduction: Reduction) -> Nfa {
    Nfa::goldberg(&Pattern::text(pattern).unwrap(), reduction).unwrap()
}

#[test]
fn hopkins_examples() {
    assert_eq!(
        equations("(a [b+ a*])+ | c* a b"),
        "Q1 = a Q2 | c Q3\nQ2 = 1 | a Q2 | b Q2\nQ3 = a Q4 | c Q3\nQ4 = b Q5\nQ5 = 1\n"
    );
    assert_eq!(equations("a* (b a*)*"), "Q1 = 1 | a Q1 | b Q1\n");
    assert_eq!(equations("(a | b)* - a* (b a*)*"), "Q0 = 0\n");
    assert_eq!(
        equations("a a (a | b)* & (a | b)* b b"),
        "Q1 = a Q2\nQ2 = a Q3\nQ3 = a Q3 | b Q4\nQ4 = a Q3 | b Q5\nQ5 = 1 | a Q3 | b Q5\n"
    );
    assert_eq!(equations("a b ^ b a"), equations("(a ^ b) (a ^ b)"));
}

/// Four rounds reach depth three, not four: the first only turns 0 into 1.
#[test]
fn hopkins_dyck_approximations() {
    let source = format!("S = 0,\n{}S", "S = 1 | S ^ (a b)*,\n".repeat(4));
    assert_eq!(
        equations(&source),
        "Q1 = 1 | a Q2\nQ2 = a Q3 | b Q1\nQ3 = a Q4 | b Q2\nQ4 = b Q3\n"
    );
}

#[test]
fn symbols_sort_and_quote() {
    assert_eq!(
        equations(r#"zeta | "+" | "1" | alpha | "alpha""#),
        "Q1 = \"+\" Q2 | \"1\" Q2 | alpha Q2 | zeta Q2\nQ2 = 1\n"
    );
}

#[test]
fn thompson_multiples_of_three() {
    let nfa = Nfa::thompson(&Pattern::text("(0|(1(01*(00)*0)*1)*)*").unwrap()).unwrap();
    assert_eq!((nfa.state_count(), nfa.to_dfa().unwrap().state_count()), (22, 3));
    assert!((0..200).all(|n| nfa.accepts(format!("{n:b}").chars().map(u32::from)) == (n % 3 == 0)));
}

#[test]
fn goldberg_example_shrinks_twice() {
    let reductions = [Reduction::None, Reduction::MergeFinals, Reduction::LoopToStart];
    assert_eq!(
        reductions.map(|reduction| goldberg("(a|b)*(c|d)", reduction).state_count()),
        [5, 3, 2]
    );
}

/// Section 3.3 skips one nullable factor at a time, and keeps the start final if the first factor is nullable.
#[test]
fn goldberg_concatenation_needs_more_than_the_paper_says() {
    assert!(goldberg("ab?c?d", Reduction::None).accepts("ad".chars().map(u32::from)));
    assert!(!goldberg("a?b", Reduction::None).accepts([]));
}

/// Section 4's loop gives the start incoming edges. Inside a union it would let `ac` through.
#[test]
fn goldberg_loop_is_sound_only_at_the_very_start() {
    assert_eq!(goldberg("a*b|c", Reduction::LoopToStart).to_dfa().unwrap(), dfa("a*b|c"));
}

/// The bound of 2l states cannot hold for l = 0.
#[test]
fn xing_bound_needs_a_literal() {
    let nfa = Nfa::xing(&Pattern::text("").unwrap()).unwrap();
    assert!(nfa.state_count() > 0 && nfa.accepts([]));
}

#[test]
fn xing_puts_no_star_over_a_nullable_node() {
    let xing = |pattern| Nfa::xing(&Pattern::text(pattern).unwrap()).unwrap().to_equations();
    for pattern in ["(a*|b*)*", "(a*b*)*", "(a*|b)*", "((a|b)*)*", "(a?b?)+"] {
        assert_eq!(xing(pattern), "Q1 = 1 | a Q1 | b Q1\n", "{pattern}");
    }
}
