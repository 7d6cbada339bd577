#[derive(regex_automata_macro::Lexer)]
enum Token {
    #[regex_dfa("[a-z]+(?= *::)")]
    Path,
}

fn main() {}
