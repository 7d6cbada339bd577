regex_automata_macro::regex_dfa! {
    #[dfa(find, engine = "dfa", state_limit = 500)]
    struct Insists(&str) = "[a-z]{0,9}key[a-z]{0,9}=";
    #[dfa(find, state_limit = 500)]
    fn with_operator(&str) = "(?o) .* a .{12} c - a+ c";
    #[dfa(captures)]
    fn with_groups(&str) = "(a)";
}

fn main() {}
