enum Fault {}

#[derive(regex_automata_macro::Lexer)]
#[lexer(own_error = Fault)]
enum Token {
    #[token("a", |_| true)]
    A,
}

fn main() {}
