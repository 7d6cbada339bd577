//! A rule that reads far from each `<`, and fails. logos takes minutes to build the bounded one.

use regex_automata_macro::Lexer;

#[derive(Lexer)]
pub enum Bounded {
    #[regex_dfa("<[^>]{0,2000}>")]
    Tag,
    #[token("<")]
    Less,
}

#[derive(Lexer)]
pub enum Unbounded {
    #[regex_dfa("<[^>]*>")]
    Tag,
    #[token("<")]
    Less,
}
