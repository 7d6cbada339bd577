//! Any word, searched by compiled patterns that look behind and past the match, as DFAs and as
//! NFAs: the answers are those of the backtracking oracle.
#![no_main]
#![allow(deprecated, reason = "a random difference may remove nothing")]

#[path = "../../tests/support/backtrack.rs"]
mod backtrack;
#[path = "../../tests/support/expr.rs"]
mod expr;

use backtrack::{Backtracker, Groups};
use expr::{Expr, LETTERS};
use regex_automata_macro::regex_dfa;

#[derive(Debug, PartialEq)]
struct Answers {
    is_match: bool,
    matches: Vec<Groups>,
    whole: Option<Groups>,
    is_accepting: bool,
}

struct Subject {
    expr: fn() -> Expr,
    options: &'static str,
    /// Takes the text, the number of groups, and the length of a stream's chunks.
    answers: fn(&str, usize, usize) -> Answers,
}

macro_rules! subject {
    ($generator:ident($seed:literal), $pattern:literal, $($option:tt)*) => {{
        regex_dfa!(#[dfa(find, captures, allow_empty, $($option)*)] struct Ours(&str) = $pattern);
        Subject {
            expr: || Expr::$generator(&mut fastrand::Rng::with_seed($seed)),
            options: stringify!($($option)*),
            answers: |text, count, chunk| {
                let groups = |found: OursCaptures<'_>| (0..=count).map(|i| found.get(i)).collect();
                let mut stream = Ours::new();
                text.as_bytes().chunks(chunk).for_each(|chunk| stream.feed(chunk));
                Answers {
                    is_match: Ours::is_match(text),
                    matches: Ours::captures_iter(text).map(groups).collect(),
                    whole: Ours::captures(text).map(groups),
                    is_accepting: stream.is_accepting(),
                }
            },
        }
    }};
}

const SUBJECTS: &[Subject] = include!(concat!(env!("OUT_DIR"), "/lookaround.rs"));

/// The oracle tries every way to split a word between the operands of an interleave.
const LONGEST_SHUFFLE: usize = 8;
/// The oracle is slow, and longer words find little more.
const LONGEST_WORD: usize = 28;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [subject, chunk, letters @ ..] = data else { return };
    let subject = &SUBJECTS[usize::from(*subject) % SUBJECTS.len()];
    let expr = (subject.expr)();
    let pattern = expr.pattern();
    let length = if pattern.contains(" ^ ") { LONGEST_SHUFFLE } else { LONGEST_WORD };
    let letter = |&byte: &u8| LETTERS[usize::from(byte) % LETTERS.len()];
    let word: Vec<_> = letters.iter().take(length).map(letter).collect();

    let offset = |at: usize| word[..at].iter().map(|c| c.len_utf8()).sum::<usize>();
    let in_bytes = |groups: Groups| -> Groups {
        groups.into_iter().map(|group| group.map(|at| offset(at.start)..offset(at.end))).collect()
    };
    let oracle = Backtracker::new(&expr);
    let matches: Vec<_> = oracle.find_all(&word).into_iter().map(in_bytes).collect();
    let expected = Answers {
        is_match: !matches.is_empty(),
        matches,
        whole: oracle.groups(&word, 0, Some(word.len())).map(in_bytes),
        is_accepting: expr.matches(&word),
    };
    let text = String::from_iter(&word);
    let found = (subject.answers)(&text, expr.group_count(), usize::from(chunk % 8) + 1);
    assert_eq!(found, expected, "{pattern} [{}] in {text:?}", subject.options);
});
