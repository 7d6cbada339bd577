regex_automata_macro::regex_dfa! {
    fn a(&[u8]) = r"(?u:\b)a";
}

fn main() {}
