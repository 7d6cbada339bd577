use regex_automata_macro::Lexer;

#[deny(deprecated)]
mod checked {
    #[derive(super::Lexer)]
    enum Token<'a> {
        #[regex_dfa("'(?<inside>[a-z]*)'")]
        Ignored(&'a str),
        #[regex_dfa("<(?<inside>[a-z]*)>", group = 0)]
        Meant(&'a str),
        #[regex_dfa("#(?<inside>[a-z]*)")]
        NoField,
    }
}

fn main() {}
