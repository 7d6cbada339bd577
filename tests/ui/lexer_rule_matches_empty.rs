#[derive(regex_automata_macro::Lexer)]
#[lexer(skip = " *")]
enum Token {
    #[regex_dfa("[0-9]*")]
    Number,
}

fn main() {}
