//! `#[derive(Lexer)]`, compiled and run.

#[path = "../support/expr.rs"]
mod expr;
#[path = "../support/programs.rs"]
mod programs;

mod callbacks;
mod chunks;
mod end_of_input;
mod features;
mod generics;
mod lookbehind;
mod naive;
mod names;
mod options;
mod recovery;
mod steps;
mod syntax;
