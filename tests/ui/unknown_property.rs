regex_automata_macro::regex_dfa! {
    fn a(&str) = r"\p{Greak}";
}

fn main() {}
