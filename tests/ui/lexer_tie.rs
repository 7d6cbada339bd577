#[derive(regex_automata_macro::Lexer)]
enum Token {
    #[regex_dfa("[a-f]+")]
    Word,
    #[regex_dfa("[0-9a-c]{2}")]
    Byte,
}

fn main() {}
