#![doc = include_str!("../README.md")]

#[cfg(feature = "codegen")]
pub mod codegen;
#[cfg(feature = "codegen")]
mod driver;
#[cfg(feature = "codegen")]
mod plan;
#[cfg(feature = "codegen")]
mod render;

#[cfg(feature = "codegen")]
use regex_automata_base::{automaton, construct, diagnostic, limits, support, syntax, term};

#[doc(inline)]
pub use regex_automata_base::{
    Alphabet, DEFAULT_STATE_LIMIT, Definitions, Dfa, Error, ErrorKind, Pattern, Warning,
};
#[cfg(feature = "toolbox")]
#[doc(inline)]
pub use regex_automata_base::{Comparison, Nfa, OnDemand, Reduction, Relation, Transition};
