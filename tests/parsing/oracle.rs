//! What a parser should answer, by the `regex` crates and `str::parse`, and inputs to ask about.

use fastrand::Rng;
use regex::Regex;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};

/// An error's offset and field.
pub type Failure = (usize, Option<&'static str>);

pub struct Oracle {
    variants: Vec<Regex>,
    /// Dies at the first byte that no variant can have.
    all: DFA,
}

/// The groups of the variant that matched.
pub struct Groups<'a>(pub regex::Captures<'a>);

impl Oracle {
    pub fn new(patterns: &[&str]) -> Self {
        let whole: Vec<_> = patterns.iter().map(|pattern| format!(r"\A(?:{pattern})\z")).collect();
        let config = DFA::config().match_kind(MatchKind::All);
        Self {
            variants: whole.iter().map(|pattern| Regex::new(pattern).unwrap()).collect(),
            all: DFA::builder().configure(config).build_many(&whole).unwrap(),
        }
    }

    /// The place of the first variant that matches, and its groups.
    pub fn choose<'a>(&self, text: &'a str) -> Result<(usize, Groups<'a>), Failure> {
        let mut variants = self.variants.iter().enumerate();
        let found =
            variants.find_map(|(place, regex)| Some((place, Groups(regex.captures(text)?))));
        found.ok_or_else(|| (self.viable_length(text), None))
    }

    fn viable_length(&self, text: &str) -> usize {
        let (mut cache, config) = (self.all.create_cache(), start::Config::new());
        let mut state = self.all.start_state(&mut cache, &config.anchored(Anchored::Yes)).unwrap();
        for (offset, character) in text.char_indices() {
            for byte in character.to_string().bytes() {
                state = self.all.next_state(&mut cache, state, byte).unwrap();
            }
            if state.is_dead() {
                return offset;
            }
        }
        text.len()
    }
}

impl<'a> Groups<'a> {
    pub fn text(&self, group: usize) -> Option<&'a str> {
        self.0.get(group).map(|found| found.as_str())
    }

    pub fn parse<T: std::str::FromStr>(
        &self,
        group: usize,
        field: &'static str,
    ) -> Result<Option<T>, Failure> {
        let found = self.0.get(group);
        found
            .map(|found| found.as_str().parse().map_err(|_| (found.start(), Some(field))))
            .transpose()
    }
}

/// The samples, and many texts that are a few edits away from one.
pub fn near(samples: &[&str]) -> Vec<String> {
    let mut rng = Rng::with_seed(7);
    let alphabet: Vec<_> = samples.concat().chars().chain("09 é€\n".chars()).collect();
    let mut texts: Vec<_> = samples.iter().map(|&sample| sample.to_owned()).collect();
    for _ in 0..1500 {
        let mut text: Vec<_> = rng.choice(samples).unwrap().chars().collect();
        for _ in 0..rng.usize(1..4) {
            let (at, new) = (rng.usize(..=text.len()), *rng.choice(&alphabet).unwrap());
            match rng.u8(..8) {
                0 => text.truncate(at),
                _ if at == text.len() => text.push(new),
                1 | 2 => drop(text.remove(at)),
                3 | 4 => text[at] = new,
                _ => text.insert(at, text[at]),
            }
        }
        texts.push(text.into_iter().collect());
    }
    texts
}
