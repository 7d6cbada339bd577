//! Groups where the `regex` crate has no answer: beside lookahead and operators.

use regex_automata_macro::regex_dfa;

#[test]
fn how_far_a_lookahead_reads_does_not_change_which_round_is_the_last() {
    regex_dfa! {
        #[dfa(captures)]
        struct Near(&str) = "(?<round>a|(?=b))*bc";
        #[dfa(captures)]
        struct Far(&str) = "(?<round>a|(?=bc))*bc";
    }
    assert_eq!(Near::captures("abc").unwrap().round, Some("a"));
    assert_eq!(Far::captures("abc").unwrap().round, Some("a"));
}

#[test]
fn an_operator_expression_takes_all_it_can_after_an_operand_has_died() {
    regex_dfa! {
        #[dfa(captures)]
        struct Later(&str) = "(?o) (?<head> x+ a? (?:ab)? - x) (?<tail> .*)";
        #[dfa(captures)]
        struct AtOnce(&str) = "(?o) (?<head> ~~(?:a? (?:ab)?)) (?<tail> .*)";
    }
    assert_eq!(Later::captures("xxabc").map(|found| (found.head, found.tail)), Some(("xxab", "c")));
    assert_eq!(AtOnce::captures("abc").map(|found| (found.head, found.tail)), Some(("ab", "c")));
}
