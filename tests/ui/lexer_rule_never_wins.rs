#[derive(regex_automata_macro::Lexer)]
enum Token {
    #[regex_dfa("[a-z]+", priority = 1)]
    Word,
    #[token("if")]
    If,
}

fn main() {}
