#![deny(deprecated)]

regex_automata_macro::regex_dfa! {
    #[dfa(find, captures)]
    struct Huge(&str) = "(a.{0,1000}){9}b.{40}";

    #[allow(deprecated)]
    #[dfa(find, captures)]
    struct Accepted(&str) = "(a.{0,1000}){9}b.{40}";
}

fn main() {}
