//! What a pattern's characters are.

use crate::support::{CharSet, CollectVec};

/// The characters that a pattern or an automaton reads, each known by a `u32`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Alphabet {
    /// Unicode scalar values.
    Text,
    /// Bytes.
    Bytes,
    /// Named symbols, sorted. A symbol's number is its index in the list.
    Symbols(Vec<String>),
    /// Bytes, where the first byte of a valid UTF-8 character is known by that character's code
    /// point. Any other byte above ASCII is known by `RAW_BYTES` plus its value.
    #[doc(hidden)]
    DecodedBytes,
}

/// Among the surrogates, which no character is.
pub const RAW_BYTES: u32 = 0xDC00;

impl Alphabet {
    #[doc(hidden)]
    pub fn all(&self) -> CharSet {
        match self {
            Self::Text => CharSet::from_ranges([(0, u32::from(char::MAX))]).scalars(),
            Self::Bytes => CharSet::from_ranges([(0, 0xFF)]),
            Self::DecodedBytes => CharSet::from_ranges([
                (0, 0xD7FF),
                (RAW_BYTES + 0x80, RAW_BYTES + 0xFF),
                (0xE000, char::MAX.into()),
            ]),
            Self::Symbols(names) => CharSet::from_ranges((0..names.len() as u32).map(|i| (i, i))),
        }
    }

    /// The byte with which the character `c` begins in the input.
    #[doc(hidden)]
    pub fn first_byte(&self, c: u32) -> u8 {
        match char::from_u32(c) {
            Some(c) if *self != Self::Bytes => c.encode_utf8(&mut [0; 4]).as_bytes()[0],
            _ => c as u8,
        }
    }

    /// The characters of `input`. An unknown symbol gets a number outside the alphabet.
    pub(crate) fn read<'a>(&'a self, input: &'a str) -> Box<dyn Iterator<Item = u32> + 'a> {
        match self {
            Self::Text => Box::new(input.chars().map(u32::from)),
            Self::Bytes | Self::DecodedBytes => Box::new(input.bytes().map(u32::from)),
            Self::Symbols(names) => Box::new(
                input
                    .split_whitespace()
                    .map(|word| index_of(names, word).map_or(u32::MAX, |index| index as u32)),
            ),
        }
    }

    /// Writes a word for people: as a Rust literal, or as symbols with spaces between them.
    pub fn spell(&self, word: &[u32]) -> String {
        match self {
            Self::Text => {
                format!("{:?}", word.iter().filter_map(|&c| char::from_u32(c)).collect::<String>())
            }
            Self::Bytes | Self::DecodedBytes => {
                let bytes: Vec<u8> = word.iter().map(|&c| self.first_byte(c)).collect_vec();
                format!("b\"{}\"", bytes.escape_ascii())
            }
            Self::Symbols(_) if word.is_empty() => "1".to_owned(),
            Self::Symbols(names) => {
                let names = word.iter().filter_map(|&c| names.get(c as usize));
                names.map(|name| spell_symbol(name)).collect_vec().join(" ")
            }
        }
    }
}

pub(crate) fn index_of(sorted: &[String], name: &str) -> Option<usize> {
    sorted.binary_search_by(|other| other.as_str().cmp(name)).ok()
}

/// Whether an unquoted symbol may start with `c`: any letter, and whatever starts a Rust
/// identifier.
pub(crate) fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic() || unicode_ident::is_xid_start(c)
}

/// Whether an unquoted symbol may hold `c`. Combining marks count, as they do in Rust.
pub(crate) fn continues_name(c: char) -> bool {
    c.is_alphanumeric() || unicode_ident::is_xid_continue(c)
}

/// An identifier stands as it is, unless it reads as a state of printed equations; the rest is
/// quoted.
pub(crate) fn spell_symbol(name: &str) -> String {
    let is_identifier = name.starts_with(starts_name) && name.chars().all(continues_name);
    let is_state = name.strip_prefix('Q').is_some_and(|digits| digits.parse::<u32>().is_ok());
    if is_identifier && !is_state { name.to_owned() } else { format!("{name:?}") }
}
