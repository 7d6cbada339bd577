regex_automata_macro::regex_dfa! {
    fn a(&str) = r"日本[a-z";
}

fn main() {}
