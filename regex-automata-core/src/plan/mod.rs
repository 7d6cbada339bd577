//! Machine to plan: which shape the code takes and which tables it has, as plain data.
//!
//! Every choice depends on the automaton's structure alone. `docs/performance.md` states the rules.

pub(crate) mod backtracker;
pub(crate) mod bit_streams;
pub(crate) mod byte_set;
pub(crate) mod captures;
pub(crate) mod classifier;
pub(crate) mod direct;
pub(crate) mod edges;
pub(crate) mod expected;
pub(crate) mod explain;
pub(crate) mod form;
mod hash;
pub(crate) mod keywords;
pub(crate) mod lanes;
pub(crate) mod layout;
pub(crate) mod lengths;
pub(crate) mod lexer;
pub(crate) mod literal;
pub(crate) mod matcher;
pub(crate) mod memo;
pub(crate) mod moves;
pub(crate) mod nfa;
pub(crate) mod options;
pub(crate) mod parser;
pub(crate) mod prefilter;
mod purpose;
pub(crate) mod runs;
pub(crate) mod scanner;
pub(crate) mod search;
pub(crate) mod set;
mod slowness;
pub(crate) mod speculation;
pub(crate) mod starts;
pub(crate) mod transitions;
pub(crate) mod unicode;
pub(crate) mod validator;
pub(crate) mod watcher;
pub(crate) mod whole;

use crate::Alphabet;

/// What items must have in common to share their helpers.
#[derive(Clone, PartialEq)]
pub(crate) struct Target {
    /// What the user passes, and the units in which the automata read it.
    pub(crate) input: Alphabet,
    pub(crate) units: Alphabet,
    pub(crate) is_small: bool,
    pub(crate) simd: bool,
}

impl Target {
    pub(crate) fn new(input: &Alphabet, units: &Alphabet, style: Style) -> Self {
        Self {
            input: input.clone(),
            units: units.clone(),
            is_small: style.is_small(),
            simd: style.simd,
        }
    }
}

/// What the code is chosen for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Optimize {
    /// The least time.
    #[default]
    Speed,
    /// The least code and data.
    Size,
}

/// A form of code that overrides the planner's choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shape {
    /// A `match` on the state.
    Match,
    /// A table of transitions.
    Table,
}

/// The user's wishes for the code.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub(crate) optimize: Optimize,
    pub(crate) shape: Option<Shape>,
    pub(crate) simd: bool,
}

impl Style {
    pub(crate) fn is_small(self) -> bool {
        self.optimize == Optimize::Size
    }
}

/// The bytes that an entry takes in a table whose largest value is `max`.
pub(crate) fn entry_width(max: usize) -> usize {
    match max {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}
