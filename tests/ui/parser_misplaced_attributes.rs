use regex_automata_macro::FromPattern;

#[derive(FromPattern)]
struct NoPattern(String);

#[derive(FromPattern)]
#[regex_dfa("a")]
enum OnTheEnum {
    A,
}

#[derive(FromPattern)]
enum NoVariant {}

#[derive(FromPattern)]
#[dfa(captures)]
enum Options {
    Forgotten,
    #[regex_dfa("a", str::len)]
    Callback(usize),
    #[regex_dfa("b")]
    Radix(#[dfa(radix = 37)] u8),
    #[regex_dfa("c")]
    Float(#[dfa(radix = 2)] f32),
    #[regex_dfa("d")]
    Both(#[dfa(radix = 2, with = str::len)] usize),
}

#[derive(FromPattern)]
#[dfa(newtype)]
#[regex_dfa("[0-9]+")]
struct Number(u32);

fn main() {}
