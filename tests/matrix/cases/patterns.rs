//! Random patterns with given features: a piece for each feature, among plain pieces.

use super::grid::{Alphabet, Feature, Form};
use crate::backtrack::may_be_empty;
use crate::expr::Expr::{self, Class, Utf8};
use crate::expr::is_word;
use fastrand::Rng;

const ASCII: [Expr; 9] = [
    Class("a", |c| c == 'a'),
    Class("a", |c| c == 'a'),
    Class("b", |c| c == 'b'),
    Class("0", |c| c == '0'),
    Class("[ab]", |c| c == 'a' || c == 'b'),
    Class("[a-z]", |c| c.is_ascii_lowercase()),
    Class("[0-9a]", |c| c.is_ascii_digit() || c == 'a'),
    Class(r"[ \n]", |c| c == ' ' || c == '\n'),
    Class("(?i-u:Z)", |c| c == 'z'),
];
const UNICODE: [Expr; 7] = [
    Class("é", |c| c == 'é'),
    Class("(?i:É)", |c| c == 'é'),
    Class("[é€𐐀]", |c| "é€𐐀".contains(c)),
    Class("[bà-я]", |c| matches!(c, 'b' | 'à'..='я')),
    Class("[^a]", |c| c != 'a'),
    Class(".", |c| c != '\n'),
    Class(r"\w", is_word),
];
/// The first three hold no ASCII.
const RAW_BYTES: [Expr; 6] = [
    Class(r"\xFF", |c| c == '\u{FF}'),
    Class(r"[\x80-\xFF]", |c| !c.is_ascii()),
    Class(r"[\xA9\xC3\xFF]", |c| "\u{A9}\u{C3}\u{FF}".contains(c)),
    Class(r"[\x80-\xBFa]", |c| matches!(c, '\u{80}'..='\u{BF}' | 'a')),
    Class("[^a]", |c| c != 'a'),
    Class(".", |c| c != '\n'),
];
const UTF8: [Expr; 5] = [
    Utf8("(?u:é)", |c| c == 'é'),
    Utf8("(?u:[é€𐐀])", |c| "é€𐐀".contains(c)),
    Utf8("(?u:[bà-я])", |c| matches!(c, 'b' | 'à'..='я')),
    Utf8("(?u:[^a])", |c| c != 'a'),
    Utf8("(?u:.)", |c| c != '\n'),
];
const UTF8_WORD: Expr = Utf8(r"(?u:\w)", is_word);

const TEXT_BOUNDARIES: [&str; 6] = [r"\b", r"\b", r"\B", r"\b{start}", r"\b{end}", r"(?-u:\b)"];
const BYTE_BOUNDARIES: [&str; 3] = [r"(?-u:\b)", r"(?-u:\b)", r"(?-u:\B)"];

/// Names and the blanks between them, which a lexer may read by blocks.
pub fn name_and_blank() -> [Expr; 2] {
    [Class("[a-z]", |c| c.is_ascii_lowercase()), Class(" ", |c| c == ' ')]
        .map(|class| repeat(class, 1, None))
}

/// Where a piece stands. At an edge, an assertion sees the text around the match.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Start,
    Middle,
    End,
}

pub struct Builder<'a> {
    pub rng: &'a mut Rng,
    pub form: Form,
    pub alphabet: Alphabet,
    pub features: &'a [Feature],
}

impl Builder<'_> {
    /// A match in a stream may not be empty, and must hold all that it looks ahead at.
    pub fn pattern(&mut self) -> Expr {
        let body = self.body();
        match reach_ahead(&body).max(usize::from(may_be_empty(&body))) {
            length @ 1.. if self.form.streams() => sequence([body, self.word(length)]),
            _ => body,
        }
    }

    fn body(&mut self) -> Expr {
        let mut pieces: Vec<_> = self.features.iter().map(|&it| self.piece(it)).collect();
        if self.features.iter().any(|feature| feature.is_large()) {
            pieces.sort_by_key(|piece| piece.0);
            return sequence(pieces.into_iter().map(|piece| piece.1));
        }
        if pieces.len() < 3 || self.rng.bool() {
            // The groups of nested repeats are the hardest to get right.
            let depth = if self.form.captures() { 4 } else { 2 };
            pieces.push((Place::Middle, self.tree(depth, true)));
        }
        self.rng.shuffle(&mut pieces);
        if self.form.is_lexer() || self.rng.usize(..4) > 0 {
            pieces.sort_by_key(|piece| piece.0);
        }
        let whole = sequence(pieces.into_iter().map(|piece| piece.1));
        match self.rng.usize(..8) {
            0 => either(whole, self.word(2)),
            1 => repeat(whole, 1, None),
            _ => whole,
        }
    }

    fn piece(&mut self, feature: Feature) -> (Place, Expr) {
        let (positive, edge) = (self.rng.bool(), self.pick(&[Place::Start, Place::End]));
        let middle = match feature {
            Feature::Anchor => {
                let anchors = [[r"\A", "(?m:^)"], [r"\z", "(?m:$)"]];
                let anchor = self.pick(&anchors[usize::from(edge == Place::End)]);
                return self.guard(edge, Expr::Assert(anchor));
            }
            Feature::WordBoundary => {
                let boundary = self.boundary();
                return self.guard(edge, boundary);
            }
            Feature::Lookahead => {
                let body = Box::new(match self.rng.usize(..6) {
                    0 => sequence([repeat(self.class(), 0, Some(2)), self.class()]),
                    4 | 5 => sequence([self.class(), self.condition()]),
                    length => self.word(length),
                });
                return self.guard(Place::End, Expr::Ahead { body, positive });
            }
            Feature::UnboundedLookahead => {
                let body = Box::new(sequence([repeat(self.class(), 0, None), self.class()]));
                return self.guard(Place::Start, Expr::Ahead { body, positive });
            }
            Feature::ShortLookbehind => {
                let body = Box::new(self.class());
                return self.guard(Place::Start, Expr::Behind { body, positive });
            }
            Feature::LongLookbehind => {
                let body = Box::new(match self.rng.usize(..5) {
                    0 => either(self.word(2), self.class()),
                    2 => sequence([self.class(), self.condition(), self.class()]),
                    1 => self.word(3),
                    _ => self.word(2),
                });
                return self.guard(Place::Start, Expr::Behind { body, positive });
            }
            Feature::Unicode => self.any_repeat_of(&UNICODE),
            Feature::RawBytes => self.any_repeat_of(&RAW_BYTES),
            Feature::MixedUtf8 => self.any_repeat_of(&UTF8),
            Feature::InvalidUtf8 => self.any_repeat_of(&RAW_BYTES[..3]),
            Feature::CountedUtf8 => {
                let (min, max) = self.pick(&[(2, 2), (1, 3), (2, 4), (0, 3)]);
                repeat(self.pick(&UTF8), min, Some(max))
            }
            Feature::LazyRepeat => {
                let (min, max) = self.pick(&[(0, None), (1, None), (0, Some(1)), (1, Some(3))]);
                let body = Box::new(self.tree(1, true));
                sequence([Expr::Repeat { body, min, max, lazy: true }, self.class()])
            }
            Feature::CountedRepeat => {
                let (min, max) = self.pick(&[(2, 2), (0, 2), (1, 3), (2, 4), (3, 3)]);
                repeat(self.tree(1, true), min, Some(max))
            }
            Feature::Operator => self.operation(),
            Feature::Group => {
                let (first, second) = (group(self.tree(2, true)), group(self.tree(1, true)));
                match self.rng.usize(..3) {
                    0 => repeat(either(first, second), self.rng.usize(..2), None),
                    1 => sequence([first, repeat(second, 0, Some(1))]),
                    _ => sequence([first, second]),
                }
            }
            Feature::LongUtf8Count => repeat(UTF8_WORD, 3, Some(self.pick(&[32, 64]))),
            Feature::Wide => {
                let [a, _, b, zero, ab, ..] = ASCII;
                let round = either(group(ab.clone()), Class(" ", |c| c == ' '));
                let head = group(repeat(ab, 0, Some(3)));
                sequence([zero, head, repeat(round, 550, Some(560)), either(a, b)])
            }
        };
        (Place::Middle, middle)
    }

    /// The assertion, alone or as the condition of one alternative.
    fn guard(&mut self, place: Place, assertion: Expr) -> (Place, Expr) {
        if self.rng.bool() {
            return (place, assertion);
        }
        let guarded = match place {
            Place::Start => sequence([assertion, self.class()]),
            _ => sequence([self.class(), assertion]),
        };
        (place, either(guarded, self.class()))
    }

    /// An assertion to stand inside a lookaround or an operand.
    fn condition(&mut self) -> Expr {
        let (length, positive) = (self.rng.usize(1..3), self.rng.bool());
        match self.rng.usize(..4) {
            0 => Expr::Ahead { body: Box::new(self.word(length)), positive },
            1 => Expr::Behind { body: Box::new(self.word(length)), positive },
            2 => Expr::Assert("(?m:$)"),
            _ => self.boundary(),
        }
    }

    fn boundary(&mut self) -> Expr {
        Expr::Assert(match self.alphabet {
            Alphabet::Text => self.pick(&TEXT_BOUNDARIES),
            _ => self.pick(&BYTE_BOUNDARIES),
        })
    }

    /// The left operand may have optional parts, so that its greediest path is not its longest.
    fn operation(&mut self) -> Expr {
        let operator = |sign, a, b| Expr::Operator(sign, Box::new(a), Box::new(b));
        let left = match self.rng.bool() {
            true => repeat(self.tree(1, false), 1, None),
            false => sequence([1, 2].map(|length| repeat(self.word(length), 0, Some(1)))),
        };
        let right = self.tree(1, false);
        let operation = match self.rng.usize(..6) {
            0 => operator('&', left, sequence([repeat(self.class(), 0, None), right])),
            1 => operator('&', left, Expr::Not(Box::new(right))),
            2 => sequence([Expr::Not(Box::new(right)), self.class()]),
            // The oracle tries every way to share out the characters.
            3 => {
                let pair = sequence([self.pick(&ASCII), repeat(self.pick(&ASCII), 0, Some(1))]);
                operator('^', pair, self.class())
            }
            4 => operator('-', repeat(self.class(), 1, None), sequence([right, self.condition()])),
            _ => operator('-', left, right),
        };
        if self.form.captures() { group(operation) } else { operation }
    }

    /// Plain syntax, nested at random. An operand may hold no group and no lazy repeat.
    fn tree(&mut self, depth: usize, is_outside_operands: bool) -> Expr {
        let child = |this: &mut Self| this.tree(depth - 1, is_outside_operands);
        match if depth == 0 { 0 } else { self.rng.usize(..9) } {
            1 if is_outside_operands && self.features.contains(&Feature::WordBoundary) => {
                self.boundary()
            }
            0 | 1 => self.class(),
            2 => either(child(self), child(self)),
            3 => either(self.pick(&[Expr::Empty, ASCII[0].clone()]), child(self)),
            4 | 5 => sequence([child(self), child(self)]),
            6 if is_outside_operands && self.form.captures() => group(child(self)),
            _ => {
                let (min, max) = self.pick(&[(0, None), (1, None), (1, None), (0, Some(1))]);
                let may_be_lazy =
                    is_outside_operands && self.features.contains(&Feature::LazyRepeat);
                let lazy = may_be_lazy && self.rng.bool();
                Expr::Repeat { body: Box::new(child(self)), min, max, lazy }
            }
        }
    }

    fn any_repeat_of(&mut self, classes: &[Expr]) -> Expr {
        let (min, max) = self.pick(&[(1, Some(1)), (1, Some(1)), (1, None), (1, Some(2))]);
        repeat(self.pick(classes), min, max)
    }

    fn word(&mut self, length: usize) -> Expr {
        sequence((0..length).map(|_| self.class()))
    }

    fn class(&mut self) -> Expr {
        let is_wide = self.rng.usize(..5) < 2;
        let classes: &[Expr] = match self.alphabet {
            _ if !is_wide => &ASCII,
            Alphabet::Text => &UNICODE,
            Alphabet::Bytes => &RAW_BYTES,
            Alphabet::Mixed if self.rng.bool() => &RAW_BYTES,
            Alphabet::Utf8 | Alphabet::Mixed => &UTF8,
        };
        self.pick(classes)
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }
}

/// How many characters after a match it may depend on.
fn reach_ahead(expr: &Expr) -> usize {
    match expr {
        Expr::Empty | Class(..) | Utf8(..) | Expr::Assert(r"\A" | "(?m:^)") => 0,
        Expr::Assert(_) => 1,
        Expr::Ahead { body, .. } => body.longest().saturating_add(reach_ahead(body)),
        Expr::Concat(a, b) | Expr::Union(a, b) | Expr::Operator(_, a, b) => {
            reach_ahead(a).max(reach_ahead(b))
        }
        Expr::Repeat { body, .. }
        | Expr::Group(body)
        | Expr::Behind { body, .. }
        | Expr::Not(body) => reach_ahead(body),
    }
}

fn sequence(parts: impl IntoIterator<Item = Expr>) -> Expr {
    parts.into_iter().reduce(|a, b| Expr::Concat(Box::new(a), Box::new(b))).unwrap()
}

fn either(a: Expr, b: Expr) -> Expr {
    Expr::Union(Box::new(a), Box::new(b))
}

fn group(body: Expr) -> Expr {
    Expr::Group(Box::new(body))
}

fn repeat(body: Expr, min: usize, max: Option<usize>) -> Expr {
    Expr::Repeat { body: Box::new(body), min, max, lazy: false }
}
