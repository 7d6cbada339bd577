//! Terms to machines. `explore` is the one construction; the others say what a state holds.

#[cfg(feature = "codegen")]
mod conditions;
#[cfg(feature = "codegen")]
mod doubts;
#[cfg(feature = "codegen")]
mod emptiness;
mod explore;
#[cfg(feature = "codegen")]
mod match_ends;
mod prober;
#[cfg(feature = "codegen")]
pub(crate) mod program;
#[cfg(feature = "codegen")]
pub(crate) mod rules;
#[cfg(feature = "codegen")]
pub(crate) mod sets;
#[cfg(feature = "codegen")]
pub(crate) mod tagged;
mod warnings;
pub(crate) mod whole;

#[cfg(feature = "codegen")]
pub(crate) use match_ends::search_machine;
