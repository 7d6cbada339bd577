enum Event {
    Open,
    Close,
}

regex_automata_macro::regex_dfa! {
    struct Session(&[Event]) = "Opne Close";
}

fn main() {}
