//! From an automaton back to a regular expression, by two methods of which the shorter result wins.

mod components;
mod elimination;
mod expression;
mod spelling;

use crate::diagnostic::{Error, Fault};
use crate::{Alphabet, Nfa};
use expression::Expression;
use std::collections::BTreeMap;

/// The longest result, in symbols and signs.
const MAX_SIZE: usize = 100_000;

/// An automaton with at most one edge between two states, labelled with an expression.
struct Graph {
    start: usize,
    accepting: Vec<bool>,
    edges: BTreeMap<(usize, usize), Expression>,
}

/// A method gave up: its result, or the work for it, grew too large.
#[derive(Debug)]
struct TooLarge;

/// `None` is the empty language.
type Conversion = Result<Option<Expression>, TooLarge>;

impl Graph {
    fn of(nfa: &Nfa) -> Self {
        let mut edges = BTreeMap::new();
        for edge in &nfa.edges {
            let label = edge.label.clone().map_or(Expression::empty(), Expression::set);
            let label = Expression::either(edges.remove(&(edge.from, edge.to)), label);
            edges.insert((edge.from, edge.to), label);
        }
        Self { start: nfa.start, accepting: nfa.accepting.clone(), edges }
    }
}

impl Nfa {
    /// A pattern for the same language, with no operators and no anchors. Over text the `regex`
    /// crate reads it too; over symbols it is in the equation notation.
    ///
    /// # Errors
    /// If the pattern would be too long or too deeply nested, as it can be exponentially.
    pub fn to_regex(&self) -> Result<String, Error> {
        let graph = Graph::of(self);
        let found = [components::convert(&graph), elimination::convert(&graph)];
        let spelt = found
            .into_iter()
            .flatten()
            .filter_map(|expression| spelling::spell(expression.as_ref(), &self.alphabet));
        let parses = |text: &String| match self.alphabet {
            Alphabet::Text => {
                regex_syntax::parse(text).is_ok() && crate::Pattern::text(text).is_ok()
            }
            Alphabet::Bytes => crate::Pattern::bytes(text).is_ok(),
            _ => crate::Pattern::equations(text).is_ok(),
        };
        spelt
            .filter(parses)
            .min_by_key(String::len)
            .ok_or_else(|| Error::unplaced(Fault::RegexTooLarge { limit: MAX_SIZE }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Pattern;

    /// `to_regex` shows only the shorter result, so each method is checked here on its own.
    #[test]
    fn each_method_keeps_the_language() {
        let sources = [
            "",
            "a",
            "(a|b)*abb",
            "(0|1(01*0)*1)*",
            "(a*b|c)*d?",
            "(ab|ba)+c{2,4}",
            "a(b(cd)*e)*f|g+",
        ];
        for pattern in sources.map(|source| Pattern::text(source).unwrap()) {
            let dfa = pattern.to_dfa().unwrap();
            for nfa in [Nfa::from(&dfa), Nfa::xing(&pattern).unwrap()] {
                for convert in [components::convert, elimination::convert] {
                    let text = spelling::spell(
                        convert(&Graph::of(&nfa)).unwrap().as_ref(),
                        &Alphabet::Text,
                    )
                    .unwrap();
                    assert_eq!(Pattern::text(&text).unwrap().to_dfa().unwrap(), dfa, "{text}");
                }
            }
        }
    }

    /// The paper sets `Cycles(p) = p` for a state on no cycle. A state is no word: it must be ε.
    #[test]
    fn a_state_on_no_cycle_contributes_the_empty_string() {
        let nfa = Nfa::from(&Pattern::text("ab").unwrap().to_dfa().unwrap());
        let expression = components::convert(&Graph::of(&nfa)).unwrap();
        assert_eq!(spelling::spell(expression.as_ref(), &Alphabet::Text).unwrap(), "ab");
    }
}
