#[derive(regex_automata_macro::Lexer)]
#[lexer(skpi = " ", modes(Code))]
enum Token {
    #[token("a", priorty = 1)]
    A,
    #[token("b", enter = Cod)]
    B,
    #[token("c", ignore(case))]
    C,
}

fn main() {}
