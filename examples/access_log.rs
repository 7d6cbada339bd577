//! Reads each line of a web server's log into a struct, and adds up the bytes that were sent.
//! Give it the path of a log in the Common Log Format, or nothing for a sample.

use regex_automata_macro::FromPattern;
use std::net::IpAddr;

#[derive(FromPattern, Clone, Copy, Debug, PartialEq)]
enum Method {
    #[regex_dfa("GET|HEAD")]
    Read,
    #[regex_dfa("POST|PUT|PATCH|DELETE")]
    Write,
}

#[derive(FromPattern, Debug, PartialEq)]
#[dfa(define(request = "(?<method>[A-Z]+) (?<path>[^ ]+) HTTP/[0-9.]+"))]
#[regex_dfa(
    r#"(?<client>[^ ]+) [^\[]+\[[^\]]+\] "(?&request)" (?<status>[0-9]{3}) (?:(?<size>[0-9]+)|-)"#
)]
struct Entry<'a> {
    client: IpAddr,
    method: Method,
    path: &'a str,
    status: u16,
    size: Option<u64>,
}

const SAMPLE: &str = r#"192.0.2.7 - ada [10/Oct/2024:13:55:36 +0200] "GET /index.html HTTP/1.1" 200 2326
2001:db8::1 - - [10/Oct/2024:13:55:41 +0200] "PUT /notes HTTP/2" 204 -
192.0.2.7 - - [10/Oct/2024:13:56:02 +0200] "BREW /pot HTTP/1.1" 418 12
192.0.2.9 - - [10/Oct/2024:13:56:19 +0200] "GET / HTTP/1.1" 2OO 512"#;

fn main() -> std::io::Result<()> {
    let log = std::env::args().nth(1).map_or(Ok(SAMPLE.to_owned()), std::fs::read_to_string)?;
    let mut sent = 0;
    for (number, line) in (1..).zip(log.lines()) {
        match Entry::parse(line) {
            Ok(Entry { client, method, path, status, size }) => {
                println!("{client} {method:?} {path}: {status}");
                sent += u128::from(size.unwrap_or(0));
            }
            Err(error) => println!("line {number}: {error}"),
        }
    }
    println!("{sent} bytes were sent");
    assert!(log != SAMPLE || sent == 2326);
    Ok(())
}
