//! `#[derive(FromPattern)]`, and the groups of a lexer's rules, compiled and run.

mod engines;
mod errors;
mod integers;
mod lexers;
mod oracle;
mod types;
