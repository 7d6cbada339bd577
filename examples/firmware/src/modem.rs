//! A driver for a modem that speaks AT commands. A watcher finds the frames among the bytes that
//! arrive, and a derived enum parses them. It depends on no hardware, so it can be copied as it is.

use regex_automata_macro::{FromPattern, regex_dfa};

regex_dfa! {
    /// All else is passed over: noise, blank lines, and the echo of a command.
    #[dfa(find, stream, optimize = "size")]
    enum Frame(&[u8]) {
        Line = r"(?m)^(\+[ -~]+|OK|ERROR)\r\n",
        // No line break follows it.
        Prompt = r"(?m)^> ",
    }
}

#[derive(FromPattern)]
#[dfa(input = &[u8], optimize = "size")]
pub enum Reply<'a> {
    #[regex_dfa("OK")]
    Done,
    #[regex_dfa(r"ERROR|\+CM[ES] ERROR: ([0-9]+)")]
    Failed(Option<u16>),
    #[regex_dfa(r"\+CSQ: (?<strength>[0-9]+),[0-9]+")]
    Signal { strength: u8 },
    #[regex_dfa(r#"\+COPS: [0-4],[0-2],"(?<name>[^"]*)""#)]
    Operator { name: &'a [u8] },
    #[regex_dfa(r#"\+CREG: [15],"(?<area>[0-9A-F]{4})""#)]
    Registered {
        #[dfa(radix = 16)]
        area: u16,
    },
}

pub enum Event<'a> {
    Reply(Reply<'a>),
    /// The modem waits for the text of a message.
    Prompt,
    /// A line that is no `Reply`.
    Unknown(&'a [u8]),
    /// A line that did not fit in the buffer.
    Overflow,
}

pub struct Modem {
    watcher: FrameWatcher,
    /// A watcher keeps no input, so the current line is kept here.
    line: [u8; 64],
    /// It counts the bytes that did not fit too.
    length: usize,
}

impl Modem {
    pub const fn new() -> Self {
        Self { watcher: Frame::watcher(), line: [0; 64], length: 0 }
    }

    /// Takes the next bytes, however they are cut, and calls `handle` for each frame that they complete.
    pub fn receive(&mut self, mut chunk: &[u8], mut handle: impl FnMut(Event<'_>)) {
        while let Some((frame, end)) = self.watcher.feed(chunk) {
            // The frame's last byte is left out, since a `\n` would begin the next line.
            let Some(([most @ .., _], rest)) = chunk.split_at_checked(end) else { return };
            self.keep(most);
            handle(match frame {
                Frame::Line => self.parse_line(),
                Frame::Prompt => Event::Prompt,
            });
            (chunk, self.length) = (rest, 0);
        }
        self.keep(chunk);
    }

    /// Keeps what follows the last `\n`.
    fn keep(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if let Some(slot) = self.line.get_mut(self.length) {
                *slot = byte;
            }
            self.length = if byte == b'\n' { 0 } else { self.length.saturating_add(1) };
        }
    }

    fn parse_line(&self) -> Event<'_> {
        let Some([line @ .., b'\r']) = self.line.get(..self.length) else { return Event::Overflow };
        Reply::parse(line).map_or(Event::Unknown(line), Event::Reply)
    }
}
