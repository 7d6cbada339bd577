use regex_automata_macro::regex_dfa;

fn main() {
    let _ = regex_dfa!();
    let _ = regex_dfa!(42)("a");
    let _ = regex_dfa!(format!("a"))("a");
    let _ = regex_dfa!(let a = "a"; patterns::DIGITS)(b"a");
    let _ = regex_dfa!(concat!("a", DIGITS))("a");
    let _ = regex_dfa!(concat!("a", b"b"))("a");
    let _ = regex_dfa!("a", size)("a");
}
