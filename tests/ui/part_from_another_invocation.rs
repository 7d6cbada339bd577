regex_automata_macro::regex_dfa! {
    let digits = "[0-9]+";
    fn is_number(&str) = "(?&digits)";
}

regex_automata_macro::regex_dfa! {
    fn is_range(&str) = "(?&digits)-[0-9]+";
}

fn main() {}
