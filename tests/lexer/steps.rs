//! Linear time, by counting the loop iterations of real expansions, and constant stack.

use regex_automata_macro::Lexer;
use std::cell::Cell;

thread_local!(static STEPS: Cell<usize> = const { Cell::new(0) });

pub fn tick() {
    STEPS.set(STEPS.get() + 1);
}

#[allow(warnings, clippy::all, reason = "rustc spares a macro's output these, but not a file")]
mod counted {
    include!(concat!(env!("OUT_DIR"), "/counted.rs"));
}

#[test]
fn ten_times_the_input_takes_ten_times_the_steps() {
    use counted::{direct, small, table};
    let subjects: [fn(&str) -> usize; 6] = [
        |text| direct::Token::lexer(text).count(),
        |text| table::Token::lexer(text).count(),
        |text| small::Token::lexer(text).count(),
        |text| direct::Search::find_iter(text).count(),
        |text| table::Search::find_iter(text).count(),
        |text| small::Search::find_iter(text).count(),
    ];
    for (number, subject) in subjects.into_iter().enumerate() {
        for unit in ["a", "cd", "/* ", "\\\"", "f", "é", "/* \\\"aaaa"] {
            let steps = |count| {
                STEPS.set(0);
                subject(&unit.repeat(count));
                STEPS.get()
            };
            let (few, many) = (steps(2000), steps(20_000));
            assert!(
                few > 0 && many <= 11 * few,
                "subject {number} on {unit:?}: {few} steps, then {many}"
            );
        }
    }
}

/// An NFA's checkpoints gain a level each time that the input grows some tenfold.
#[test]
fn each_search_strategy_takes_steps_in_proportion_to_the_input() {
    let units = [
        "a",
        "ab",
        "key=",
        "x",
        "xk",
        "a_id",
        "a@exampl",
        "a@",
        "aaaaaaaaaaaa1",
        "ab-",
        "a = ",
        "é",
    ];
    for (number, search) in counted::SEARCHES.iter().enumerate() {
        for unit in units {
            let steps = |length: usize| {
                STEPS.set(0);
                search(&unit.repeat(length / unit.len()));
                STEPS.get()
            };
            let (few, many) = (steps(3000), steps(30_000));
            assert!(
                few > 0 && many <= 15 * few,
                "search {number} on {unit:?}: {few} steps, then {many}"
            );
        }
    }
}

#[test]
fn guesses_that_fail_cost_a_constant_for_each_byte() {
    let mostly_right = "1 ".repeat(11) + "a\\\"";
    for unit in ["a ", "a", "\\\"", "1 \\\"", "é", " ", &mostly_right] {
        for length in [3000, 60_000] {
            let text = unit.repeat(length / unit.len());
            STEPS.set(0);
            counted::blocks::Token::lexer(&text).count();
            let steps = STEPS.get();
            assert!(steps > 0 && steps <= 40 * length, "{length} of {unit:?}: {steps} steps");
        }
    }
}

#[test]
fn a_bounded_repeat_costs_a_byte_far_less_than_its_bound() {
    for unit in ["<", "<é", &("<".repeat(1500) + ">")] {
        let text = unit.repeat(30_000 / unit.len());
        STEPS.set(0);
        assert!(counted::bounded::Token::lexer(&text).count() > 5000);
        let each = STEPS.get() / text.len();
        assert!((1..=20).contains(&each), "{each} steps a byte");
    }
}

#[test]
fn a_byte_costs_a_small_multiple_of_the_states_at_most() {
    use counted::{direct, small, table};
    const STATES: usize = 130;
    let subjects: [fn(&str) -> usize; 3] = [
        |text| direct::long::Token::lexer(text).count(),
        |text| table::long::Token::lexer(text).count(),
        |text| small::long::Token::lexer(text).count(),
    ];
    let meeting = "A".repeat(75) + "!";
    for (number, subject) in subjects.into_iter().enumerate() {
        for unit in ["a", "1", "A", "#", &meeting] {
            for length in [400, 5000] {
                let text = unit.repeat(length / unit.len());
                STEPS.set(0);
                assert!(subject(&text) >= text.len() / 2);
                let each = STEPS.get() / text.len();
                assert!(
                    each <= 8 * STATES,
                    "subject {number}, {length} of {unit:?}: {each} steps a byte"
                );
            }
        }
    }
}

#[test]
fn scans_that_stop_at_checkpoints_lose_no_match() {
    #[derive(Lexer)]
    enum Long {
        #[regex_dfa("(?:[aé]{7})+=")]
        Sevens,
        #[regex_dfa("(?:[aé!]*!)?(?:[aé]{5})+;")]
        Fives,
        #[regex_dfa("[aé]{40,}(?=,a)")]
        Waiting,
        #[regex_dfa(".")]
        Any,
    }
    let rules = ["(?:[aé]{7})+=", "(?:[aé!]*!)?(?:[aé]{5})+;", "([aé]{40,}),a", "."]
        .map(|rule| regex::Regex::new(&format!("^{rule}")).unwrap());
    let mut rng = fastrand::Rng::with_seed(4);
    for _ in 0..40 {
        let mut piece = |_| {
            let length = [20, 100, 400][rng.usize(..3)];
            ["a", "aé"][rng.usize(..2)].repeat(rng.usize(..length))
                + ["=", ";", "!", ",", ",a"][rng.usize(..5)]
        };
        let text: String = (0..4).map(&mut piece).collect();
        let mut lexer = Long::lexer(&text);
        while let Some(token) = lexer.next() {
            let rest = &text[lexer.span().start..];
            let length = |rule: usize| {
                let found = rules[rule].find(rest)?;
                Some((found.end() - if rule == 2 { 2 } else { 0 }, rule))
            };
            let found = (lexer.span().len(), token.unwrap() as usize);
            assert_eq!(Some(found), (0..4).filter_map(length).max(), "{rest:?}");
        }
    }
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Token {
    #[regex_dfa(r#""([^"\\]|\\.)*""#)]
    Text,
    #[regex_dfa("(ab)+")]
    Pairs,
}

#[test]
fn huge_tokens_and_many_skips_fit_a_small_stack() {
    let text = format!(
        "{}\"{}\"{}",
        " ".repeat(1_000_000),
        "x\\\"é".repeat(2_000_000),
        "ab".repeat(500_000)
    );
    let lex = move || Token::lexer(&text).collect::<Vec<_>>();
    let tokens =
        std::thread::Builder::new().stack_size(64 << 10).spawn(lex).unwrap().join().unwrap();
    assert_eq!(tokens, [Ok(Token::Text), Ok(Token::Pairs)]);
}

#[test]
fn a_lexer_that_cannot_rescan_carries_nothing_for_it() {
    #[derive(Lexer)]
    enum Plain {
        #[regex_dfa("(ab)+")]
        Pairs,
    }
    assert_eq!(Plain::lexer("abab").count(), 1);
    assert!(size_of::<PlainLexer<'_>>() < size_of::<TokenLexer<'_>>());
}
