//! Derived types as command-line arguments. clap finds their `FromStr`, and prints their errors.

use clap::Parser;
use regex_automata_macro::FromPattern;

#[derive(FromPattern, Clone, Debug, PartialEq)]
#[regex_dfa("(?<width>[0-9]+)x(?<height>[0-9]+)")]
struct Size {
    width: u16,
    height: u16,
}

#[derive(FromPattern, Clone, Debug, PartialEq)]
enum Background {
    #[regex_dfa("none")]
    Clear,
    #[regex_dfa("#([0-9a-fA-F]{6})")]
    Colour(#[dfa(radix = 16)] u32),
}

#[derive(Parser, Debug, PartialEq)]
struct Arguments {
    #[arg(long, default_value = "640x480")]
    size: Size,
    #[arg(long, default_value = "none")]
    background: Background,
}

fn main() {
    let given = Arguments::parse_from(["draw", "--size", "80x24", "--background", "#ff8000"]);
    let size = Size { width: 80, height: 24 };
    assert_eq!(given, Arguments { size, background: Background::Colour(0xff8000) });

    let error = Arguments::try_parse_from(["draw", "--size", "80*24"]).unwrap_err();
    assert!(error.to_string().contains("expected `0`-`9` or `x` at byte 2"));

    println!("{:?}", Arguments::parse());
}
