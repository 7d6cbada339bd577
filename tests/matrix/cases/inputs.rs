//! Inputs that match a case's patterns, or nearly do.

use crate::expr::Expr;
use fastrand::Rng;
use std::ops::Range;

/// Of each width, in words and outside them.
const LETTERS: [char; 11] = ['a', 'a', 'b', 'b', 'z', '0', ' ', '\n', 'é', '€', '𐐀'];
/// Stray bytes, characters cut short, an overlong encoding and a surrogate.
const INVALID: [&[u8]; 7] =
    [b"\xFF", b"\xA9", b"\xC3", b"\xE2\x82", b"\xF0\x90\x90", b"\xC0\x80", b"\xED\xA0\x80"];
/// Longer than two of the largest blocks that generated code reads at once.
const LONG_RUN: usize = 300;

pub struct Input {
    /// What the oracle reads: characters, or a character for each byte.
    pub units: Vec<char>,
    pub bytes: Vec<u8>,
    /// Of each unit, and of the end.
    pub offsets: Vec<usize>,
    /// Where searches and lexers start. Some are inside a character, or past the end.
    pub starts: Vec<usize>,
    /// Ways to cut the input into chunks, each as the ends of its chunks.
    pub splits: Vec<Vec<usize>>,
}

impl Input {
    fn new(units: Vec<char>, is_text: bool, rng: &mut Rng) -> Self {
        let (mut bytes, mut offsets) = (Vec::new(), vec![0]);
        for &unit in &units {
            match is_text {
                true => bytes.extend(unit.encode_utf8(&mut [0; 4]).bytes()),
                false => bytes.push(unit as u8),
            }
            offsets.push(bytes.len());
        }
        let length = bytes.len();
        let starts: Vec<_> = match length {
            0..=12 => (0..=length + 1).collect(),
            _ => vec![0, rng.usize(..length), rng.usize(..length)],
        };
        let mut splits: Vec<_> = starts.iter().map(|&cut| vec![cut.min(length), length]).collect();
        splits.push((0..=length).collect());
        splits.push((0..=length).filter(|&end| end == length || rng.usize(..4) == 0).collect());
        Self { units, bytes, offsets, starts, splits }
    }

    /// The first unit that starts at this offset or after it, or one past the end.
    pub fn unit_at(&self, offset: usize) -> usize {
        self.offsets.partition_point(|&start| start < offset)
    }

    pub fn span(&self, units: Range<usize>) -> Range<usize> {
        self.offsets[units.start]..self.offsets[units.end]
    }
}

/// An endless sequence, in which the long inputs come late.
pub struct Inputs<'a> {
    patterns: &'a [Expr],
    is_text: bool,
    rng: Rng,
    count: usize,
    units: Vec<char>,
}

impl Iterator for Inputs<'_> {
    type Item = Input;

    fn next(&mut self) -> Option<Input> {
        self.count += 1;
        // The oracle takes cubic time for an operator.
        let long = if self.patterns.iter().any(Expr::has_operators) { 40 } else { LONG_RUN };
        match (self.count % 32, self.count % 4) {
            (31, _) => self.add_match(long),
            (30, _) => self.add_passage(3, long),
            (29, _) => self.add_passage(long / 10, 3),
            (_, 0) => self.add_passage(3, 3),
            (_, 1) => {
                self.add_match(0);
                self.spoil();
            }
            _ => self.add_match(0),
        }
        if self.count % 64 == 63 {
            self.spoil();
        }
        Some(Input::new(std::mem::take(&mut self.units), self.is_text, &mut self.rng))
    }
}

impl<'a> Inputs<'a> {
    pub fn new(patterns: &'a [Expr], is_text: bool, seed: u64) -> Self {
        Self { patterns, is_text, rng: Rng::with_seed(seed), count: 0, units: Vec::new() }
    }

    /// Matches, with runs of one letter between them.
    fn add_passage(&mut self, matches: usize, longest_run: usize) {
        for _ in 0..self.rng.usize(1..=matches) {
            let run = self.any_letter().repeat(self.rng.usize(..longest_run) / 2);
            self.units.extend(run);
            self.add_match(0);
        }
        if self.rng.bool() {
            self.spoil();
        }
    }

    /// `extra` is the most rounds that one loop may take beyond the usual few.
    fn add_match(&mut self, mut extra: usize) {
        let pattern = &self.patterns[self.rng.usize(..self.patterns.len())];
        self.add(pattern, &mut extra);
    }

    /// Follows one path, and ignores its conditions. A lookaround's text is sometimes added too.
    fn add(&mut self, expr: &Expr, extra: &mut usize) {
        match expr {
            Expr::Empty | Expr::Assert(_) => {}
            Expr::Class(_, is_member) => {
                let bytes = INVALID.iter().flat_map(|bytes| bytes.iter().map(|&byte| byte.into()));
                let members: Vec<char> = match self.is_text {
                    true => LETTERS.into(),
                    false => LETTERS.into_iter().filter(char::is_ascii).chain(bytes).collect(),
                };
                let members: Vec<_> = members.into_iter().filter(|&c| is_member(c)).collect();
                self.units.extend(self.rng.choice(members));
            }
            Expr::Utf8(_, is_member) => {
                let members: Vec<_> = LETTERS.into_iter().filter(|&c| is_member(c)).collect();
                let member = self.rng.choice(members).unwrap();
                self.units.extend(self.encoded(member));
            }
            Expr::Concat(a, b) => [a, b].into_iter().for_each(|part| self.add(part, extra)),
            Expr::Union(a, b) => {
                let side = if self.rng.bool() { a } else { b };
                self.add(side, extra);
            }
            Expr::Repeat { body, min, max, .. } => {
                // Sometimes one round too many.
                let most = match max {
                    Some(max) => max + usize::from(self.rng.usize(..4) == 0),
                    None => min + 2 + std::mem::take(extra),
                };
                (0..self.rng.usize(*min..=most)).for_each(|_| self.add(body, extra));
            }
            Expr::Group(body) => self.add(body, extra),
            Expr::Ahead { body, .. } | Expr::Behind { body, .. } | Expr::Not(body) => {
                if self.rng.bool() {
                    self.add(body, extra);
                }
            }
            Expr::Operator('^', a, b) => {
                let start = self.units.len();
                [a, b].into_iter().for_each(|part| self.add(part, extra));
                self.units[start..].rotate_right(self.rng.usize(..2));
            }
            Expr::Operator(_, a, b) => {
                let side = if self.rng.usize(..3) > 0 { a } else { b };
                self.add(side, extra);
            }
        }
    }

    /// Adds, removes or replaces a letter, or cuts the input short.
    fn spoil(&mut self) {
        let (at, letter) = (self.rng.usize(..=self.units.len()), self.any_letter());
        let next = self.units.len().min(at + 1);
        match self.rng.usize(..4) {
            0 => self.units.truncate(at),
            1 => drop(self.units.drain(at..next)),
            2 => drop(self.units.splice(at..at, letter)),
            _ => drop(self.units.splice(at..next, letter)),
        }
    }

    fn any_letter(&mut self) -> Vec<char> {
        if !self.is_text && self.rng.usize(..3) == 0 {
            return self.rng.choice(INVALID).unwrap().iter().map(|&byte| byte.into()).collect();
        }
        let letter = self.rng.choice(LETTERS).unwrap();
        self.encoded(letter)
    }

    fn encoded(&self, letter: char) -> Vec<char> {
        match self.is_text {
            true => vec![letter],
            false => letter.to_string().bytes().map(char::from).collect(),
        }
    }
}
