//! Terms to machines. `explore` is the one construction; the others say what a state holds.

mod explore;
mod findings;
#[cfg(feature = "codegen")]
pub(crate) mod rules;
#[cfg(feature = "codegen")]
mod scan;
#[cfg(feature = "codegen")]
pub(crate) mod tagged;
mod whole;

#[cfg(feature = "codegen")]
pub(crate) use scan::search_machine;
