regex_automata_macro::regex_dfa! {
    #[dfa(captures)]
    struct A(&str) = "(?<year>[0-9]+)";
}

fn main() {
    A::captures("1").unwrap().yaer;
}
