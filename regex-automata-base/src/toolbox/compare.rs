//! Equivalence and inclusion, by a breadth-first walk of the product of two DFAs.

use crate::automaton::{ClassId, Classes, StateId};
use crate::diagnostic::{Error, Fault};
use crate::support::{CharSet, Interner};
use crate::{Alphabet, Dfa};

/// How two languages lie to each other, with a shortest word for each part that is not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// The alphabet of the words, which covers both automata.
    pub alphabet: Alphabet,
    /// A word of the first language alone.
    pub only_first: Option<Vec<u32>>,
    /// A word of the second language alone.
    pub only_second: Option<Vec<u32>>,
    /// A word of both.
    pub both: Option<Vec<u32>>,
}

/// What the first language is to the second. The first variant that applies is the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The same words.
    Equal,
    /// Only words of the second.
    Subset,
    /// All words of the second.
    Superset,
    /// Some words of the second.
    Overlapping,
    /// No word of the second.
    Disjoint,
}

impl Comparison {
    /// The verdict that the witnesses give.
    pub fn relation(&self) -> Relation {
        match (&self.only_first, &self.only_second, &self.both) {
            (None, None, _) => Relation::Equal,
            (None, _, _) => Relation::Subset,
            (_, None, _) => Relation::Superset,
            (_, _, Some(_)) => Relation::Overlapping,
            _ => Relation::Disjoint,
        }
    }
}

const MAX_PAIRS: usize = 5_000_000;

/// A character of the common alphabet, and its class in each automaton.
type Letter = (u32, [Option<ClassId>; 2]);

impl Dfa {
    /// Compares two languages. Symbols of one character can be compared with text.
    ///
    /// # Errors
    /// If the alphabets cannot be compared, or the product has over five million states.
    pub fn compare(&self, other: &Self) -> Result<Comparison, Error> {
        let (alphabet, letters) = common_letters([self, other])
            .ok_or_else(|| Error::unplaced(Fault::DifferentAlphabets))?;
        let machines = [&self.machine, &other.machine];
        let mut pairs = Interner::new();
        pairs.intern(&machines.map(|machine| machine.start()));
        // For each pair, the pair and the character that first reached it.
        let mut parents = vec![(0, 0)];
        let mut found = Comparison { alphabet, only_first: None, only_second: None, both: None };
        let mut current = 0;
        while current < pairs.len()
            && [&found.only_first, &found.only_second, &found.both].contains(&&None)
        {
            if pairs.len() > MAX_PAIRS {
                return Err(Error::unplaced(Fault::TooLargeToCompare { limit: MAX_PAIRS }));
            }
            let states = [0, 1].map(|side| pairs.get(current as u32)[side]);
            let witness = match [0, 1].map(|side| machines[side].accepts(states[side])) {
                [true, false] => Some(&mut found.only_first),
                [false, true] => Some(&mut found.only_second),
                [true, true] => Some(&mut found.both),
                [false, false] => None,
            };
            if let Some(witness @ None) = witness {
                let path = std::iter::successors(Some(current), |&pair| Some(parents[pair].0))
                    .take_while(|&pair| pair != 0);
                let word = witness.insert(path.map(|pair| parents[pair].1).collect());
                word.reverse();
            }
            for &(c, classes) in &letters {
                let next = [0, 1].map(|side| {
                    classes[side]
                        .map_or(StateId::DEAD, |class| machines[side].next(states[side], class))
                });
                if pairs.intern(&next) as usize == parents.len() {
                    parents.push((current, c));
                }
            }
            current += 1;
        }
        Ok(found)
    }
}

fn common_letters(dfas: [&Dfa; 2]) -> Option<(Alphabet, Vec<Letter>)> {
    let has_edges = |dfa: &Dfa| !dfa.edges(0).is_empty();
    let alphabet = match dfas.map(|dfa| &dfa.alphabet) {
        [Alphabet::Symbols(first), Alphabet::Symbols(second)] => {
            let names: std::collections::BTreeSet<_> =
                first.iter().chain(second).cloned().collect();
            Alphabet::Symbols(names.into_iter().collect())
        }
        [kept, _] if !has_edges(dfas[1]) => kept.clone(),
        [_, kept] if !has_edges(dfas[0]) => kept.clone(),
        [Alphabet::Bytes, Alphabet::Bytes] => Alphabet::Bytes,
        [Alphabet::Bytes, _] | [_, Alphabet::Bytes] => return None,
        _ => Alphabet::Text,
    };
    let sets = [class_sets(dfas[0], &alphabet)?, class_sets(dfas[1], &alphabet)?];
    let classes = Classes::separating(&alphabet.all(), &sets.iter().flatten().collect::<Vec<_>>());
    let letter = |c| {
        (c, [0, 1].map(|side| sets[side].iter().position(|set| set.contains(c)).map(ClassId::new)))
    };
    let mut letters: Vec<_> = classes.samples().into_iter().map(letter).collect();
    // Of equally short witnesses, one that can be read comes first.
    letters.sort_by_key(|letter| {
        alphabet == Alphabet::Text && !char::from_u32(letter.0).is_some_and(char::is_alphanumeric)
    });
    Some((alphabet, letters))
}

/// The characters of each of the automaton's classes, in the `common` alphabet.
fn class_sets(dfa: &Dfa, common: &Alphabet) -> Option<Vec<CharSet>> {
    if dfa.edges(0).is_empty() {
        return Some(Vec::new());
    }
    let classes = &dfa.machine.classes;
    let sets = classes.ids().map(|class| classes.members(class));
    let Alphabet::Symbols(names) = &dfa.alphabet else { return Some(sets.collect()) };
    let translate = |symbol: u32| {
        let name = &names[symbol as usize];
        let c = match common {
            Alphabet::Symbols(all) => all.binary_search(name).ok()? as u32,
            _ => name.parse::<char>().ok()?.into(),
        };
        Some((c, c))
    };
    sets.map(|set| {
        Some(CharSet::from_ranges(set.chars().map(translate).collect::<Option<Vec<_>>>()?))
    })
    .collect()
}
