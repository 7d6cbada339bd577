use regex_automata_macro::FromPattern;

#[derive(FromPattern)]
enum Shape {
    #[regex_dfa("([0-9]+)x[0-9]+")]
    TooFew(u8, u8),
    #[regex_dfa("([0-9]+)(px|em)")]
    TooMany(u8),
}

fn main() {}
