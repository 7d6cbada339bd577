//! Runs the driver in `modem.rs` on what a modem might send, in the uneven chunks of a DMA channel.
#![no_std]
#![no_main]

mod modem;

use core::hint::black_box;
use firmware::{Decimal, print};
use modem::{Event, Modem, Reply};

/// Stands in for the UART. It has noise from the power-up, a number that is too large, a reply that
/// the driver does not know, and one that is longer than its buffer.
const RECEIVED: &[u8] =
    b"\xFF\x00\xF8\r\n+CSQ: 17,99\r\n\r\nOK\r\nAT+COPS?\r\r\n+COPS: 0,0,\"Example Net\"\r\n\
    \r\n+CREG: 1,\"00C3\"\r\n\r\n+CSQ: 300,0\r\n\r\n+QIND: SMS DONE\r\n\
    \r\n+CUSD: 0,\"Your balance is 12.50, and it is good until the end of next month\"\r\n\
    \r\n+CME ERROR: 30\r\n\r\n> \r\nERROR\r\n";
const CHUNK_LENGTHS: [usize; 6] = [7, 1, 32, 3, 64, 12];

fn show(event: Event<'_>) {
    let number = |name: &[u8], value: u32| print(&[name, Decimal::new(value).as_bytes()]);
    match event {
        Event::Reply(Reply::Done) => print(&[b"done"]),
        Event::Reply(Reply::Failed(None)) => print(&[b"failed"]),
        Event::Reply(Reply::Failed(Some(code))) => number(b"failed with code ", code.into()),
        Event::Reply(Reply::Signal { strength }) => number(b"signal ", strength.into()),
        Event::Reply(Reply::Operator { name }) => print(&[b"operator ", name]),
        Event::Reply(Reply::Registered { area }) => number(b"registered in area ", area.into()),
        Event::Prompt => print(&[b"ready for a message"]),
        Event::Unknown(line) => print(&[b"not understood: ", line]),
        Event::Overflow => print(&[b"too long"]),
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut modem, mut rest) = (Modem::new(), black_box(RECEIVED));
    for length in CHUNK_LENGTHS.into_iter().cycle() {
        let Some((chunk, later)) = rest.split_at_checked(length) else { break };
        modem.receive(chunk, show);
        rest = later;
    }
    modem.receive(rest, show);
    firmware::exit(true)
}
