regex_automata_macro::regex_dfa! {
    fn a(&str) = r"((a{1000}){1000}){1000}";
}

fn main() {}
