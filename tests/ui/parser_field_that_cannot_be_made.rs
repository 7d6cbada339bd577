use regex_automata_macro::FromPattern;

struct Colour;

#[derive(FromPattern)]
#[regex_dfa("([a-z]+) ([0-9]+)")]
struct WithoutFromStr(Colour, u8);

#[derive(FromPattern)]
#[regex_dfa("[0-9]+")]
struct RadixOfNoInteger(#[dfa(radix = 16)] std::num::NonZeroU8);

#[derive(FromPattern)]
#[regex_dfa("[a-z]+")]
struct WrongFunction(#[dfa(with = str::len)] Colour);

#[derive(FromPattern)]
#[dfa(newtype)]
#[regex_dfa("[0-9.]+")]
struct NoText(std::net::Ipv4Addr);

fn main() {}
