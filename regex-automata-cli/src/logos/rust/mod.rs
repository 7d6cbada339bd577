//! The code around the lexers. Types are known only as far as declarations state them, and a use of
//! logos that no rule here converts gets a note.

mod constructors;
mod filters;
mod imports;
mod members;
mod rewriter;
mod types;
mod usage;
mod values;
mod walk;

pub use rewriter::{Rewriter, Value};
