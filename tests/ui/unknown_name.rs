regex_automata_macro::regex_dfa! {
    let octet = "[0-9]+";
    fn a(&str) = "(?&octte)";
    fn b(&str) = "(?&word)";
}

fn main() {}
