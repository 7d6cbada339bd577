//! `#[derive(Lexer)]`, compiled and run.

#[path = "../support/expr.rs"]
mod expr;

mod features;
mod naive;
mod steps;
