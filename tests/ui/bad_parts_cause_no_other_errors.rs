use regex_automata_macro::{Lexer, regex_dfa};

regex_dfa! {
    let digit = DIGIT;
    let digits = "(?&digit)+";
    fn is_number(&str) = "-?(?&digits)";
    struct Frame([u8]) = "a";
}

#[derive(Lexer)]
#[lexer(define(digit = DIGIT, letter = "[a-z]"), modes(Code, Text), input = [u8])]
enum Token {
    #[regex_dfa("(?&digit)")]
    Digit,
    #[regex_dfa(b"(?&letter)", push = Txt)]
    Letter,
}

fn main() {
    let _ = is_number("") && Frame::matches(b"") && Token::lexer(b"").pop_mode();
}
