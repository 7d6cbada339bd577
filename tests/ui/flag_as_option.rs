use regex_automata_macro::{FromPattern, Lexer, regex_dfa};

regex_dfa! {
    #[dfa(case_insensitive)]
    fn a(&str) = "a";
    #[dfa(find, multi_line = true, dot_matches_new_line, unicode(false))]
    struct B(&str) = "^b.$";
}

#[derive(Lexer)]
enum Token {
    #[regex_dfa("c+", case_insensitive = true)]
    C,
}

#[derive(FromPattern)]
#[regex_dfa("d")]
#[dfa(ignore_case)]
struct D;

fn main() {}
