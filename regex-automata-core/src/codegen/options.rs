//! What the user can choose about a matcher, and the engine that those choices lead to.

use crate::diagnostic::{Error, Fault};
use crate::plan::bit_parallel::BitParallel;
use crate::plan::validator::Validator;
use crate::plan::{Optimize, Shape, Style};
use crate::{DEFAULT_STATE_LIMIT, Pattern, emit};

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
}

impl Default for Options {
    fn default() -> Self {
        Self {
            optimize: Optimize::Speed,
            shape: None,
            state_limit: DEFAULT_STATE_LIMIT,
            allow_empty: false,
            engine: Engine::Dfa,
        }
    }
}

impl Options {
    pub(super) fn style(&self) -> Style {
        Style { optimize: self.optimize, shape: self.shape }
    }

    /// Plans the matcher for whole inputs. `may_use_nfa` says whether to suggest that engine.
    pub(super) fn plan(&self, pattern: &Pattern, may_use_nfa: bool) -> Result<emit::Engine, Error> {
        let engine = match self.engine {
            Engine::Nfa => emit::Engine::Nfa(BitParallel::new(pattern, self.style())?),
            Engine::Dfa => {
                let dfa = pattern.to_dfa_within(self.state_limit).map_err(|mut error| {
                    if let Fault::TooManyStates { fits_nfa, .. } = &mut *error.fault {
                        *fits_nfa = may_use_nfa && BitParallel::admits(pattern);
                    }
                    error
                })?;
                emit::Engine::Dfa(Validator::new(&dfa, self.style()))
            }
        };
        Ok(engine)
    }
}
