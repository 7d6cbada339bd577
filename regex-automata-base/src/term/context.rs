//! What anchors, word boundaries and lookbehind see of the text around a position.

use crate::automaton::Classes;
use crate::support::{CharSet, id_type};
use crate::syntax::perl_class;
use regex_syntax::hir::{Look, LookSet};

id_type! {
    /// All that a pattern knows of the text before a position: the side of the last character, and
    /// a tracker for each lookbehind. The first few ids are the sides alone.
    Context
}

impl Context {
    #[inline(always)]
    pub(super) const fn of(side: Side) -> Self {
        Self(side as u32)
    }

    #[inline(always)]
    pub(super) const fn has_trackers(self) -> bool {
        self.0 > Side::Other as u32
    }
}

/// How much of its context a term reads.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum ContextUse {
    None,
    Side,
    Trackers,
}

/// A neighbouring character. Kinds that no assertion of the pattern tells apart are all `Other`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// The beginning or the end of the input.
    Edge,
    LineFeed,
    Return,
    AsciiWord,
    UnicodeWord,
    Other,
}

impl Side {
    pub const ALL: [Self; 6] =
        [Self::Edge, Self::LineFeed, Self::Return, Self::AsciiWord, Self::UnicodeWord, Self::Other];
}

/// The characters that `looks` tell apart. A later set overrides an earlier one.
pub(super) fn sets_seen_by(looks: LookSet) -> Vec<(CharSet, Side)> {
    let mut sets = Vec::new();
    if looks.contains_anchor_line() {
        sets.push((CharSet::single(0x0A), Side::LineFeed));
    }
    if looks.contains_anchor_crlf() {
        sets.push((CharSet::single(0x0D), Side::Return));
    }
    if looks.contains_word_unicode() {
        sets.push((perl_class('w'), Side::UnicodeWord));
    }
    if looks.contains_word_ascii() {
        let word = CharSet::from_ranges([(0x30, 0x39), (0x41, 0x5A), (0x5F, 0x5F), (0x61, 0x7A)]);
        sets.push((word, Side::AsciiWord));
    }
    sets
}

pub(super) fn sides(classes: &Classes, sets: &[(CharSet, Side)]) -> Vec<Side> {
    let mut sides = vec![Side::Other; classes.len()];
    for (set, side) in sets {
        for (slot, inside) in sides.iter_mut().zip(classes.within(set)) {
            if inside {
                *slot = *side;
            }
        }
    }
    sides
}

pub fn holds(look: Look, before: Side, after: Side) -> bool {
    use Side::{AsciiWord, Edge, LineFeed, Return, UnicodeWord};
    let unicode = LookSet::singleton(look).contains_word_unicode();
    let is_word = |side| side == AsciiWord || (unicode && side == UnicodeWord);
    let (left, right) = (is_word(before), is_word(after));
    let splits_crlf = before == Return && after == LineFeed;
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | Return) && !splits_crlf,
        Look::EndCRLF => matches!(after, Edge | LineFeed | Return) && !splits_crlf,
        Look::WordAscii | Look::WordUnicode => left != right,
        Look::WordAsciiNegate | Look::WordUnicodeNegate => left == right,
        Look::WordStartAscii | Look::WordStartUnicode => !left && right,
        Look::WordEndAscii | Look::WordEndUnicode => left && !right,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => !left,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => !right,
    }
}
