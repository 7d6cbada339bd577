use regex_automata_macro::FromPattern;

#[deny(deprecated)]
mod checked {
    #[derive(super::FromPattern)]
    #[regex_dfa(r"(?<count>\d+) (?<size>[0-9]*) (?<colour>[0-9a-f]+) (?<fine>-?[0-9]+)")]
    struct Loose {
        count: u32,
        size: u32,
        colour: u32,
        fine: u32,
    }

    #[derive(super::FromPattern)]
    #[allow(deprecated)]
    #[regex_dfa(r"\d+")]
    struct Meant(u32);
}

fn main() {}
