//! What the user can choose about a matcher.

use super::{Optimize, Shape, Style};
use crate::DEFAULT_STATE_LIMIT;

/// The kind of automaton that generated code runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The minimal DFA.
    #[default]
    Dfa,
    /// A bit-parallel ε-free NFA, for plain patterns whose DFA is too large.
    Nfa,
}

/// The options of `#[dfa(…)]`. Start from `Options::default()` and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// What the code is chosen for.
    pub optimize: Optimize,
    /// Overrides the planner's choice for a DFA.
    pub shape: Option<Shape>,
    /// The most states that a DFA may have before it is minimised.
    pub state_limit: usize,
    /// Whether to accept a pattern that matches nothing.
    pub allow_empty: bool,
    /// The kind of automaton.
    pub engine: Engine,
    /// Whether the code may use vector instructions, and so `unsafe`, and need not be `const`.
    pub simd: bool,
    is_engine_pinned: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            optimize: Optimize::Speed,
            shape: None,
            state_limit: DEFAULT_STATE_LIMIT,
            allow_empty: false,
            engine: Engine::Dfa,
            simd: false,
            is_engine_pinned: false,
        }
    }
}

/// The user's choice of engine, in full. `Engine::Dfa` is also the default, so it cannot say that
/// the user asked for it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Engines {
    /// An item that searches may have an NFA where its DFA is too large.
    Either,
    Only(Engine),
}

impl Options {
    /// Sets `engine`. Unlike the default, `Engine::Dfa` then rules out any NFA.
    #[doc(hidden)]
    pub fn pin_engine(&mut self, engine: Engine) {
        (self.engine, self.is_engine_pinned) = (engine, true);
    }

    /// These options, without any request for an NFA.
    pub(crate) fn preferring_dfa(&self) -> Self {
        Self {
            engine: Engine::Dfa,
            is_engine_pinned: self.is_engine_pinned && self.engine == Engine::Dfa,
            ..self.clone()
        }
    }

    pub(crate) fn engines(&self) -> Engines {
        if self.is_engine_pinned || self.engine == Engine::Nfa {
            Engines::Only(self.engine)
        } else {
            Engines::Either
        }
    }

    pub(crate) fn style(&self) -> Style {
        Style { optimize: self.optimize, shape: self.shape, simd: self.simd }
    }
}
