//! Hostile patterns end in an error that names a limit, and large honest ones do not.

use crate::dfa;
use regex_automata_core::{Definitions, ErrorKind, Nfa, Pattern, Reduction};

#[test]
fn each_limit_is_named() {
    for (pattern, limit) in [
        ("[ab]*a[ab]{30}".to_owned(), "state limit of 50000"),
        (format!("{}a{}", "(".repeat(5000), ")".repeat(5000)), "nesting limit"),
        (format!("a{}", "*".repeat(5000)), "nesting limit"),
        (format!("(?o){}a", "~".repeat(5000)), "nesting limit"),
        (format!("(?o)a{}", "&a".repeat(5000)), "nesting limit"),
        (format!("[{}", "[a]".repeat(600)), "nested classes"),
        ("((a{1000}){1000}){1000}".to_owned(), "repeat size limit"),
        ("(?o) (.*a.{12}) ^ (.*b.{12})".to_owned(), "work limit"),
    ] {
        let error = Pattern::text(&pattern).and_then(|pattern| pattern.to_dfa()).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.to_string().contains(limit), "{error}");
    }
}

#[test]
fn a_search_refuses_endless_lookahead_by_name_however_large_it_is() {
    use regex_automata_core::codegen::internal::{Form, Item};
    let search = Item { form: Form::Struct { find: true, captures: false }, ..Item::anonymous() };
    for pattern in [r"\w+(?=.*x.{30})", "a(?!(?:bc)*d)", "a(?=b(?=c*d))"] {
        let error =
            search.expand(&Pattern::text(pattern).unwrap(), &Default::default()).unwrap_err();
        assert!(error.to_string().starts_with("lookahead with no bound"), "{error}");
    }
}

#[test]
fn names_cannot_multiply_a_pattern_without_bound() {
    let mut names = Definitions::new();
    names.define("x", "a").unwrap();
    let error = (0..64).find_map(|_| names.define("x", "(?&x)(?&x)").err()).unwrap();
    assert_eq!(error.kind(), ErrorKind::Limit);
    let equations = format!("X = a, {} X", "X = X X, ".repeat(64));
    assert_eq!(Pattern::equations(&equations).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(Pattern::equations(&"(".repeat(5000)).unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn copies_of_a_large_class_share_its_ranges() {
    // With its own ranges for each copy, either would take gigabytes.
    assert_eq!(Nfa::xing(&Pattern::text(r"\pL{500000}").unwrap()).unwrap().state_count(), 500_001);
    let error = Pattern::text(&r"\w".repeat(300_000)).unwrap().to_dfa_within(10).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn quadratic_nfas_are_bounded() {
    let error = Nfa::goldberg(&Pattern::text("(a?){5000}").unwrap(), Reduction::None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn deep_and_long_patterns_within_the_limits_build() {
    assert_eq!(dfa(&format!("{}a{}", "(".repeat(250), ")".repeat(250))), dfa("a"));
    assert_eq!(dfa(&format!("{}a{}", "(?:b|".repeat(30), ")+".repeat(30))), dfa("[ab]+"));
    assert_eq!(dfa(&"ab".repeat(10_000)).state_count(), 20_001);
    assert_eq!(dfa("(?o) a ^ b ^ c ^ d ^ e ^ f ^ g ^ h ^ i ^ j").state_count(), 1024);
}
