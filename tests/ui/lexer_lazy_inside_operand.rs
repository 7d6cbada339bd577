#[derive(regex_automata_macro::Lexer)]
enum Token {
    #[regex_dfa("(?o) a.*?b - ab")]
    A,
}

fn main() {}
