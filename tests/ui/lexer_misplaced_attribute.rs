#[derive(regex_automata_macro::Lexer)]
#[token("a")]
enum Token {
    #[lexer(skip = " ")]
    A,
    B(#[token("b")] u8),
    #[token("c")]
    C { c: u8 },
}

fn main() {}
