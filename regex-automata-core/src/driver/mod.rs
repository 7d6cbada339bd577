//! From a pattern, and what is wanted of it, to a plan. Each function is a flat list of passes.
//! Only these call `construct`, and only `codegen` calls these.

mod automata;
pub(crate) mod lexer;
pub(crate) mod matcher;
pub(crate) mod parser;
mod search;
pub(crate) mod set;
pub(crate) mod watcher;
