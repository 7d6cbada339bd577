//! Reads a file in whichever encoding it has, and yields its lines as they arrive.

use crate::encoding::{self, Encoding};
use crate::failure::Failure;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::path::Path;

const BUFFER: usize = 1 << 16;

pub struct Lines {
    pub name: String,
    /// It is a regular file, and so has an end.
    pub is_file: bool,
    input: BufReader<Box<dyn Read>>,
    encoding: Encoding,
    number: usize,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_return: bool,
    /// UTF-8 was chosen on the first line alone, whose end may be half of a UTF-16 unit.
    is_guess: bool,
}

impl Lines {
    /// With `raw`, nothing is decoded and only LF ends a line.
    pub fn open(path: &Path, raw: bool) -> Result<Self, Failure> {
        let (name, mut input) = open(path)?;
        let unreadable = |error| unreadable(&name, &error);
        // No more than has arrived, so that a short first line on a pipe is not held back.
        let (mut head, mut length) = (vec![0; BUFFER], 0);
        while !raw && length < BUFFER && !head[..length].iter().any(|c| matches!(c, b'\n' | b'\r'))
        {
            match input.read(&mut head[length..]).map_err(unreadable)? {
                0 => {
                    input = Box::new(io::empty());
                    break;
                }
                read => length += read,
            }
        }
        head.truncate(length);
        let detected = if raw { Some((Encoding::Raw, 0)) } else { encoding::detect(&head) };
        let (encoding, mark) = detected
            .ok_or_else(|| Failure::General(format!("{name} is UTF-32\nhelp: save it as UTF-8")))?;
        let is_guess = (encoding, mark) == (Encoding::Utf8, 0)
            && head.iter().rev().skip(1).all(|byte| !matches!(byte, b'\n' | b'\r'));
        let input: Box<dyn Read> = Box::new(Cursor::new(head.split_off(mark)).chain(input));
        let is_file = if is_stdin(path) { Path::new("/dev/stdin") } else { path }.is_file();
        let input = BufReader::with_capacity(BUFFER, input);
        Ok(Self { name, is_file, input, encoding, number: 0, after_return: false, is_guess })
    }

    /// The whole file, with LF between its lines.
    pub fn into_text(mut self) -> Result<String, Failure> {
        let mut lines = Vec::new();
        while let Some(line) = self.next(&mut || Ok(true))? {
            lines.push(String::from_utf8_lossy(&line).into_owned());
        }
        Ok(lines.join("\n"))
    }

    /// The next line without its ending; UTF-8 unless raw. `before_waiting` runs before each read
    /// that may block, and says whether to read on.
    pub fn next(
        &mut self,
        before_waiting: &mut dyn FnMut() -> Result<bool, Failure>,
    ) -> Result<Option<Vec<u8>>, Failure> {
        self.number += 1;
        let mut line = Vec::new();
        loop {
            if self.input.buffer().is_empty() && !before_waiting()? {
                return Ok(None);
            }
            let available =
                self.input.fill_buf().map_err(|error| unreadable(&self.name, &error))?;
            if available.is_empty() {
                return if line.is_empty() { Ok(None) } else { self.decode(line).map(Some) };
            }
            // A line's end has one of these bytes, but in UTF-16 so may half of another unit.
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
            Encoding::Utf8 if self.is_guess && self.number == 2 && line.starts_with(&[0]) => {
                "this looks like UTF-16 with no byte-order mark\n\
                 help: save the file as UTF-8"
                    .to_owned()
            }
            Encoding::Utf8 => match std::str::from_utf8(&line) {
                Ok(_) => return Ok(line),
                Err(error) => format!(
                    "this line is not UTF-8: byte {} is {:#04X}\n\
                     help: save the file as UTF-8, or as UTF-16 with a byte-order mark; \
                     `match --bytes` reads raw bytes",
                    error.valid_up_to() + 1,
                    line[error.valid_up_to()],
                ),
            },
            Encoding::Utf16(order) => match String::from_utf16(&order.units(&line)) {
                Ok(text) if line.len() % 2 == 0 => return Ok(text.into_bytes()),
                _ => "this line is not valid UTF-16: it holds half a character\n\
                      help: save the file again, as UTF-8"
                    .to_owned(),
            },
        };
        Err(Failure::InFile { file: self.name.clone(), line: self.number, message })
    }
}

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The name to use in messages, and the contents.
pub fn open(path: &Path) -> Result<(String, Box<dyn Read>), Failure> {
    if is_stdin(path) {
        return Ok(("standard input".to_owned(), Box::new(io::stdin())));
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
    Ok((name, Box::new(file)))
}

pub fn unreadable(name: &str, error: &io::Error) -> Failure {
    Failure::General(format!("cannot read {name}: {error}"))
}
