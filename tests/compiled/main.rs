//! The output of `regex_dfa!`, compiled and run.

#[path = "../support/expr.rs"]
mod expr;
#[path = "../support/walks.rs"]
mod walks;

mod events;
mod forms;
mod lookaround;
mod oracle;
mod search;
mod shapes;
mod streams;
