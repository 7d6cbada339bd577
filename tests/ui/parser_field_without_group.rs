use regex_automata_macro::FromPattern;

#[derive(FromPattern)]
#[regex_dfa("(?<host>[a-z]+):(?<prot>[0-9]+)")]
struct Misspelt<'a> {
    host: &'a str,
    port: u16,
}

#[derive(FromPattern)]
#[regex_dfa("(?<host>[a-z]+):([0-9]+)")]
struct Unnamed {
    host: String,
    port: u16,
}

const PORT: u16 = match Misspelt::parse("a:1") {
    Ok(address) => address.port,
    Err(_) => panic!(),
};

fn main() {
    let _: Result<Unnamed, UnnamedParseError> = "a:1".parse();
}
