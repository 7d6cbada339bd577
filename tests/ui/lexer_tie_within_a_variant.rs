#[derive(regex_automata_macro::Lexer)]
#[lexer(modes(Code))]
enum Token {
    #[regex_dfa("[a\t]")]
    #[regex_dfa("[b\t]", |_| true)]
    Called,
    #[regex_dfa("[c\x01]")]
    #[regex_dfa("[d\x01]", push = Code)]
    Switched,
}

fn main() {}
