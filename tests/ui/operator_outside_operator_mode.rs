// A warning is visible to this test only as an error.
#![deny(deprecated)]

fn main() {
    regex_automata_macro::regex_dfa!("[a-z]+ - if")("a");
    regex_automata_macro::regex_dfa!(".*a & b.*")("a");
}
