//! Checks NMEA sentences a byte at a time, lexes commands, and monitors a protocol of events.
#![no_std]
#![no_main]

use core::hint::black_box;
use firmware::print;
use regex_automata_macro::{Lexer, regex_dfa};

#[derive(Clone, Copy)]
enum Event {
    Open,
    Read,
    Close,
    Lock,
    Unlock,
}

regex_dfa! {
    #[dfa(optimize = "size")]
    struct Sentence(&[u8]) = r"(?o) \$ [A-Z]{5} (, [ -~--$*,]*)+ \* [0-9A-F]{2} \r\n & (?s:.{0,82})";

    #[dfa(optimize = "size")]
    struct Session(&[Event]) = "(Open Read* Close) ^ (Lock Unlock)*";
}

#[derive(Lexer)]
#[lexer(input = &[u8], optimize = "size", skip = " +")]
enum Command {
    #[token("open", |_| Event::Open, ignore_case)]
    #[token("read", |_| Event::Read, ignore_case)]
    #[token("close", |_| Event::Close, ignore_case)]
    #[token("lock", |_| Event::Lock, ignore_case)]
    #[token("unlock", |_| Event::Unlock, ignore_case)]
    Do(Event),
    #[regex_dfa("#[0-9]+")]
    Channel,
}

/// Stands in for a UART.
const RECEIVED: &[u8] =
    b"$GPGLL,5107.00,N,11402.29,W,083015,A*3E\r\n$GPgll,1*00\r\n$GPZDA,083016,,*6\r\n";
const SCRIPTS: [&str; 4] =
    ["open #1 LOCK read close unlock", "open lock lock", "open read", "open ?"];

fn check_sentences(received: &[u8]) {
    let mut sentence = Sentence::new();
    for &byte in received {
        sentence.feed(&[byte]);
        if byte == b'\n' {
            print(&[
                "sentence: ",
                if sentence.is_accepting() { "well formed" } else { "malformed" },
            ]);
            sentence = Sentence::new();
        }
    }
}

fn run_script(script: &str) {
    let mut session = Session::new();
    for command in Command::lexer(script.as_bytes()) {
        match command {
            Ok(Command::Do(event)) if session.allows(&event) => session.feed(&[event]),
            Ok(Command::Do(_)) => {
                print(&[script, ": out of order"]);
                return session.expected().for_each(|name| print(&["  expected ", name]));
            }
            Ok(Command::Channel) => {}
            Err(_) => return print(&[script, ": unknown command"]),
        }
    }
    print(&[script, if session.is_accepting() { ": done" } else { ": unfinished" }]);
}

#[cortex_m_rt::entry]
fn main() -> ! {
    check_sentences(black_box(RECEIVED));
    black_box(SCRIPTS).into_iter().for_each(run_script);
    firmware::exit(true)
}
