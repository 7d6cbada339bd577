#[derive(regex_automata_macro::Lexer)]
struct Token;

fn main() {}
