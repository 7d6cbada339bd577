#![deny(deprecated)]
regex_automata_macro::regex_dfa! {
    enum Route(&str) { User = "/u/[a-z]+", Me = "/u/me", Id = "/u/[0-9]+", Short = "/u/[a-z0-9]", Any = "/u/.+" }
    #[dfa(find)]
    enum Line(&str) { Error = "error", Disk = "disk error [0-9]", Late = "err" }
}

fn main() {}
