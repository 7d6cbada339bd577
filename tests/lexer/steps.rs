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
