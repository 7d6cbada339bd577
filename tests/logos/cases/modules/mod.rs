//! A crate whose lexers are reached through aliases, re-exports and globs, from files that never
//! name logos.

#[path = "elsewhere/common.rs"]
mod prelude;
mod reader;
mod syntax;

pub const PIECES: &[&str] = &["a", "0", "7", "999", "<", ">", "#", " "];

pub fn trace(input: &str) -> String {
    reader::read(input)
}
