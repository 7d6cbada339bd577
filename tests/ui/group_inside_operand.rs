regex_automata_macro::regex_dfa! {
    #[dfa(captures)]
    struct A(&str) = "(?o) (?<word>[a-z]+) - if";
}

fn main() {}
