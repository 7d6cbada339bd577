//! The text notation. The structure is parsed here, since operator mode, lookahead and names are
//! unknown to `regex-syntax`; each escape and class is handed to it whole.

mod atom;
mod flags;
mod group;
mod operators;
mod repeat;

use super::{Pattern, Tree};
use crate::Alphabet;
use crate::diagnostic::{Error, Fault, Span, Warning};
use crate::support::CharSet;
use flags::{Flag, Flags};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input {
    Text,
    Bytes,
}

/// What a name in `(?&name)` stands for.
pub(super) enum Resolution {
    Defined(Result<Pattern, Error>),
    Unknown { suggestion: Option<String> },
}

type Parsed = Result<Tree, Error>;

struct Parser<'a> {
    source: &'a str,
    whole: Span,
    at: usize,
    input: Input,
    flags: Flags,
    /// Groups and complements that are open, which bounds the parser's own recursion.
    depth: usize,
    resolve: &'a dyn Fn(&str) -> Resolution,
    group_names: Vec<&'a str>,
    /// The first few escapes and classes, which can be large, slow to translate and often repeated.
    atoms: Vec<(&'a str, Flags, Tree)>,
    /// The set of each ASCII character that has been read, to be shared.
    literals: [Option<CharSet>; 128],
    notes: Vec<Warning>,
}

pub(super) fn parse(
    source: &str,
    input: Input,
    resolve: &dyn Fn(&str) -> Resolution,
) -> Result<Pattern, Error> {
    let mut parser = Parser {
        source,
        whole: Span::whole(source),
        at: 0,
        input,
        flags: Flags::default().with(Flag::Unicode, input == Input::Text),
        depth: 0,
        resolve,
        group_names: Vec::new(),
        atoms: Vec::new(),
        literals: [const { None }; 128],
        notes: Vec::new(),
    };
    let tree = parser.union()?;
    if parser.eat(")") {
        return Err(parser.fault(Fault::Unopened(')'), parser.at - 1));
    }
    let alphabet = if input == Input::Text { Alphabet::Text } else { Alphabet::Bytes };
    Ok(Pattern { tree, alphabet, span: parser.whole, notes: parser.notes })
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += c.len_utf8();
        Some(c)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.at += text.len();
        }
        found
    }

    fn take_while(&mut self, test: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Skips what the flags say to ignore, and returns the next character.
    fn skip_space(&mut self) -> Option<char> {
        let verbose = self.flags.has(Flag::Verbose);
        while verbose || self.flags.has(Flag::Operators) {
            self.take_while(char::is_whitespace);
            if !(verbose && self.eat("#")) {
                break;
            }
            self.take_while(|c| c != '\n');
        }
        self.peek()
    }

    fn span_from(&self, start: usize) -> Span {
        self.whole.at(start..self.at)
    }

    fn fault(&self, fault: Fault, start: usize) -> Error {
        Error::new(fault, &self.span_from(start))
    }

    /// Runs `parse` one level down, for the construct that began at `start`.
    fn nested(&mut self, start: usize, parse: fn(&mut Self) -> Parsed) -> Parsed {
        if self.depth == crate::limits::NESTING {
            return Err(self.fault(Fault::TooDeep, start));
        }
        self.depth += 1;
        let tree = parse(self);
        self.depth -= 1;
        tree
    }
}
