//! One pattern over other units of the same input, where that makes its automata far smaller.

use super::{Kind, Node, Pattern, Tree};
use crate::alphabet::{Alphabet, RAW_BYTES};
use crate::diagnostic::{Error, Operator, Span};
use crate::support::{CharSet, CollectVec, PushAll, SetTable};
use regex_syntax::hir::LookSet;
use regex_syntax::utf8::Utf8Sequences;

/// Text with more distinct sets than this has wider rows than any automaton over bytes.
const BYTE_VALUES: usize = 256;

type Rewrite<'a> = dyn Fn(&Node) -> Option<Result<Tree, Error>> + 'a;

impl Pattern {
    /// A byte pattern over `Alphabet::DecodedBytes`, if that saves more than `least_saving` leaves.
    /// There a Unicode class takes four states, where `\w` takes three hundred over plain bytes.
    #[doc(hidden)]
    pub fn over_decoded_bytes(&self, least_saving: u64) -> Option<Self> {
        let gains = self.alphabet == Alphabet::Bytes
            && self.tree.spelt_size() > self.tree.size + least_saving;
        self.over_decoded_bytes_if(gains)
    }

    /// The same, for a caller that has weighed the saving itself.
    #[doc(hidden)]
    pub fn over_decoded_bytes_if(&self, is_wanted: bool) -> Option<Self> {
        // An interleave may put other bytes inside a character.
        let shuffles = |kind: &Kind| *kind == Kind::Operator(Operator::Interleave);
        if !is_wanted || self.tree.find(shuffles).is_some() {
            return None;
        }
        self.rewritten(Alphabet::DecodedBytes, &|node| match &node.kind {
            Kind::Set(bytes) => Some(Ok(Node::leaf(Kind::Set(decoded(bytes)), node.span.clone()))),
            Kind::Encoded(chars) => Some(decoded_class(chars, &node.span)),
            _ => None,
        })
    }

    /// A byte pattern with each character as one step, for the classes of `over_decoded_bytes`.
    /// `None` if a match could start or end inside a character.
    #[doc(hidden)]
    pub fn over_whole_characters(&self) -> Option<Self> {
        let has_raw_bytes = std::cell::Cell::new(false);
        let pattern = self.rewritten(Alphabet::DecodedBytes, &|node| match &node.kind {
            Kind::Encoded(chars) => {
                Some(Ok(Node::leaf(Kind::Set(chars.clone()), node.span.clone())))
            }
            Kind::Set(bytes) if bytes.ranges().last().is_some_and(|range| range.1 >= 0x80) => {
                has_raw_bytes.set(true);
                None
            }
            _ => None,
        });
        pattern.filter(|_| !has_raw_bytes.get() && !self.tree.may_be_empty(true))
    }

    /// A text pattern over the bytes of its text, if it tells apart as many characters as a list
    /// of Chinese words does. Its matches still start and end between characters.
    #[doc(hidden)]
    pub fn over_bytes(&self) -> Option<Self> {
        let needs_characters = |kind: &Kind| match kind {
            Kind::Assert(look) => LookSet::singleton(*look).contains_word_unicode(),
            _ => kind.hides_paths(),
        };
        if self.alphabet != Alphabet::Text
            || self.tree.size <= BYTE_VALUES as u64
            || self.tree.may_be_empty(true)
            || self.tree.find(needs_characters).is_some()
        {
            return None;
        }
        let mut sets = SetTable::new();
        self.tree.walk(&mut |node| {
            if let Kind::Set(set) = &node.kind {
                sets.number(set);
            }
        });
        if sets.distinct.len() <= BYTE_VALUES {
            return None;
        }
        let encoded = sets.distinct.iter().map(|set| encodings(set, &self.span)).collect_vec();
        let sets = std::cell::RefCell::new(sets);
        let bytes = self.rewritten(Alphabet::Bytes, &|node| match &node.kind {
            Kind::Set(set) => Some(encoded[sets.borrow_mut().number(set) as usize].clone()),
            _ => None,
        })?;
        // A large class, such as `\w`, would outweigh the gain.
        (bytes.tree.size <= 5 * self.tree.size).then_some(bytes)
    }

    fn rewritten(&self, alphabet: Alphabet, leaf: &Rewrite<'_>) -> Option<Self> {
        Some(Self { tree: rewrite(&self.tree, leaf).ok()?, alphabet, ..self.clone() })
    }
}

fn rewrite(node: &Node, leaf: &Rewrite<'_>) -> Result<Tree, Error> {
    leaf(node).unwrap_or_else(|| {
        let children = node.children.iter().map(|child| rewrite(child, leaf));
        Node::branch(node.kind.clone(), children.collect::<Result<_, _>>()?, node.span.clone())
    })
}

/// The UTF-8 encodings of `chars`, as a union of sequences of sets of bytes.
pub(super) fn encodings(chars: &CharSet, span: &Span) -> Result<Tree, Error> {
    let mut options = Vec::new();
    for &(low, high) in chars.ranges() {
        let (Some(low), Some(high)) = (char::from_u32(low), char::from_u32(high)) else { continue };
        for sequence in Utf8Sequences::new(low, high) {
            let sets = sequence.into_iter().map(|bytes| {
                let set = CharSet::from_ranges([(bytes.start.into(), bytes.end.into())]);
                Node::leaf(Kind::Set(set), span.clone())
            });
            options.push(Node::list(Kind::Concat, sets.collect_vec(), span.clone())?);
        }
    }
    Node::list(Kind::Union, options, span.clone())
}

/// All that the bytes of a set can be known by: themselves, and the characters that they begin.
fn decoded(bytes: &CharSet) -> CharSet {
    let (mut ranges, mut raw) = (Vec::new(), Vec::new());
    for byte in bytes.chars() {
        let begun = |bits: u32, shift: u32, least: u32| {
            ((bits << shift).max(least), (((bits + 1) << shift) - 1).min(char::MAX.into()))
        };
        ranges.push_all(match byte {
            ..0x80 => Some((byte, byte)),
            0xC2..0xE0 => Some(begun(byte & 0x1F, 6, 0x80)),
            0xE0..0xF0 => Some(begun(byte & 0x0F, 12, 0x800)),
            0xF0..0xF5 => Some(begun(byte & 0x07, 18, 0x1_0000)),
            _ => None,
        });
        raw.push_all((byte >= 0x80).then_some((RAW_BYTES + byte, RAW_BYTES + byte)));
    }
    let chars = CharSet::from_ranges(ranges).scalars();
    CharSet::from_ranges(chars.ranges().iter().copied().chain(raw))
}

/// `one | (two | (three | four later) later) later`, by the number of bytes in a character.
fn decoded_class(chars: &CharSet, span: &Span) -> Result<Tree, Error> {
    let leaf = |set| Node::leaf(Kind::Set(set), span.clone());
    let later = leaf(CharSet::from_ranges([(RAW_BYTES + 0x80, RAW_BYTES + 0xBF)]));
    let mut longer = None;
    for (low, high) in [(0x1_0000, char::MAX.into()), (0x800, 0xFFFF), (0x80, 0x7FF), (0, 0x7F)] {
        let own = chars.without(&chars.without(&CharSet::from_ranges([(low, high)])));
        let mut options = Vec::from_iter((!own.is_empty()).then(|| leaf(own)));
        if let Some(longer) = longer {
            options.push(Node::branch(Kind::Concat, vec![longer, later.clone()], span.clone())?);
        }
        let is_empty = options.is_empty();
        longer = Some(Node::list(Kind::Union, options, span.clone())?).filter(|_| !is_empty);
    }
    Ok(longer.unwrap_or_else(|| leaf(CharSet::default())))
}
