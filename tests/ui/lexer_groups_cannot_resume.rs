use regex_automata_macro::Lexer;

#[derive(Lexer)]
enum Token<'a> {
    #[regex_dfa("(?:(?<=#)(a))?[a-z]+", group = 1)]
    Word(Option<&'a str>),
}

fn main() {
    let _ = Token::lexer("#").resume("ab");
}
