regex_automata_macro::regex_dfa! {
    fn a(&str) = r"[ab]*a[ab]{30}";
}

fn main() {}
