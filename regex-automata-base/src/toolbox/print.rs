//! An automaton as Hopkins's equations, and as a Graphviz graph.

use super::label::Labels;
use crate::alphabet::spell_symbol;
use crate::nfa::Edge;
use crate::support::CharSet;
use crate::{Alphabet, Nfa};
use std::collections::BTreeMap;
use std::io::{self, Write};

/// A label of more characters is written as a class, and not as one term for each.
const LISTED_CHARACTERS: usize = 3;

/// The caption of an edge that reads nothing. A symbol of that name is drawn in quotes.
const EPSILON: &str = "ε";

fn collected(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut text = Vec::new();
    write(&mut text).expect("a vector takes every write");
    String::from_utf8(text).expect("only text is written")
}

impl Nfa {
    /// One equation a line, as `Q2 = 1 | a Q2 | b Q2`. `Q1` starts, the others are numbered breadth
    /// first, and an automaton with no states is `Q0 = 0`. An ε-edge is its target alone.
    pub fn to_equations(&self) -> String {
        collected(|out| self.write_equations(out))
    }

    /// Writes [the equations](Self::to_equations) as they are made.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_equations(&self, out: &mut dyn Write) -> io::Result<()> {
        if self.state_count() == 0 {
            return writeln!(out, "Q0 = 0");
        }
        let mut labels = Labels::new(&self.alphabet);
        for (number, (accepting, edges)) in self.numbered().into_iter().enumerate() {
            let mut terms: Vec<_> =
                edges.iter().flat_map(|edge| self.terms(edge, &mut labels)).collect();
            terms.sort();
            let mut terms: Vec<_> =
                terms.into_iter().map(|(_, to, symbol)| format!("{symbol}Q{}", to + 1)).collect();
            if accepting || terms.is_empty() {
                terms.insert(0, u8::from(accepting).to_string());
            }
            writeln!(out, "Q{} = {}", number + 1, terms.join(" | "))?;
        }
        Ok(())
    }

    /// The automaton in Graphviz's DOT language, with the state names of the equations.
    pub fn to_dot(&self) -> String {
        collected(|out| self.write_dot(out))
    }

    /// Writes [the graph](Self::to_dot) as it is made.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph automaton {{\n    rankdir = LR;\n    node [shape = circle];")?;
        writeln!(out, "    start [shape = point];\n    start -> Q{};", self.state_count().min(1))?;
        let mut labels = Labels::new(&self.alphabet);
        for (number, (accepting, edges)) in self.numbered().into_iter().enumerate() {
            let shape = if accepting { " [shape = doublecircle]" } else { "" };
            writeln!(out, "    Q{}{shape};", number + 1)?;
            let mut captions: BTreeMap<usize, Vec<String>> = BTreeMap::new();
            for edge in edges {
                let caption = edge.label.map(|set| self.caption(&set, &mut labels));
                captions.entry(edge.to).or_default().push(caption.unwrap_or(EPSILON.to_owned()));
            }
            for (to, captions) in captions {
                // Graphviz reads entities in a label, as well as escapes.
                let label = captions
                    .join(", ")
                    .replace('\\', r"\\")
                    .replace('"', "\\\"")
                    .replace('&', "&amp;");
                writeln!(out, "    Q{} -> Q{} [label = \"{label}\"];", number + 1, to + 1)?;
            }
        }
        writeln!(out, "}}")
    }

    fn caption(&self, set: &CharSet, labels: &mut Labels<'_>) -> String {
        /// A longer label would push the graph apart.
        const MAX_CHARACTERS: usize = 60;
        let caption = match &self.alphabet {
            Alphabet::Symbols(names) => {
                let spell = |c: u32| match names[c as usize].as_str() {
                    EPSILON => format!("{EPSILON:?}"),
                    name => spell_symbol(name),
                };
                set.chars().map(spell).collect::<Vec<_>>().join(", ")
            }
            // Neither would be seen for what it is.
            _ if matches!(set.ranges(), [(0x20, 0x20) | (0x3B5, 0x3B5)]) => {
                format!("[{}]", labels.class(set))
            }
            _ => labels.class(set),
        };
        caption
            .char_indices()
            .nth(MAX_CHARACTERS)
            .map_or(caption.clone(), |(cut, _)| format!("{}…", &caption[..cut]))
    }

    /// The terms of one edge, each as its first character, its target and its spelling.
    fn terms(&self, edge: &Edge, labels: &mut Labels<'_>) -> Vec<(Option<u32>, usize, String)> {
        let Some(set) = &edge.label else { return vec![(None, edge.to, String::new())] };
        let term = |c, spelling: String| (Some(c), edge.to, spelling + " ");
        match &self.alphabet {
            Alphabet::Symbols(names) => {
                set.chars().map(|c| term(c, spell_symbol(&names[c as usize]))).collect()
            }
            _ if set.chars().nth(LISTED_CHARACTERS).is_some() => {
                vec![term(set.ranges()[0].0, labels.class(set))]
            }
            Alphabet::Bytes if set.chars().any(|c| c >= 0x80) => {
                vec![term(set.ranges()[0].0, labels.class(set))]
            }
            _ => set
                .chars()
                .filter_map(char::from_u32)
                .map(|c| term(c.into(), spell_symbol(&c.to_string())))
                .collect(),
        }
    }

    /// Each state's acceptance and edges, renumbered breadth first. Unreachable states come last.
    fn numbered(&self) -> Vec<(bool, Vec<Edge>)> {
        let mut rows = vec![Vec::new(); self.state_count()];
        for edge in &self.edges {
            rows[edge.from].push(edge.clone());
        }
        let mut numbers = vec![None; rows.len()];
        let mut order = Vec::new();
        let mut number = |state: usize, order: &mut Vec<usize>| {
            *numbers[state].get_or_insert_with(|| {
                order.push(state);
                order.len() - 1
            })
        };
        let mut numbered = Vec::new();
        for root in [self.start].into_iter().chain(0..rows.len()).filter(|_| self.state_count() > 0)
        {
            number(root, &mut order);
            while let Some(&state) = order.get(numbered.len()) {
                let mut edges = std::mem::take(&mut rows[state]);
                edges.sort();
                edges.iter_mut().for_each(|edge| edge.to = number(edge.to, &mut order));
                numbered.push((self.accepting[state], edges));
            }
        }
        numbered
    }
}
