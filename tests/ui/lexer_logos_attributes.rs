#[derive(regex_automata_macro::Lexer)]
#[logos(skip " ", skip "_", extras = usize, error = u8)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("1", |lex| lex.extras)]
    One(usize),
    #[error]
    Error,
}

fn main() {}
