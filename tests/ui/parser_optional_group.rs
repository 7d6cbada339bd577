use regex_automata_macro::FromPattern;

#[derive(FromPattern)]
#[regex_dfa("(?<host>[a-z]+)(?::(?<port>[0-9]+))?")]
struct Address {
    host: String,
    port: u16,
}

#[derive(FromPattern)]
#[regex_dfa("any|([0-9.]+)")]
struct Host(std::net::Ipv4Addr);

type Mask = u8;

#[derive(FromPattern)]
#[regex_dfa("([01]+)?")]
struct Bits(#[dfa(radix = 2)] Mask);

fn main() {}
