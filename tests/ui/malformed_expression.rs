use regex_automata_macro::regex_dfa;

fn main() {
    let _ = regex_dfa!();
    let _ = regex_dfa!(42)("a");
    let _ = regex_dfa!(concat!("a", "b"))("a");
    let _ = regex_dfa!("a", size)("a");
}
