//! Random expressions, and a brute-force oracle for them that shares nothing with the product.
//!
//! The oracle reads characters. For a byte pattern, each byte is the character of that number.
#![allow(dead_code, reason = "each test program uses a part")]

use fastrand::Rng;

/// One character of each width, a word and a non-word one, and a line break.
pub const LETTERS: [char; 5] = ['a', 'b', 'é', '€', '\n'];

#[derive(Clone, Debug)]
pub enum Expr {
    Empty,
    /// Its spelling, and a test that is right for the letters of the inputs.
    Class(&'static str, fn(char) -> bool),
    /// Likewise, for a Unicode class in a byte pattern.
    Utf8(&'static str, fn(char) -> bool),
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

const CLASSES: [Expr; 10] = [
    Expr::Class("a", |c| c == 'a'),
    Expr::Class("a", |c| c == 'a'),
    Expr::Class("b", |c| c == 'b'),
    Expr::Class("b", |c| c == 'b'),
    Expr::Class("é", |c| c == 'é'),
    Expr::Class("[ab]", |c| c == 'a' || c == 'b'),
    Expr::Class(r"\w", is_word),
    Expr::Class("[^a]", |c| c != 'a'),
    Expr::Class(".", |c| c != '\n'),
    Expr::Class(r"\n", |c| c == '\n'),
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
            0..3 => CLASSES[rng.usize(..CLASSES.len())].clone(),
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

    /// Alternatives or rounds that take a character or more, with lookaround of two characters or
    /// so before and after them. It has lazy repeats or operators, but not both.
    pub fn far_lookaround(rng: &mut Rng) -> Self {
        let lazy = rng.bool();
        let features =
            Features { searchable: true, lazy, operators: !lazy && rng.bool(), ..Features::ALL };
        let join = |a, b| Self::Concat(Box::new(a), Box::new(b));
        let letter = |rng: &mut Rng| CLASSES[rng.usize(..CLASSES.len())].clone();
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
            Self::Class(spelling, _) | Self::Utf8(spelling, _) => (*spelling).to_owned(),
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
            Self::Empty | Self::Class(..) | Self::Utf8(..) | Self::Assert(_) => Vec::new(),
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

    /// Whether `test` holds for this expression or for one inside it.
    pub fn has(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.has(test))
    }

    pub fn has_operators(&self) -> bool {
        self.has(&|part| matches!(part, Self::Not(_) | Self::Operator(..)))
    }

    pub fn is_lazy(&self) -> bool {
        self.has(&|part| matches!(part, Self::Repeat { lazy: true, .. }))
    }

    /// No match is longer.
    pub fn longest(&self) -> usize {
        match self {
            Self::Empty | Self::Assert(_) | Self::Ahead { .. } | Self::Behind { .. } => 0,
            Self::Class(..) => 1,
            Self::Utf8(..) => 4,
            Self::Concat(a, b) | Self::Operator('^', a, b) => {
                a.longest().saturating_add(b.longest())
            }
            Self::Union(a, b) => a.longest().max(b.longest()),
            Self::Repeat { body, max, .. } => {
                body.longest().saturating_mul(max.unwrap_or(usize::MAX))
            }
            Self::Group(body) | Self::Operator(_, body, _) => body.longest(),
            Self::Not(_) => usize::MAX,
        }
    }

    pub fn matches(&self, word: &[char]) -> bool {
        self.ends(word, 0).last() == Some(&word.len())
    }

    /// Each `end`, in order, for which `text[start..end]` matches in its place.
    pub fn ends(&self, text: &[char], start: usize) -> Vec<usize> {
        self.ends_from_any(text, vec![start])
    }

    fn ends_from_any(&self, text: &[char], mut places: Vec<usize>) -> Vec<usize> {
        if places.is_empty() {
            return places;
        }
        match self {
            Self::Empty => {}
            Self::Class(_, is_member) => places.retain_mut(|at| {
                *at += 1;
                *at <= text.len() && is_member(text[*at - 1])
            }),
            Self::Utf8(_, is_member) => places.retain_mut(|at| {
                let member = first_encoded(&text[*at..]).filter(|&c| is_member(c));
                member.inspect(|c| *at += c.len_utf8()).is_some()
            }),
            Self::Assert(spelling) => places
                .retain(|&at| holds(spelling, text[..at].last().copied(), text.get(at).copied())),
            Self::Concat(a, b) => places = b.ends_from_any(text, a.ends_from_any(text, places)),
            Self::Union(a, b) => {
                let first = a.ends_from_any(text, places.clone());
                places = union(first, &b.ends_from_any(text, places));
            }
            Self::Repeat { body, min, max, .. } => {
                places = (0..*min).fold(places, |places, _| body.ends_from_any(text, places));
                let (mut new, mut rounds) = (places.clone(), *min);
                while !new.is_empty() && Some(rounds) != *max {
                    new = body.ends_from_any(text, new);
                    new.retain(|end| places.binary_search(end).is_err());
                    (places, rounds) = (union(places, &new), rounds + 1);
                }
            }
            Self::Group(body) => places = body.ends_from_any(text, places),
            Self::Ahead { body, positive } => {
                places.retain(|&at| body.ends(text, at).is_empty() != *positive);
            }
            Self::Behind { body, positive } => places.retain(|&at| {
                let starts = (at.saturating_sub(body.longest())..=at).collect();
                body.ends_from_any(text, starts).contains(&at) == *positive
            }),
            Self::Not(_) | Self::Operator(..) => {
                let add = |ends, &start| union(ends, &self.operator_ends(text, start));
                places = places.iter().fold(Vec::new(), add);
            }
        }
        places
    }

    fn operator_ends(&self, text: &[char], start: usize) -> Vec<usize> {
        let every = || (start..=start.saturating_add(self.longest()).min(text.len())).collect();
        let sift = |mut ends: Vec<usize>, by: &Self, is_kept| {
            let others = by.ends(text, start);
            ends.retain(|end| others.binary_search(end).is_ok() == is_kept);
            ends
        };
        match self {
            Self::Not(body) => sift(every(), body, false),
            Self::Operator('^', a, b) => {
                every().into_iter().filter(|&end| is_shuffle(&text[start..end], a, b)).collect()
            }
            Self::Operator(sign, a, b) => sift(a.ends(text, start), b, *sign == '&'),
            _ => unreachable!("no operator"),
        }
    }
}

fn union(mut places: Vec<usize>, more: &[usize]) -> Vec<usize> {
    for &place in more {
        if places.last().is_none_or(|&last| last < place) {
            places.push(place);
        } else if let Err(index) = places.binary_search(&place) {
            places.insert(index, place);
        }
    }
    places
}

/// The character whose UTF-8 these bytes start with.
fn first_encoded(bytes: &[char]) -> Option<char> {
    let bytes: Vec<u8> = bytes.iter().take(4).map(|&byte| byte as u8).collect();
    bytes.utf8_chunks().next()?.valid().chars().next()
}

fn is_shuffle(word: &[char], a: &Expr, b: &Expr) -> bool {
    (0..1_u32 << word.len()).any(|mask| {
        let part = |side| {
            (0..word.len()).filter(|i| mask >> i & 1 == side).map(|i| word[i]).collect::<Vec<_>>()
        };
        a.matches(&part(0)) && b.matches(&part(1))
    })
}

pub fn is_word(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit()
}

fn holds(assertion: &str, before: Option<char>, after: Option<char>) -> bool {
    let differ =
        |is_word: fn(char) -> bool| before.is_some_and(is_word) != after.is_some_and(is_word);
    match assertion {
        r"\A" => before.is_none(),
        r"\z" => after.is_none(),
        r"\b" => differ(is_word),
        r"\B" => !differ(is_word),
        r"\b{start}" => differ(is_word) && after.is_some_and(is_word),
        r"\b{end}" => differ(is_word) && before.is_some_and(is_word),
        "(?m:^)" => before.is_none_or(|c| c == '\n'),
        "(?m:$)" => after.is_none_or(|c| c == '\n'),
        r"(?-u:\b)" => differ(|c| c.is_ascii_alphanumeric()),
        r"(?-u:\B)" => !differ(|c| c.is_ascii_alphanumeric()),
        _ => unreachable!("an unknown assertion"),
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
