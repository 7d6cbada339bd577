//! The lookup that tells a keyword from an identifier.

use super::step::{NEEDS_MORE, NO_MATCH, outcome_code};
use crate::plan::byte_set::ByteSet;
use crate::plan::keywords::{ALIASES, Case, Keywords, PIECE};
use crate::render::{Code, INLINE, Module, Name, code};
use crate::support::CollectVec;

impl Module<'_> {
    /// For a cursor that has scanned from `at` to `end` with an `outcome`: statements that return
    /// the token instead, if it may be a keyword.
    pub(crate) fn look_up_keyword(&self, keywords: &Keywords) -> Code {
        let aliased = self.aliased_keyword(keywords).map(|aliased| {
            let width = lengths(keywords).1.next_multiple_of(PIECE);
            code! { [self: chunk_at; width, aliased, NEEDS_MORE, NO_MATCH]
                let (mut bits, mut i) = (0x80, 0);
                if let Some(window) = #chunk_at::<#width>(bytes, at) {
                    bits = 0;
                    while i < #width {
                        (bits, i) = (bits | window[i], i + 1);
                    }
                }
                if bits >= 0x80 && outcome != #NEEDS_MORE {
                    let (keyword, keyword_end, _, is_open) = #aliased(bytes, at, mode);
                    if is_open && self.partial {
                        return (#NEEDS_MORE, 0);
                    } else if keyword != #NO_MATCH && keyword_end >= end {
                        self.end = keyword_end;
                        return (keyword, keyword);
                    }
                }
            }
        });
        code! { [aliased, identifier = outcome_code(Some(keywords.identifier)),
             keyword = self.keyword(keywords), modes = Code::list(&keywords.modes, "|")]
            #aliased
            if let (#identifier, #modes) = (outcome, mode) {
                let outcome = #keyword(bytes, at, end);
                return (outcome, outcome);
            }
        }
    }

    /// `fn(bytes, start, end) -> usize`: the outcome code of an identifier or keyword. The only
    /// wide operations are `&`, `|` and `==`, which need no helper routine on any target.
    fn keyword(&self, keywords: &Keywords) -> Name {
        let Tables { texts, offset, length, outcome } = self.keyword_tables(keywords);
        let displacement =
            self.table("keyword_displacement", || keywords.table.displacements.clone());
        let (bucket_shift, index_shift) = keywords.table.shifts();
        let [a, b, c, d] =
            keywords.multipliers.map(|multiplier| Code::spelt(format!("{multiplier}u32")));
        let (fold, case_bits) = (keywords.case != Case::Exact)
            .then(|| {
                let bits = pool(keywords, |byte| if byte.is_ascii_lowercase() { 0x20 } else { 0 });
                (
                    code!([] | (u128::MAX / 255 * 0x20)),
                    code!([bits] | piece(#bits, offset + at, left)),
                )
            })
            .unzip();
        let (shortest, longest) = lengths(keywords);
        self.define("keyword", || {
            code! { [self: chunk_at; INLINE, PIECE, shortest, longest, a, b, c, d, fold, case_bits,
                 identifier = outcome_code(Some(keywords.identifier)), displacement, bucket_shift,
                 index_shift, size = keywords.table.slots.len(), texts, offset, length, outcome,
                 masks = Code::list((0..PIECE).map(|length| (1_u128 << (8 * length)) - 1), ",")]
                #INLINE
                const fn keyword(bytes: &[u8], start: usize, end: usize) -> usize {
                    #[cold]
                    const fn padded(bytes: &[u8], start: usize) -> [u8; #PIECE] {
                        let (mut window, mut i) = ([0; #PIECE], 0);
                        while i < #PIECE && start + i < bytes.len() {
                            window[i] = bytes[start + i];
                            i += 1;
                        }
                        window
                    }
                    /// Up to `length` bytes from `start`, padded with zeros.
                    #INLINE
                    const fn piece(bytes: &[u8], start: usize, length: usize) -> u128 {
                        const MASKS: &[u128; #PIECE + 1] = &[#masks, u128::MAX];
                        let window = match #chunk_at(bytes, start) {
                            Some(window) => u128::from_le_bytes(*window),
                            None => u128::from_le_bytes(padded(bytes, start)),
                        };
                        window & MASKS[if length < #PIECE { length } else { #PIECE }]
                    }
                    let length = end.wrapping_sub(start);
                    if length.wrapping_sub(#shortest) > #longest - #shortest {
                        return #identifier;
                    }
                    let (mut hash, mut at) = (0_u32, 0);
                    while at == 0 || #longest > #PIECE && at < length {
                        let key = piece(bytes, start + at, length - at) #fold;
                        hash = hash.rotate_left(15)
                            .wrapping_add(#a.wrapping_mul(key as u32))
                            .wrapping_add(#b.wrapping_mul((key >> 32) as u32))
                            .wrapping_add(#c.wrapping_mul((key >> 64) as u32))
                            .wrapping_add(#d.wrapping_mul((key >> 96) as u32));
                        at += #PIECE;
                    }
                    let displacement = #displacement((hash >> #bucket_shift) as usize);
                    let slot = ((hash >> #index_shift) as usize ^ displacement) % #size;
                    let (offset, mut at) = (#offset(slot), 0);
                    let mut is_equal = #length(slot) == length;
                    while at == 0 || #longest > #PIECE && at < length {
                        let left = length - at;
                        let word = piece(bytes, start + at, left) #case_bits;
                        is_equal &= word == piece(#texts, offset + at, left);
                        at += #PIECE;
                    }
                    // A mask rather than an `if`, which would be mispredicted.
                    let mask = (is_equal as usize).wrapping_neg();
                    #identifier ^ ((#identifier ^ #outcome(slot)) & mask)
                }
            }
        })
    }

    /// `fn(bytes, start, mode) -> (outcome code, end, reach, is_open)`, for a keyword that is spelt
    /// with one of the `ALIASES`, where the machine may end a word. It tries each keyword in turn.
    /// Some keyword agrees with the input up to `reach`, and `is_open` if that is the input's end.
    pub(crate) fn aliased_keyword(&self, keywords: &Keywords) -> Option<Name> {
        (keywords.case == Case::Any).then_some(())?;
        let Tables { texts, offset, length, outcome } = self.keyword_tables(keywords);
        let bytes = keywords.words.iter().flat_map(|word| &word.0);
        let bytes = bytes.flat_map(|byte| [*byte, byte.to_ascii_uppercase()]);
        let used = bytes.fold(ByteSet::EMPTY, |all, byte| all | ByteSet::only(byte));
        let leads = ALIASES.map(|alias| alias.1.to_string().as_bytes()[0]);
        let used = leads.iter().fold(used, |rest, &lead| rest & !ByteSet::only(lead));
        let aliases = ALIASES.map(|(letter, alias)| {
            let alias = Code::byte_string(alias.to_string().as_bytes());
            code!([letter, alias] #letter => #alias,)
        });
        Some(self.define("aliased_keyword", || {
            code! { [NO_MATCH, modes = Code::list(&keywords.modes, "|"), texts, offset, length,
                 outcome, longest = lengths(keywords).1, size = keywords.table.slots.len(),
                 is_used = self.test(used, "bytes[at]"), aliases = Code::list(aliases, ""),
                 leads = Code::list(leads, "|")]
                #[cold]
                const fn aliased_keyword(
                    bytes: &[u8], start: usize, mode: usize,
                ) -> (usize, usize, usize, bool) {
                    /// How far the input agrees with a letter, and whether it has all of it.
                    const fn read(bytes: &[u8], at: usize, letter: u8) -> (usize, bool) {
                        if at < bytes.len() && bytes[at].to_ascii_lowercase() == letter {
                            return (at + 1, true);
                        }
                        let (alias, mut i): (&[u8], _) = (match letter { #aliases _ => &[] }, 0);
                        while i < alias.len() && at + i < bytes.len() && bytes[at + i] == alias[i] {
                            i += 1;
                        }
                        (at + i, i > 0 && i == alias.len())
                    }
                    let (mut found, mut at) = ((#NO_MATCH, start, start, false), start);
                    while at < bytes.len() && at - start < #longest && #is_used {
                        at += 1;
                    }
                    if at >= bytes.len() || !::core::matches!((bytes[at], mode), (#leads, #modes)) {
                        return found;
                    }
                    let mut slot = 0;
                    while slot < #size {
                        let (mut at, mut i) = (start, #offset(slot));
                        let last = i + #length(slot);
                        while i < last && i < #texts.len() {
                            let (end, is_whole) = read(bytes, at, #texts[i]);
                            at = end;
                            if !is_whole { break; }
                            i += 1;
                        }
                        if i == last && at > found.1 {
                            (found.0, found.1) = (#outcome(slot), at);
                        }
                        found.3 |= i < last && at == bytes.len();
                        while at < bytes.len() && bytes[at] & 0xC0 == 0x80 {
                            at += 1;
                        }
                        found.2 = if at > found.2 { at } else { found.2 };
                        slot += 1;
                    }
                    found
                }
            }
        }))
    }

    fn keyword_tables(&self, keywords: &Keywords) -> Tables {
        let by_slot = |name, value: &dyn Fn(usize) -> usize| {
            self.table(name, || {
                keywords.table.slots.iter().map(|word| word.map_or(0, value)).collect_vec()
            })
        };
        let mut offsets = vec![0];
        keywords
            .words
            .iter()
            .for_each(|word| offsets.push(offsets[offsets.len() - 1] + word.0.len()));
        Tables {
            texts: self.define(
                "KEYWORDS",
                || code!([texts = pool(keywords, |byte| byte)] const KEYWORDS: &[u8] = #texts;),
            ),
            offset: by_slot("keyword_offset", &|word| offsets[word]),
            length: by_slot("keyword_length", &|word| keywords.words[word].0.len()),
            outcome: by_slot("keyword_outcome", &|word| outcome_code(Some(keywords.words[word].1))),
        }
    }
}

/// All words end to end, and what each slot has. An empty slot has length 0.
struct Tables {
    texts: Name,
    offset: Name,
    length: Name,
    outcome: Name,
}

/// A byte for each of all words, and room to read a piece at the last.
fn pool(keywords: &Keywords, value: fn(u8) -> u8) -> Code {
    let bytes = keywords.words.iter().flat_map(|word| &word.0).map(|&byte| value(byte));
    Code::byte_string(&bytes.chain([0; PIECE]).collect_vec())
}

/// The least and the greatest.
fn lengths(keywords: &Keywords) -> (usize, usize) {
    let lengths = keywords.words.iter().map(|word| word.0.len());
    (lengths.clone().min().unwrap_or(0), lengths.max().unwrap_or(0))
}
