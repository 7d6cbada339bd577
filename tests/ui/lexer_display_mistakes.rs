#[derive(regex_automata_macro::Lexer)]
enum Unasked {
    #[token("a", name = "a letter")]
    Letter,
}

#[derive(regex_automata_macro::Lexer)]
#[lexer(display, skip(" ", name = "a space"))]
enum Twice {
    #[token("a", name = "a letter")]
    #[token("b", name = "another letter")]
    Letter,
}

fn main() {}
