use regex_automata_macro::Lexer;

#[derive(Lexer)]
enum Token<'a> {
    #[regex_dfa("a(.)", group = 2)]
    NoSuchNumber(&'a str),
    #[regex_dfa("b(?<inner>.)", group = iner)]
    NoSuchName(&'a str),
    #[regex_dfa("c(.)?", group = 1)]
    Optional(&'a str),
    #[regex_dfa("d(.)", group = 1)]
    NoField,
    #[regex_dfa("e(.)", group = 1, with = |lexer| lexer.slice())]
    TakesLexer(&'a str),
    #[regex_dfa("f(.)(.)", |_| ('a', 'b'))]
    Callback(char, char),
    #[regex_dfa("g(?<x>.)")]
    Misnamed { y: char },
}

fn main() {
    let _ = Token::lexer("a").next();
}
