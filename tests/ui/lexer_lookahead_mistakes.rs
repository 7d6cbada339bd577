#[derive(regex_automata_macro::Lexer)]
enum Token {
    #[regex_dfa("[0-9]*(?=px)")]
    MayBeEmpty,
    #[regex_dfa("a(?=bc)")]
    Outrun,
    #[token("ab")]
    Longer,
}

fn main() {}
