#![deny(warnings)]

#[derive(regex_automata_macro::Lexer)]
#[lexer(skip = r"#.*?\n?")]
pub enum Token {
    #[regex_dfa(r"/\*.*?\*/")]
    Comment,
}

#[derive(regex_automata_macro::Lexer)]
#[allow(deprecated)]
pub enum Silenced {
    #[regex_dfa("a+?")]
    A,
}

fn main() {}
