//! A pattern as sequences, choices and repeats of characters. It matches all that the pattern does.

use super::outline::{Extent, Outline};
use crate::Alphabet;
use crate::diagnostic::Operator;
use crate::plan::byte_set::ByteSet;
use crate::support::CharSet;
use crate::syntax::{Count, Kind, Node, Pattern};
use regex_syntax::hir::Look;

pub(super) struct Piece {
    pub(super) structure: Structure,
    pub(super) outline: Outline,
}

pub(super) enum Structure {
    /// With whether its members are written in UTF-8, and not as bytes.
    Char(CharSet, bool),
    /// No member is itself a sequence.
    Sequence(Vec<Piece>),
    Choice(Vec<Piece>),
    Repeat(Box<Piece>, Count),
    /// An assertion or a lookaround.
    Empty,
    Unknown,
}

impl Piece {
    pub(super) fn of(pattern: &Pattern) -> Self {
        Self::new(&pattern.tree, pattern.alphabet == Alphabet::Text)
    }

    fn new(node: &Node, is_text: bool) -> Self {
        let child = |place: usize| Self::new(&node.children[place], is_text);
        let (structure, outline) = match &node.kind {
            Kind::Set(set) => {
                (Structure::Char(set.clone(), is_text), Outline::of_set(set, is_text))
            }
            Kind::Encoded(set) => (Structure::Char(set.clone(), true), Outline::of_set(set, true)),
            kind if kind.reads_context() => {
                let mut outline = Outline::empty();
                outline.is_anchored_at_start = *kind == Kind::Assert(Look::Start);
                outline.is_anchored_at_end = *kind == Kind::Assert(Look::End);
                (Structure::Empty, outline)
            }
            Kind::Group { .. }
            | Kind::Reference
            | Kind::Operator(Operator::Intersection | Operator::Difference) => return child(0),
            Kind::Union if !node.children.is_empty() => {
                let options: Vec<_> = (0..node.children.len()).map(child).collect();
                let first = options[0].outline.clone();
                let outline =
                    options[1..].iter().fold(first, |all, option| all.or(&option.outline));
                (Structure::Choice(options), outline)
            }
            Kind::Repeat { count, .. } => {
                let body = child(0);
                let outline =
                    body.outline.repeated(count.min as usize, count.max.map(|max| max as usize));
                (Structure::Repeat(Box::new(body), *count), outline)
            }
            Kind::Concat => {
                let mut members = Vec::new();
                for place in 0..node.children.len() {
                    match child(place) {
                        Self { structure: Structure::Sequence(inner), .. } => members.extend(inner),
                        member => members.push(member),
                    }
                }
                let outline = members
                    .iter()
                    .rfold(Outline::empty(), |rest, member| member.outline.then(&rest));
                (Structure::Sequence(members), outline)
            }
            _ => (Structure::Unknown, Outline::up_to(None, !ByteSet::EMPTY)),
        };
        Self { structure, outline }
    }

    pub(super) fn is_choice(&self) -> bool {
        match &self.structure {
            Structure::Choice(_) => true,
            Structure::Repeat(body, count) => count.min > 0 && body.is_choice(),
            _ => false,
        }
    }

    pub(super) fn has_endless_option(&self) -> bool {
        match &self.structure {
            Structure::Choice(options) => options.iter().any(Self::is_endless),
            Structure::Sequence(members) => members.iter().any(Self::has_endless_option),
            _ => false,
        }
    }

    fn is_endless(&self) -> bool {
        match &self.structure {
            Structure::Sequence(members) | Structure::Choice(members) => {
                members.iter().any(Self::is_endless)
            }
            _ => {
                let Extent { max, bytes, .. } = self.outline.extent;
                max.is_none() && b"e \n".iter().all(|&it| bytes.contains(it))
            }
        }
    }

    /// Whether a match may well end with any ordinary character, as one of `#.*` does.
    pub(super) fn may_end_anyhow(&self) -> bool {
        match &self.structure {
            Structure::Char(..) | Structure::Unknown => {
                b"e ".iter().all(|&it| self.outline.extent.bytes.contains(it))
            }
            Structure::Sequence(members) => members
                .iter()
                .rfind(|it| it.outline.extent.max != Some(0))
                .is_some_and(Self::may_end_anyhow),
            Structure::Choice(options) => options.iter().any(Self::may_end_anyhow),
            Structure::Repeat(body, _) => body.may_end_anyhow(),
            Structure::Empty => false,
        }
    }
}
