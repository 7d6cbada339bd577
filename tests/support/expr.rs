//! Random expressions, and a brute-force oracle for them that shares nothing with the product.
#![allow(dead_code, reason = "each test program uses a part")]

use fastrand::Rng;

/// One character of each width, a word and a non-word one, and a line break.
pub const LETTERS: [char; 5] = ['a', 'b', 'é', '€', '\n'];

#[derive(Clone, Debug)]
pub enum Expr {
    Empty,
    /// Its spelling, and its members among `LETTERS`.
    Class(&'static str, &'static str),
    Assert(&'static str),
    Concat(Box<Expr>, Box<Expr>),
    Union(Box<Expr>, Box<Expr>),
    Repeat {
        body: Box<Expr>,
        min: usize,
        max: Option<usize>,
        lazy: bool,
    },
    Group(Box<Expr>),
    Ahead {
        body: Box<Expr>,
        positive: bool,
    },
    Behind {
        body: Box<Expr>,
        positive: bool,
    },
    Not(Box<Expr>),
    /// `&`, `-` or `^`.
    Operator(char, Box<Expr>, Box<Expr>),
}

#[derive(Clone, Copy, Default)]
pub struct Features {
    pub assertions: bool,
    pub lookahead: bool,
    pub lookbehind: bool,
    pub operators: bool,
    pub lazy: bool,
    /// Nothing that `find` or `captures` would refuse.
    pub searchable: bool,
    pub no_groups: bool,
    /// Matches have a greatest length.
    pub bounded: bool,
}

impl Features {
    pub const ALL: Self = Self {
        assertions: true,
        lookahead: true,
        lookbehind: true,
        operators: true,
        lazy: true,
        searchable: false,
        no_groups: false,
        bounded: false,
    };
}

const CLASSES: [(&str, &str); 10] = [
    ("a", "a"),
    ("a", "a"),
    ("b", "b"),
    ("b", "b"),
    ("é", "é"),
    ("[ab]", "ab"),
    (r"\w", "abé"),
    ("[^a]", "bé€\n"),
    (".", "abé€"),
    (r"\n", "\n"),
];
const ASSERTIONS: [&str; 8] = [r"\A", r"\z", r"\b", r"\b", r"\B", "(?m:^)", "(?m:$)", r"(?-u:\b)"];

impl Expr {
    pub fn random(rng: &mut Rng, depth: usize, features: Features) -> Self {
        let choice = if depth == 0 { rng.usize(..3) } else { rng.usize(..22) };
        let child = |rng: &mut Rng, features| Box::new(Self::random(rng, depth - 1, features));
        let hidden = Features { no_groups: features.no_groups || features.searchable, ..features };
        match choice {
            0 if features.assertions && rng.bool() => {
                Self::Assert(ASSERTIONS[rng.usize(..ASSERTIONS.len())])
            }
            0 if rng.bool() => Self::Empty,
            0..3 => {
                let (spelling, members) = CLASSES[rng.usize(..CLASSES.len())];
                Self::Class(spelling, members)
            }
            3..6 => Self::Union(child(rng, features), child(rng, features)),
            6..11 => {
                let counts = [
                    (0, None),
                    (0, None),
                    (1, None),
                    (1, None),
                    (0, Some(1)),
                    (2, None),
                    (2, Some(2)),
                    (0, Some(2)),
                    (1, Some(3)),
                ];
                let (min, max) = counts[rng.usize(..counts.len())];
                Self::Repeat {
                    body: child(rng, features),
                    min,
                    max: max.or(features.bounded.then_some(2)),
                    lazy: features.lazy && rng.usize(..3) == 0,
                }
            }
            11..13 if !features.no_groups => Self::Group(child(rng, features)),
            13..15 if features.lookahead => {
                let inner = Features { bounded: features.searchable, ..hidden };
                Self::Ahead { body: child(rng, inner), positive: rng.bool() }
            }
            15 if features.operators && !features.bounded => Self::Not(child(rng, hidden)),
            16..18 if features.operators => {
                Self::Operator(['&', '-'][choice - 16], child(rng, hidden), child(rng, hidden))
            }
            18 if features.operators => {
                let inner =
                    Features { assertions: false, lookahead: false, lookbehind: false, ..hidden };
                let operand =
                    |rng: &mut Rng| Box::new(Self::random(rng, (depth - 1).min(2), inner));
                Self::Operator('^', operand(rng), operand(rng))
            }
            19 if features.lookbehind => {
                let inner = Features { bounded: true, ..hidden };
                Self::Behind { body: child(rng, inner), positive: rng.bool() }
            }
            _ => Self::Concat(child(rng, features), child(rng, features)),
        }
    }

    /// An operator expression in a group, beside groups that take whatever it leaves. Its left
    /// operand has optional parts, so that the greediest first part is not always the longest whole.
    pub fn operator_beside_groups(rng: &mut Rng) -> Self {
        let features =
            Features { operators: true, lazy: true, searchable: true, ..Features::default() };
        let hidden = Features { no_groups: true, ..features };
        let repeat = |body, max| Self::Repeat { body: Box::new(body), min: 0, max, lazy: false };
        let join = |a, b| Self::Concat(Box::new(a), Box::new(b));
        let mut optional = |depth| repeat(Self::random(rng, depth, hidden), Some(1));
        let left = Box::new(join(optional(0), join(optional(1), optional(2))));
        let right = Box::new(Self::random(rng, 1, hidden));
        let operator = match rng.usize(..4) {
            0 => Self::Operator('&', left, Box::new(Self::Not(right))),
            1 => Self::Operator('^', left, Box::new(repeat(*right, Some(1)))),
            _ => Self::Operator('-', left, right),
        };
        let mut head = Self::Group(Box::new(operator));
        if rng.usize(..4) == 0 {
            head = repeat(head, None);
        }
        let rest = Self::Group(Box::new(repeat(Self::Class("(?s:.)", "abé€\n"), None)));
        let beside = repeat(Self::random(rng, 2, features), Some(1));
        join(head, join(beside, rest))
    }

    /// Alternatives or rounds that take a character or more, with lookaround of two characters or
    /// so before and after them. It has lazy repeats or operators, but not both.
    pub fn far_lookaround(rng: &mut Rng) -> Self {
        let lazy = rng.bool();
        let features =
            Features { searchable: true, lazy, operators: !lazy && rng.bool(), ..Features::ALL };
        let join = |a, b| Self::Concat(Box::new(a), Box::new(b));
        let letter = |rng: &mut Rng| {
            let (spelling, members) = CLASSES[rng.usize(..CLASSES.len())];
            Self::Class(spelling, members)
        };
        let look = |rng: &mut Rng, is_ahead| {
            let inner = Features { bounded: true, no_groups: true, ..features };
            let body = Box::new(join(
                join(letter(rng), Self::random(rng, 1, inner)),
                Self::random(rng, 1, inner),
            ));
            match rng.usize(..5) {
                0 => Self::Empty,
                choice if is_ahead => Self::Ahead { body, positive: choice < 3 },
                choice => Self::Behind { body, positive: choice < 2 },
            }
        };
        let piece = |rng: &mut Rng| {
            let middle = Self::Group(Box::new(join(letter(rng), Self::random(rng, 2, features))));
            Box::new(join(look(rng, false), join(middle, look(rng, true))))
        };
        match rng.usize(..4) {
            0 => *piece(rng),
            1 => Self::Repeat { body: piece(rng), min: 1, max: None, lazy: lazy && rng.bool() },
            _ => Self::Union(piece(rng), piece(rng)),
        }
    }

    /// Anything that a search accepts, which may match the empty string.
    pub fn searchable(rng: &mut Rng) -> Self {
        let operators = rng.usize(..3) == 0;
        Self::random(rng, 4, Features { searchable: true, operators, ..Features::ALL })
    }

    /// With no operators and no lookaround, the `regex` crate reads it too.
    pub fn pattern(&self) -> String {
        match self {
            Self::Empty => "(?:)".to_owned(),
            Self::Class(spelling, _) => (*spelling).to_owned(),
            Self::Assert(spelling) => (*spelling).to_owned(),
            Self::Concat(a, b) => a.pattern() + &b.pattern(),
            Self::Union(a, b) => format!("(?:{}|{})", a.pattern(), b.pattern()),
            Self::Repeat { body, min, max, lazy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("(?:{}){{{min},{max}}}{}", body.pattern(), if *lazy { "?" } else { "" })
            }
            Self::Group(body) => format!("({})", body.pattern()),
            Self::Ahead { body, positive } => {
                format!("(?{}{})", if *positive { '=' } else { '!' }, body.pattern())
            }
            Self::Behind { body, positive } => {
                format!("(?<{}{})", if *positive { '=' } else { '!' }, body.pattern())
            }
            Self::Not(body) => format!("(?o:~(?-o:{}))", body.pattern()),
            Self::Operator(sign, a, b) => {
                format!("(?o:(?-o:{}) {sign} (?-o:{}))", a.pattern(), b.pattern())
            }
        }
    }

    fn children(&self) -> Vec<&Self> {
        match self {
            Self::Empty | Self::Class(..) | Self::Assert(_) => Vec::new(),
            Self::Concat(a, b) | Self::Union(a, b) | Self::Operator(_, a, b) => vec![a, b],
            Self::Repeat { body, .. }
            | Self::Group(body)
            | Self::Ahead { body, .. }
            | Self::Behind { body, .. }
            | Self::Not(body) => vec![body],
        }
    }

    pub fn group_count(&self) -> usize {
        let inner: usize = self.children().into_iter().map(Self::group_count).sum();
        inner + usize::from(matches!(self, Self::Group(_)))
    }

    pub fn has_operators(&self) -> bool {
        matches!(self, Self::Not(_) | Self::Operator(..))
            || self.children().into_iter().any(Self::has_operators)
    }

    pub fn is_lazy(&self) -> bool {
        matches!(self, Self::Repeat { lazy: true, .. })
            || self.children().into_iter().any(Self::is_lazy)
    }

    pub fn matches(&self, word: &[char]) -> bool {
        self.ends(word, 0) >> word.len() & 1 == 1
    }

    /// Bit `j` says whether `text[start..j]` matches in its place.
    pub fn ends(&self, text: &[char], start: usize) -> u32 {
        let here = |holds: bool| u32::from(holds) << start;
        let from_each = |starts: u32, next: &Self| {
            (0..=text.len())
                .filter(|i| starts >> i & 1 == 1)
                .fold(0, |ends, i| ends | next.ends(text, i))
        };
        match self {
            Self::Empty => here(true),
            Self::Class(_, members) => {
                here(text.get(start).is_some_and(|&c| members.contains(c))) << 1
            }
            Self::Assert(spelling) => here(holds(
                spelling,
                start.checked_sub(1).map(|i| text[i]),
                text.get(start).copied(),
            )),
            Self::Concat(a, b) => from_each(a.ends(text, start), b),
            Self::Union(a, b) => a.ends(text, start) | b.ends(text, start),
            Self::Repeat { body, min, max, .. } => {
                let mut ends = (0..*min).fold(here(true), |ends, _| from_each(ends, body));
                for _ in *min..max.unwrap_or(min + text.len()) {
                    let more = ends | from_each(ends, body);
                    if more == std::mem::replace(&mut ends, more) {
                        break;
                    }
                }
                ends
            }
            Self::Group(body) => body.ends(text, start),
            Self::Ahead { body, positive } => here((body.ends(text, start) != 0) == *positive),
            Self::Behind { body, positive } => {
                here((0..=start).any(|from| body.ends(text, from) >> start & 1 == 1) == *positive)
            }
            Self::Not(body) => !body.ends(text, start) & ((2 << text.len()) - (1 << start)),
            Self::Operator('&', a, b) => a.ends(text, start) & b.ends(text, start),
            Self::Operator('-', a, b) => a.ends(text, start) & !b.ends(text, start),
            Self::Operator(_, a, b) => (start..=text.len())
                .filter(|&end| is_shuffle(&text[start..end], a, b))
                .map(|end| 1 << end)
                .sum(),
        }
    }
}

fn is_shuffle(word: &[char], a: &Expr, b: &Expr) -> bool {
    (0..1_u32 << word.len()).any(|mask| {
        let part = |side| {
            (0..word.len()).filter(|i| mask >> i & 1 == side).map(|i| word[i]).collect::<Vec<_>>()
        };
        a.matches(&part(0)) && b.matches(&part(1))
    })
}

fn holds(assertion: &str, before: Option<char>, after: Option<char>) -> bool {
    let differ =
        |is_word: fn(char) -> bool| before.is_some_and(is_word) != after.is_some_and(is_word);
    match assertion {
        r"\A" => before.is_none(),
        r"\z" => after.is_none(),
        r"\b" => differ(char::is_alphabetic),
        r"\B" => !differ(char::is_alphabetic),
        "(?m:^)" => before.is_none_or(|c| c == '\n'),
        "(?m:$)" => after.is_none_or(|c| c == '\n'),
        _ => differ(|c| c.is_ascii_alphabetic()),
    }
}

/// Every word over `LETTERS` of at most `length` characters, shortest first.
pub fn all_words(length: usize) -> Vec<Vec<char>> {
    let mut words = vec![Vec::new()];
    let mut next = 0;
    while words[next].len() < length {
        words.extend(LETTERS.map(|c| [&words[next][..], &[c]].concat()));
        next += 1;
    }
    words
}

/// Short pieces, some repeated long enough to cross every block size of the generated code.
pub fn random_text(rng: &mut Rng) -> String {
    let piece = |rng: &mut Rng| {
        let unit: String = (0..rng.usize(1..3))
            .map(|_| ['a', 'a', 'b', 'b', 'é', '€', '\n', '𝔘'][rng.usize(..8)])
            .collect();
        unit.repeat(if rng.usize(..8) == 0 { rng.usize(..80) } else { 1 })
    };
    (0..rng.usize(..7)).map(|_| piece(rng)).collect()
}
