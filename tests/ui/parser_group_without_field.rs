use regex_automata_macro::FromPattern;

#[derive(FromPattern)]
#[regex_dfa("(?<host>[a-z]+):(?<port>[0-9]+)")]
struct Address {
    host: String,
}

#[derive(FromPattern)]
#[dfa(newtype, define(user = "(?<user>[a-z]+)"))]
#[regex_dfa("@(?&user)")]
struct Handle(String);

fn main() {
    let _ = Handle::try_from(String::new()).map(|handle| handle.as_str().len());
}
