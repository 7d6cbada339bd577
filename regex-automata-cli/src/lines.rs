//! The one place that reads files: it finds their encoding, and yields their lines as they arrive.

use crate::failure::Failure;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Raw,
    Utf8,
    Utf16(ByteOrder),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    fn unit(self, pair: [u8; 2]) -> u16 {
        if self == Self::Little { u16::from_le_bytes(pair) } else { u16::from_be_bytes(pair) }
    }
}

pub struct Lines {
    pub name: String,
    input: BufReader<Box<dyn Read>>,
    encoding: Encoding,
    number: usize,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_return: bool,
}

impl Lines {
    /// With `raw`, nothing is decoded and only LF ends a line.
    pub fn open(path: &Path, raw: bool) -> Result<Self, Failure> {
        let is_stdin = path == Path::new("-");
        let name = if is_stdin { "standard input".to_owned() } else { path.display().to_string() };
        let unreadable = |error| unreadable(&name, &error);
        let mut input: Box<dyn Read> = if is_stdin {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(path).map_err(unreadable)?)
        };
        // A byte at a time, so that a short first line on a pipe is not held back.
        let mut head = Vec::new();
        while !raw
            && head.len() < 4
            && !head.ends_with(b"\n")
            && input.by_ref().take(1).read_to_end(&mut head).map_err(unreadable)? == 1
        {}
        let (encoding, mark) = match head[..] {
            _ if raw => (Encoding::Raw, 0),
            [0xFF, 0xFE, 0, 0] | [0, 0, 0xFE, 0xFF] | [1..=255, 0, 0, 0] | [0, 0, 0, 1..=255] => {
                return Err(Failure::General(format!("{name} is UTF-32\nhelp: save it as UTF-8")));
            }
            [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
            [0xFF, 0xFE, ..] => (Encoding::Utf16(ByteOrder::Little), 2),
            [0xFE, 0xFF, ..] => (Encoding::Utf16(ByteOrder::Big), 2),
            // Without a mark, zeros in every other byte give UTF-16 away.
            [1..=255, 0, 1..=255, 0] | [1..=255, 0, b'\n'] => {
                (Encoding::Utf16(ByteOrder::Little), 0)
            }
            [0, 1..=255, 0, 1..=255] | [0, b'\n'] => (Encoding::Utf16(ByteOrder::Big), 0),
            _ => (Encoding::Utf8, 0),
        };
        let input = BufReader::with_capacity(
            1 << 16,
            Box::new(Cursor::new(head.split_off(mark)).chain(input)) as Box<dyn Read>,
        );
        Ok(Self { name, input, encoding, number: 0, after_return: false })
    }

    /// The whole file, with LF between its lines.
    pub fn into_text(mut self) -> Result<String, Failure> {
        let mut lines = Vec::new();
        while let Some(line) = self.next(&mut || Ok(()))? {
            lines.push(String::from_utf8_lossy(&line).into_owned());
        }
        Ok(lines.join("\n"))
    }

    /// The next line without its ending; UTF-8 unless raw. `before_waiting` runs before each read
    /// that may block.
    pub fn next(
        &mut self,
        before_waiting: &mut dyn FnMut() -> io::Result<()>,
    ) -> Result<Option<Vec<u8>>, Failure> {
        self.number += 1;
        let mut line = Vec::new();
        loop {
            if self.input.buffer().is_empty() {
                before_waiting()?;
            }
            let available =
                self.input.fill_buf().map_err(|error| unreadable(&self.name, &error))?;
            if available.is_empty() {
                return if line.is_empty() { Ok(None) } else { self.decode(line).map(Some) };
            }
            // A unit that ends a line has one of these bytes, but in UTF-16 it may be half of another.
            let unit = if let Encoding::Utf16(_) = self.encoding { 2 } else { 1 };
            let found = available.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let taken =
                if line.len() % unit == 1 { 1 } else { found.map_or(available.len(), |at| at + 1) };
            line.extend_from_slice(&available[..taken]);
            self.input.consume(taken);
            let last = match (self.encoding, &line[..]) {
                (Encoding::Utf16(order), &[.., a, b]) if line.len() % 2 == 0 => order.unit([a, b]),
                (Encoding::Utf8 | Encoding::Raw, &[.., byte]) => byte.into(),
                _ => continue,
            };
            if last == 0x0A || (last == 0x0D && self.encoding != Encoding::Raw) {
                line.truncate(line.len() - unit);
                let completes_crlf = std::mem::replace(&mut self.after_return, last == 0x0D)
                    && last == 0x0A
                    && line.is_empty();
                if !completes_crlf {
                    return self.decode(line).map(Some);
                }
            }
        }
    }

    fn decode(&self, line: Vec<u8>) -> Result<Vec<u8>, Failure> {
        let message = match self.encoding {
            Encoding::Raw => return Ok(line),
            Encoding::Utf8 => match std::str::from_utf8(&line) {
                Ok(_) => return Ok(line),
                Err(error) => format!(
                    "this line is not UTF-8: byte {} is {:#04X}\nhelp: save the file as UTF-8; `match --bytes` reads raw bytes",
                    error.valid_up_to() + 1,
                    line[error.valid_up_to()],
                ),
            },
            Encoding::Utf16(order) => {
                let units: Vec<_> =
                    line.chunks_exact(2).map(|pair| order.unit([pair[0], pair[1]])).collect();
                match String::from_utf16(&units) {
                    Ok(text) if line.len() % 2 == 0 => return Ok(text.into_bytes()),
                    _ => "this line is not valid UTF-16: it holds half a character\nhelp: save the file again, as UTF-8".to_owned(),
                }
            }
        };
        Err(Failure::InFile { file: self.name.clone(), line: self.number, message })
    }
}

fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::General(format!("cannot read {name}: {error}"))
}
