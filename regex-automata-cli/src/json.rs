//! The JSON form of an automaton.

use regex_automata_core::{Alphabet, Nfa};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::io::{self, Write};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with states, start, accepting and edges")]
struct Automaton {
    states: usize,
    start: usize,
    accepting: Vec<usize>,
    edges: Vec<Edge>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an edge: an object with from, to and on")]
struct Edge {
    from: usize,
    to: usize,
    /// It must be written even for ε, so that a forgotten label is an error.
    #[serde(deserialize_with = "Option::deserialize")]
    on: Option<Vec<Label>>,
}

#[derive(Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = "`on` holds ranges of code points such as [97, 122], or symbol names as strings"
)]
enum Label {
    Range(u32, u32),
    Symbol(String),
}

pub enum JsonError {
    /// The text is no automaton; the line counts from 1, and the column in bytes from 1.
    Syntax {
        line: usize,
        column: usize,
        cause: String,
    },
    Content(String),
}

/// Ranges are characters of `ranged`, which is text or bytes.
pub fn read(text: &str, ranged: Alphabet) -> Result<Nfa, JsonError> {
    let automaton: Automaton = serde_json::from_str(text).map_err(|error| {
        let message = error.to_string();
        let cause =
            message.rsplit_once(" at line ").map_or(&message[..], |parts| parts.0).to_owned();
        JsonError::Syntax { line: error.line().max(1), column: error.column(), cause }
    })?;
    let labels = || automaton.edges.iter().flat_map(|edge| edge.on.iter().flatten());
    let names = labels().filter_map(|label| {
        if let Label::Symbol(name) = label { Some(name.clone()) } else { None }
    });
    let names: Vec<_> = names.collect::<BTreeSet<_>>().into_iter().collect();
    if !names.is_empty() && labels().any(|label| matches!(label, Label::Range(..))) {
        return Err(JsonError::Content(
            "the edges mix ranges with symbol names\nhelp: use one kind throughout".to_owned(),
        ));
    }
    let range = |label: &Label| match label {
        Label::Range(low, high) => *low..=*high,
        Label::Symbol(name) => {
            let symbol = names.partition_point(|other| other < name) as u32;
            symbol..=symbol
        }
    };
    let edge = |edge: &Edge| {
        (edge.from, edge.on.as_ref().map(|labels| labels.iter().map(range).collect()), edge.to)
    };
    let edges: Vec<_> = automaton.edges.iter().map(edge).collect();
    let alphabet = if names.is_empty() { ranged } else { Alphabet::Symbols(names) };
    Nfa::new(alphabet, automaton.states, automaton.start, &automaton.accepting, &edges)
        .map_err(|error| JsonError::Content(error.to_string()))
}

/// One edge a line, so that versions of an automaton can be compared as text.
pub fn write(nfa: &Nfa, out: &mut dyn Write) -> io::Result<()> {
    let labels = |ranges: Vec<std::ops::RangeInclusive<u32>>| match nfa.alphabet() {
        Alphabet::Symbols(names) => {
            ranges.into_iter().flatten().map(|c| Label::Symbol(names[c as usize].clone())).collect()
        }
        _ => ranges.iter().map(|range| Label::Range(*range.start(), *range.end())).collect(),
    };
    let (states, start) = (nfa.state_count(), nfa.start());
    let accepting: Vec<_> = (0..states).filter(|&state| nfa.is_accepting(state)).collect();
    write!(
        out,
        r#"{{"states": {states}, "start": {start}, "accepting": {accepting:?}, "edges": ["#
    )?;
    let mut line = Vec::new();
    for (number, (from, on, to)) in nfa.transitions().enumerate() {
        line.clear();
        line.extend_from_slice(if number == 0 { b"\n  " } else { b",\n  " });
        serde_json::to_writer(&mut line, &Edge { from, to, on: on.map(labels) })?;
        out.write_all(&line)?;
    }
    writeln!(out, "\n]}}")
}
