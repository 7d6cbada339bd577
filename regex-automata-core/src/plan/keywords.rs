//! Keywords: rules that leave a lexer's machine for a perfect hash table.
//!
//! A trie of keywords costs a mispredicted branch or two for every word, and most of a lexer's
//! states. Without them the machine takes each keyword for an identifier, and one lookup with no
//! branch tells the two apart.

use super::hash::PerfectHash;
use crate::Alphabet;
use crate::automaton::{ByNeighbour, Machine, Outcome};
use crate::construct::rules::Rule;
use crate::support::{CollectVec, Interner, PushAll, sort_by_key, sort_distinct};
use crate::syntax::{Kind, Node};

/// A word is hashed and compared in pieces of this many bytes.
pub(crate) const PIECE: usize = 16;
/// A trie of fewer words is no slower than the lookup ("TOML, manifests" has two).
const MIN_WORDS: usize = 4;
/// A rule may match this many words for each character that it is written with. So a list of any
/// length can go in the table, and `[a-f]{9}` cannot.
const WORDS_PER_LEAF: usize = 4;

/// The only characters outside ASCII whose case folds to a letter in it: long s and kelvin.
pub(crate) const ALIASES: [(u8, char); 2] = [(b's', '\u{17F}'), (b'k', '\u{212A}')];

pub(crate) struct Keywords {
    /// The rule that keywords are taken for until they are looked up.
    pub(crate) identifier: Outcome,
    pub(crate) case: Case,
    /// Where they are looked up.
    pub(crate) modes: Vec<usize>,
    pub(crate) words: Vec<(Vec<u8>, Outcome)>,
    pub(crate) multipliers: [u32; 4],
    pub(crate) table: PerfectHash,
}

/// Which letters of a token may have either case. Such a keyword is stored in lower case.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    /// None.
    Exact,
    /// `a` to `z`.
    AnyAscii,
    /// All, by Unicode's simple folding.
    Any,
}

/// The rules that may be keywords, with the words of each.
pub(crate) struct Candidates {
    case: Case,
    modes: Vec<usize>,
    is_text: bool,
    rules: Vec<(usize, Vec<Word>)>,
}

type Word = Vec<u32>;

impl Candidates {
    /// Finds the rules that match only a few words, and win on each of them. All keywords of a
    /// lexer share one `Case` and one list of modes, so the largest such group is taken.
    pub(crate) fn new(rules: &[Rule], machine: &Machine) -> Option<Self> {
        let is_text = rules[0].pattern.alphabet == Alphabet::Text;
        let is_letter = |&c: &u32| c > 0x7F || (c as u8).is_ascii_alphabetic();
        let mut groups: Vec<Self> = Vec::new();
        for case in [Case::Exact, Case::AnyAscii, Case::Any] {
            for (index, Rule { pattern, modes, .. }) in rules.iter().enumerate() {
                let Some(words) = words(&pattern.tree, case).map(distinct) else { continue };
                if !words.iter().all(|word| word.iter().any(is_letter)) {
                    continue;
                }
                match groups.iter_mut().find(|group| group.case == case && group.modes == *modes) {
                    Some(group) => group.rules.push((index, words)),
                    None => {
                        let (modes, rules) = (modes.clone(), vec![(index, words)]);
                        groups.push(Self { case, modes, is_text, rules });
                    }
                }
            }
        }
        let size = |it: &Self| it.rules.iter().map(|it| rules[it.0].pattern.tree.size).sum::<u64>();
        let mut best = groups.into_iter().max_by_key(size)?;
        best.rules.retain(|(index, words)| {
            let own = Some(Outcome::new(*index));
            words.iter().all(|word| outcome(machine, &best.modes, word, best.case) == own)
        });
        Some(best)
    }

    /// The indices of the other rules, among `count`; or `None` if a table would gain nothing.
    pub(crate) fn others(&self, count: usize) -> Option<Vec<usize>> {
        let mut is_other = vec![true; count];
        self.rules.iter().for_each(|rule| is_other[rule.0] = false);
        let others = (0..count).filter(|&index| is_other[index]).collect_vec();
        let words: usize = self.rules.iter().map(|rule| rule.1.len()).sum();
        (words >= MIN_WORDS && !others.is_empty()).then_some(others)
    }

    /// `rest` is the machine of the `others`. The identifier is its rule that matches the most
    /// candidates. This drops the candidates that it does not match, and returns the identifier
    /// once there are none to drop.
    pub(crate) fn narrow(&mut self, rest: &Machine) -> Option<Outcome> {
        // An identifier need not take the aliases.
        let case = if self.case == Case::Any { Case::AnyAscii } else { self.case };
        let taker = |word: &Word| outcome(rest, &self.modes, word, case);
        let mut takers = self.rules.iter().flat_map(|it| &it.1).filter_map(taker).collect_vec();
        sort_by_key(&mut takers, |outcome| outcome.0.into());
        let identifier = takers.chunk_by(|a, b| a == b).max_by_key(|it| it.len()).map(|it| it[0]);
        let before = self.rules.len();
        self.rules.retain(|rule| {
            identifier.is_some() && rule.1.iter().all(|word| taker(word) == identifier)
        });
        identifier.filter(|_| self.rules.len() == before)
    }

    /// `outcomes` has the outcome of each rule.
    pub(crate) fn hashed(self, identifier: Outcome, outcomes: &[Outcome]) -> Option<Keywords> {
        let encode = |word: &Word| match self.is_text {
            true => word.iter().copied().filter_map(char::from_u32).collect::<String>().into(),
            false => word.iter().map(|&byte| byte as u8).collect_vec(),
        };
        let mut words: Vec<(Vec<u8>, _)> = Vec::new();
        for (index, own) in &self.rules {
            words.push_all(own.iter().map(|word| (encode(word), outcomes[*index])));
        }
        let case_bit = if self.case == Case::Exact { 0 } else { 0x20 };
        let (multipliers, table) = PerfectHash::new(words.len(), |index, multipliers| {
            hash(&words[index].0, case_bit, multipliers)
        })?;
        let has_alias = |word: &(Vec<u8>, _)| ALIASES.iter().any(|alias| word.0.contains(&alias.0));
        let is_plain = self.case == Case::Any && !words.iter().any(has_alias);
        let case = if is_plain { Case::AnyAscii } else { self.case };
        let multipliers = multipliers.map(|multiplier| multiplier as u32);
        Some(Keywords { identifier, case, modes: self.modes, words, multipliers, table })
    }
}

fn distinct(mut words: Vec<Word>) -> Vec<Word> {
    let mut seen = Interner::new();
    words.retain(|word| seen.len() == seen.intern(word) as usize);
    words
}

/// As the generated code has it: the sum of each piece's 32-bit quarters, each times its
/// multiplier.
fn hash(word: &[u8], case_bit: u8, multipliers: &[u64; 4]) -> u32 {
    word.chunks(PIECE).fold(0, |hash, piece| {
        let byte = |at: usize| piece.get(at).unwrap_or(&0) | case_bit;
        let quarter = |i: usize| u32::from_le_bytes([0, 1, 2, 3].map(|at| byte(4 * i + at)));
        let products = (0..4).map(|i| quarter(i).wrapping_mul(multipliers[i] as u32));
        products.fold(hash.rotate_left(15), u32::wrapping_add)
    })
}

/// The characters that `c` stands for in a word, in order.
fn variants(c: u32, case: Case) -> Vec<u32> {
    if case == Case::Exact || !(0x61..=0x7A).contains(&c) {
        return vec![c];
    }
    let alias = ALIASES.iter().find(|alias| case == Case::Any && u32::from(alias.0) == c);
    [c - 0x20, c].into_iter().chain(alias.map(|alias| alias.1.into())).collect_vec()
}

/// All that `node` matches, if that is a short list of words under `case`.
fn words(node: &Node, case: Case) -> Option<Vec<Word>> {
    let limit = WORDS_PER_LEAF * node.size as usize;
    let mut all = Vec::new();
    match &node.kind {
        Kind::Set(set) => {
            let mut chars = set.chars().take(3 * limit + 1).collect_vec();
            // Lower case is taken first, each letter with its variants.
            sort_by_key(&mut chars, |c| u64::from((0x61..=0x7A).contains(c)));
            while let Some(&c) = chars.last() {
                let (variants, before) = (variants(c, case), chars.len());
                chars.retain(|other| !variants.contains(other));
                let is_stray = case != Case::Exact && (0x41..=0x5A).contains(&c);
                if is_stray || before - chars.len() < variants.len() {
                    return None;
                }
                all.push(vec![c]);
            }
        }
        Kind::Union => {
            for child in &node.children {
                all.push_all(words(child, case)?);
            }
        }
        Kind::Concat | Kind::Group { .. } | Kind::Reference => {
            all.push(Word::new());
            for child in &node.children {
                let tails = words(child, case).filter(|tails| all.len() * tails.len() <= limit)?;
                let joined = |head| tails.iter().map(move |tail| [head, &tail[..]].concat());
                all = all.iter().flat_map(|head: &Word| joined(&head[..])).collect_vec();
            }
        }
        Kind::Repeat { count, greedy: true } if (count.min, count.max) == (0, Some(1)) => {
            all = words(&node.children[0], case)?;
            all.push(Word::new());
        }
        _ => return None,
    }
    (all.len() <= limit).then_some(all)
}

/// The outcome of `word` in the `modes`, if that is the same for each of its variants and whatever
/// the text around it.
fn outcome(machine: &Machine, modes: &[usize], word: &Word, case: Case) -> Option<Outcome> {
    let starts = modes.iter().flat_map(|&mode| machine.starts[mode].values());
    let mut states = starts.map(|start| start.1).collect_vec();
    for &c in word {
        let mut next = Vec::new();
        for class in variants(c, case).into_iter().filter_map(|c| machine.classes.of(c)) {
            next.push_all(states.iter().map(|&state| machine.next(state, class)));
        }
        sort_distinct(&mut next);
        states = next;
    }
    let first = machine.verdict(*states.first()?).get(None);
    first.filter(|_| states.iter().all(|&end| *machine.verdict(end) == ByNeighbour::Same(first)))
}
