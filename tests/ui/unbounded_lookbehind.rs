regex_automata_macro::regex_dfa! {
    fn a(&str) = r"(?<=a+)b";
}

fn main() {}
