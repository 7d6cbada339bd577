regex_automata_macro::regex_dfa! {
    fn a(&str) = r"\p{Grek}";
}

fn main() {}
