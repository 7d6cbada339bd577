//! Where the `regex` crate has no answer, `find` and `captures` give those of a backtracking oracle.

use crate::backtrack::{Backtracker, Groups};
use crate::expr::{self, Expr};
use regex_automata_macro::regex_dfa;
use std::ops::Range;

/// Every short word, and some longer ones.
pub fn words() -> Vec<Vec<char>> {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut words = expr::all_words(3);
    let mut letter = || ['a', 'a', 'a', 'b', 'b', 'b', 'é', '€', '\n'][rng.usize(..9)];
    words.extend((0..150).map(|i| (0..4 + i % 4).map(|_| letter()).collect()));
    words
}

pub fn byte_range(word: &[char], range: Range<usize>) -> Range<usize> {
    let offset = |at: usize| word[..at].iter().map(|c| c.len_utf8()).sum();
    offset(range.start)..offset(range.end)
}

fn in_bytes(word: &[char], groups: Groups) -> Groups {
    groups.into_iter().map(|group| Some(byte_range(word, group?))).collect()
}

/// The answers of `find_iter`, `find_captures` and `captures`, for a text and a number of groups.
type Subject = fn(&str, usize) -> (Vec<Range<usize>>, Option<Groups>, Option<Groups>);

fn check(expr: &Expr, pattern: &str, subject: Subject) {
    assert_eq!(expr.pattern(), pattern, "the seed gives the pattern that was compiled");
    let oracle = Backtracker::new(expr);
    for word in &words() {
        let text = String::from_iter(word);
        let all: Vec<_> = oracle.find_all(word).into_iter().map(|g| in_bytes(word, g)).collect();
        let ranges = all.iter().filter_map(|groups| groups[0].clone()).collect();
        let whole = oracle.groups(word, 0, Some(word.len())).map(|g| in_bytes(word, g));
        let expected = (ranges, all.first().cloned(), whole);
        assert_eq!(subject(&text, expr.group_count()), expected, "{pattern} on {text:?}");
    }
}

macro_rules! agrees_with_oracle {
    ($name:ident, [$($option:tt)*], $generator:ident($seed:literal), $pattern:literal) => {
        #[test]
        #[allow(deprecated, reason = "a random difference may remove nothing")]
        fn $name() {
            regex_dfa!(#[dfa($($option)* find, captures, allow_empty)] struct Ours(&str) = $pattern);
            let expr = Expr::$generator(&mut fastrand::Rng::with_seed($seed));
            check(&expr, $pattern, |text, count| {
                let groups = |found: OursCaptures<'_>| (0..=count).map(|i| found.get(i)).collect();
                let all = Ours::find_iter(text).collect();
                (all, Ours::find_captures(text).map(groups), Ours::captures(text).map(groups))
            });
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/oracle.rs"));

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
