regex_automata_macro::regex_dfa! {
    fn a(&str) = r"(?o) a ~";
}

fn main() {}
