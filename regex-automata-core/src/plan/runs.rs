//! How a run of bytes from one set is skipped.

use super::byte_set::{ByteSet, Cover};
use super::classifier::Classifier;
use super::prefilter::frequency;
use super::purpose::Purpose;

/// How much input usually follows a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum InputLength {
    /// A few words, as for a validator.
    Short,
    /// A great deal, as for a lexer or a search.
    Long,
}

#[derive(Debug)]
pub(crate) struct Run {
    pub(crate) set: ByteSet,
    /// Of the set, or for `Method::AsciiFirst` of its ASCII bytes.
    pub(crate) cover: Cover,
    pub(crate) method: Method,
    pub(crate) length: InputLength,
    /// How many bytes are tested one by one before the method is tried.
    pub(crate) single_bytes: usize,
    /// How many words are read in line, before a function takes the rest.
    pub(crate) inline_rounds: usize,
    /// The size of the blocks in which safe code skips a long run, if they are faster than
    /// stepping.
    pub(crate) vector_block: Option<usize>,
    /// Whether safe code or `simd` has such blocks.
    pub(crate) skips_blocks: bool,
    /// Whether `simd` reads the first bytes by vectors too, where the input is long.
    pub(crate) starts_by_vectors: bool,
}

/// How the first few words are skipped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// Every byte is in the set.
    ToEnd,
    /// One function for all sets, which is the quickest to build. It reads a word at a time if
    /// `by_words`, and else a byte.
    Shared { by_words: bool },
    /// The shared function for words while the text is ASCII, and then the one for bytes.
    AsciiFirst,
    /// The shared search for the one range of bytes that is outside the set.
    UntilRange(u8, u8),
    /// Skips copies of the first byte, and then any others as `Flags` does.
    Copies,
    /// Arithmetic on a word.
    Words,
    /// A table, for eight bytes at once.
    Flags,
}

/// Each band costs three vector instructions; beyond this many, stepping is as fast ("runs").
const VECTOR_BANDS: usize = 12;
/// Beyond this many bands, word arithmetic loses to a table ("Rust", whose names have three).
const WORD_BANDS: usize = 4;
/// A run of so small a set, such as white space, mostly repeats one byte ("JSON, indented").
const REPEATING_BYTES: u32 = 6;
/// Most numbers have a digit or two, and a branch finds that sooner than a word ("JSON, numbers").
const DIGIT_BYTES: u32 = 10;
/// A run of so large a set, such as the inside of a string, is seldom empty ("TOML, lock files").
const LASTING_BYTES: u32 = 216;
/// A set that holds a larger share of a text's bytes has runs of several ("white space").
const COMMON: f32 = 0.75;
/// Most names and strings end within four words ("C headers"), and numbers within two.
const INLINE_ROUNDS: usize = 4;
const DIGIT_ROUNDS: usize = 2;
/// Under `simd`, the bytes that are read in line, and then before a loop for long runs. Most
/// comments end within a line ("C headers").
pub(crate) const INLINE_VECTOR_BYTES: usize = 32;
pub(crate) const LINE_BYTES: usize = 128;

impl Run {
    /// For a run that is often empty, as between two wide characters. It tests one byte first.
    pub(crate) fn often_empty(self) -> Self {
        let is_slow_to_start = self.method == Method::Shared { by_words: true };
        Self { single_bytes: self.single_bytes.max(is_slow_to_start.into()), ..self }
    }

    /// There is none of an empty set.
    pub(crate) fn new(set: ByteSet, classifier: &Classifier, purpose: Purpose) -> Option<Self> {
        if set.is_empty() {
            return None;
        }
        let cover = set.cover();
        let ascii = (set & !ByteSet::NON_ASCII).cover();
        let (size, bands) = (set.len(), cover.bands.len());
        let fits_words = bands <= WORD_BANDS && cover.bands.iter().all(|band| band.high < 0x80);
        let is_tuned = !purpose.shares_steps(classifier);
        let method = if size == 256 {
            Method::ToEnd
        } else if let (false, LASTING_BYTES.., &[(low, high)]) =
            (is_tuned, size, &(!set).ranges()[..])
        {
            if purpose == Purpose::Search {
                Method::UntilRange(low, high)
            } else {
                Method::Shared { by_words: fits_words }
            }
        } else if !is_tuned
            && !fits_words
            && ascii.bands.len() <= WORD_BANDS
            && frequency(set) > COMMON
        {
            Method::AsciiFirst
        } else if !is_tuned {
            Method::Shared { by_words: fits_words && size > DIGIT_BYTES }
        } else if size <= REPEATING_BYTES {
            Method::Copies
        } else if fits_words {
            Method::Words
        } else {
            Method::Flags
        };
        let single_bytes = match size {
            _ if !is_tuned => 0,
            ..=REPEATING_BYTES | LASTING_BYTES.. => 0,
            _ if size <= DIGIT_BYTES => 2,
            _ => 1,
        };
        let vector_block =
            (bands <= VECTOR_BANDS).then(|| 128 / bands.clamp(1, 4).next_power_of_two());
        let inline_rounds = if size <= DIGIT_BYTES { DIGIT_ROUNDS } else { INLINE_ROUNDS };
        Some(Self {
            set,
            cover: if method == Method::AsciiFirst { ascii } else { cover },
            method,
            length: match purpose {
                Purpose::Lexer | Purpose::Search => InputLength::Long,
                Purpose::Validator | Purpose::Captures | Purpose::Set => InputLength::Short,
            },
            single_bytes,
            inline_rounds,
            vector_block,
            skips_blocks: vector_block.is_some() || classifier.has_vectors,
            // Copies of one byte end sooner by words ("JSON, indented").
            starts_by_vectors: classifier.has_vectors && method == Method::Words,
        })
    }
}
