#[derive(regex_automata_macro::Lexer)]
enum Token {
    #[token("a", |text| text.len())]
    A(u8),
}

fn main() {}
