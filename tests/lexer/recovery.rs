//! With `recover = "prefix"`, an error covers the bytes that some token could start with, and the
//! rest of a character that they end in.

use fastrand::Rng;
use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;
use regex_automata_macro::Lexer;
use std::ops::Range;

/// Steps a byte NFA of all the patterns. Gives whether each piece is a token, and its span.
fn expected(nfa: &NFA, text: &str, is_text: bool) -> Vec<(bool, Range<usize>)> {
    let close = |mut pending: Vec<StateID>| {
        let mut closed = Vec::new();
        while let Some(id) = pending.pop() {
            if !closed.contains(&id) {
                closed.push(id);
                match nfa.state(id) {
                    State::Union { alternates } => pending.extend(alternates),
                    State::BinaryUnion { alt1, alt2 } => pending.extend([alt1, alt2]),
                    State::Capture { next, .. } => pending.push(*next),
                    _ => {}
                }
            }
        }
        closed
    };
    let (mut pieces, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let (mut live, mut read, mut matched) = (close(vec![nfa.start_anchored()]), start, None);
        for &byte in &text.as_bytes()[start..] {
            let step = |&id| match nfa.state(id) {
                State::ByteRange { trans } => trans.matches_byte(byte).then_some(trans.next),
                State::Sparse(ranges) => ranges.matches_byte(byte),
                _ => None,
            };
            live = close(live.iter().filter_map(step).collect());
            if live.is_empty() {
                break;
            }
            read += 1;
            if live.iter().any(|&id| matches!(nfa.state(id), State::Match { .. })) {
                matched = Some(read);
            }
        }
        let failed = read.max(start + 1);
        let end = matched.unwrap_or(if is_text { text.ceil_char_boundary(failed) } else { failed });
        pieces.push((matched.is_some(), start..end));
        start = end;
    }
    pieces
}

macro_rules! agrees_with_bytes {
    ($name:ident, $is_text:literal, $($option:tt)*) => {
        agrees_with_bytes!(
            @ $name, $is_text, [$($option)*],
            Text r#"(?u)"[a-zé]*""#, Accent "xé€", Plane "y😀", Short "a", Long "a+b", Pairs "(?:ac)+d", Word "zy+"
        );
    };
    (@ $name:ident, $is_text:literal, [$($option:tt)*], $($rule:ident $pattern:literal),*) => {
        #[test]
        fn $name() {
            #[derive(Lexer)]
            #[lexer(recover = "prefix", $($option)*)]
            enum Token {
                $(#[regex_dfa($pattern)] $rule,)*
            }
            let nfa = NFA::new_many(&[$($pattern),*]).unwrap();
            let (long, mut rng) = ("a".repeat(40), Rng::with_seed(5));
            let pieces = ["\"", "a", &long, "b", "ac", "d", "x", "xé", "y", "z", "é", "è", "я", "€", "₭", "😀", "😁", " "];
            for _ in 0..400 {
                let text: String = (0..rng.usize(..12)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
                let found = Token::lexer(text.as_ref()).spanned().map(|(token, span)| (token.is_ok(), span));
                assert_eq!(found.collect::<Vec<_>>(), expected(&nfa, &text, $is_text), "{text:?}");
            }
        }
    };
}

agrees_with_bytes!(planned, true,);
agrees_with_bytes!(table, true, shape = "table");
agrees_with_bytes!(small, true, optimize = "size");
agrees_with_bytes!(bytes, false, input = &[u8]);

#[test]
fn an_error_is_whole_even_where_the_scan_knows_early_that_it_fails() {
    #[derive(Lexer)]
    #[lexer(recover = "prefix", modes(First, Second))]
    enum Token {
        #[token("<")]
        #[regex_dfa("<?a*b", priority = -1)]
        #[regex_dfa("a*c", mode = Second)]
        Any,
    }
    // The scan from `<` runs on through every `a` in vain, and the next one meets its trail.
    let text = format!("<{}!", "a".repeat(100));
    assert!(Token::lexer(&text).spanned().map(|(_, span)| span).eq([0..1, 1..101, 101..102]));
    let mut lexer = Token::lexer("<aab");
    lexer.set_mode(TokenMode::Second);
    assert!(lexer.spanned().map(|(_, span)| span).eq([0..1, 1..3, 3..4]));
}
