regex_automata_macro::regex_dfa! {
    let digit = "[0-9]";
    fn a(&str) = "[(?&digit)_]";
}

fn main() {}
