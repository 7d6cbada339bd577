//! Every route reaches the same minimal DFA, within its stated bounds.

use crate::expr::{self, Expr, Features};
use crate::{EVERYTHING, codes, dfa, expressions};
use regex_automata_core::{Alphabet, Nfa, Pattern, Reduction, Relation};

/// What the bounds count, with counted repeats written out.
#[derive(Clone, Copy, Default)]
struct Tally {
    symbols: usize,
    pluses: usize,
    /// Symbols, ε, `|`, `*` and `+`.
    signs: usize,
    concatenations: usize,
}

impl Tally {
    fn of(expr: &Expr) -> Self {
        let sum = |parts: &[Self], signs, concatenations| {
            parts.iter().fold(Self { signs, concatenations, ..Self::default() }, |a, b| Self {
                symbols: a.symbols + b.symbols,
                pluses: a.pluses + b.pluses,
                signs: a.signs + b.signs,
                concatenations: a.concatenations + b.concatenations,
            })
        };
        match expr {
            Expr::Class(..) => Self { symbols: 1, signs: 1, ..Self::default() },
            Expr::Concat(a, b) => sum(&[Self::of(a), Self::of(b)], 0, 1),
            Expr::Union(a, b) => sum(&[Self::of(a), Self::of(b)], 1, 0),
            Expr::Group(body) => Self::of(body),
            Expr::Repeat { body, min, max, .. } => {
                let copies = max.unwrap_or((*min).max(1));
                let all = sum(
                    &vec![Self::of(body); copies],
                    max.map_or(1, |max| 2 * (max - min)),
                    copies - 1,
                );
                Self { pluses: all.pluses + usize::from(max.is_none() && *min > 0), ..all }
            }
            _ => sum(&[], 1, 0),
        }
    }
}

#[test]
fn each_nfa_keeps_its_bounds_and_the_language() {
    let words = expr::all_words(2);
    for expr in expressions(7, 400, 4, Features::default()) {
        let (source, tally) = (expr.pattern(), Tally::of(&expr));
        let pattern = Pattern::text(&source).unwrap();

        let thompson = Nfa::thompson(&pattern).unwrap();
        assert_eq!(thompson.state_count(), 2 * tally.signs - tally.concatenations, "{source}");
        let edges = thompson.edges();
        let leaving = |state| edges.iter().filter(|edge| edge.0 == state).count();
        let finals: Vec<_> =
            (0..thompson.state_count()).filter(|&state| thompson.is_accepting(state)).collect();
        assert!(finals.len() == 1 && leaving(finals[0]) == 0, "{source}");
        assert!(
            edges.iter().all(|edge| edge.2 != thompson.start() && leaving(edge.0) <= 2),
            "{source}"
        );

        let (xing, literals) =
            (Nfa::xing(&pattern).unwrap(), (tally.symbols + tally.pluses).max(1));
        assert!(
            xing.state_count() <= 2 * literals && xing.edges().len() <= 4 * literals,
            "{source}"
        );

        let goldberg = [Reduction::None, Reduction::MergeFinals, Reduction::LoopToStart]
            .map(|r| Nfa::goldberg(&pattern, r).unwrap());
        assert!(goldberg[0].state_count() <= tally.symbols + 1, "{source}");
        assert!(goldberg.is_sorted_by(|a, b| a.state_count() >= b.state_count()), "{source}");
        assert!(goldberg.iter().flat_map(Nfa::edges).all(|edge| edge.1.is_some()), "{source}");

        let expected = pattern.to_dfa().unwrap();
        for nfa in goldberg.iter().chain([&thompson, &xing]) {
            assert_eq!(nfa.to_dfa().unwrap(), expected, "{source}");
            assert!(
                words.iter().all(|word| nfa.accepts(codes(word)) == expr.matches(word)),
                "{source}"
            );
        }
    }
}

#[test]
fn nfas_refuse_operators_by_name() {
    for (source, name) in [
        ("(?o) a & b", "intersection"),
        ("(?o) a - b", "difference"),
        ("(?o) ~a", "complement"),
        ("(?o) a ^ b", "interleave"),
        ("(?=a)b", "lookahead"),
        (r"a\b", "word boundary"),
        ("(^a)*", "anchor"),
    ] {
        let pattern = Pattern::text(source).unwrap();
        for built in
            [Nfa::thompson(&pattern), Nfa::xing(&pattern), Nfa::goldberg(&pattern, Reduction::None)]
        {
            assert!(built.unwrap_err().to_string().contains(name), "{source}");
        }
    }
    assert_eq!(
        Nfa::xing(&Pattern::text("^(a$|b$)").unwrap()).unwrap().to_dfa().unwrap(),
        dfa("a|b")
    );
}

#[test]
fn a_dfa_goes_to_a_plain_pattern_and_back() {
    let texts: Vec<String> = expr::all_words(3).iter().map(String::from_iter).collect();
    for original in expressions(8, 120, 3, EVERYTHING)
        .map(|expr| dfa(&expr.pattern()))
        .filter(|dfa| dfa.state_count() <= 12)
    {
        let plain = Nfa::from(&original).to_regex().unwrap();
        assert_eq!(dfa(&plain), original, "{plain}");
        let regex = regex::Regex::new(&format!("^(?:{plain})$")).unwrap();
        assert!(texts.iter().all(|text| regex.is_match(text) == original.matches(text)), "{plain}");
    }
}

#[test]
fn plain_patterns_are_simplified() {
    let plain = |source| Nfa::from(&dfa(source)).to_regex().unwrap();
    assert_eq!(
        ["a*(ba*)*", ".{1,1000}", r"\w\w*", "(ab)*|abab"].map(plain),
        ["[ab]*", ".{1,1000}", r"\w+", "(?:ab)*"]
    );
    for source in [r#"(Open Read* Close) ^ "a b"+"#, "0", "1", "a a [a [a]]"] {
        let original = Pattern::equations(source).unwrap().to_dfa().unwrap();
        assert_eq!(
            Pattern::equations(&Nfa::from(&original).to_regex().unwrap())
                .unwrap()
                .to_dfa()
                .unwrap(),
            original
        );
    }
    assert!(Nfa::from(&dfa("[ab]*a[ab]{8}")).to_regex().unwrap_err().to_string().contains("limit"));
}

#[test]
fn witnesses_are_right_and_shortest() {
    let words = expr::all_words(3);
    let exprs: Vec<_> =
        expressions(9, 300, 3, Features { operators: true, ..Features::default() }).collect();
    for pair in exprs.chunks(2) {
        let dfas = [0, 1].map(|side| dfa(&pair[side].pattern()));
        let found = dfas[0].compare(&dfas[1]).unwrap();
        assert_eq!(found.relation() == Relation::Equal, dfas[0] == dfas[1]);
        for (witness, sides) in [
            (found.only_first, [true, false]),
            (found.only_second, [false, true]),
            (found.both, [true, true]),
        ] {
            let known =
                words.iter().find(|word| [0, 1].map(|side| pair[side].matches(word)) == sides);
            assert!(
                known.is_none_or(|known| witness
                    .as_ref()
                    .is_some_and(|word| word.len() <= known.len())),
                "{pair:?}"
            );
            assert!(
                witness.is_none_or(
                    |word| dfas.each_ref().map(|dfa| dfa.accepts(word.clone())) == sides
                ),
                "{pair:?}"
            );
        }
    }
    assert_eq!(dfa("(?o) a{3,} & (aa)*").shortest_match(), Some(vec![0x61; 4]));
    assert_eq!(dfa("(?o) a & b").shortest_match(), None);
}

#[test]
fn parts_of_an_nfa_are_checked() {
    let new = |start, accepting, edge| Nfa::new(Alphabet::Text, 2, start, &[accepting], &[edge]);
    assert_eq!(
        new(0, 1, (0, Some(vec![0..=0x10_FFFF]), 1)).unwrap().to_dfa().unwrap(),
        dfa("(?s).")
    );
    for bad in [
        new(2, 1, (0, None, 1)),
        new(0, 2, (0, None, 1)),
        new(0, 1, (0, None, 2)),
        new(0, 1, (0, Some(vec![0..=0x11_0000]), 1)),
    ] {
        assert!(bad.unwrap_err().to_string().starts_with("malformed automaton"));
    }
}
