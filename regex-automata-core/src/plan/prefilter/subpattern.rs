//! A pattern as sequences, choices and repeats of characters. It matches all that the pattern does.

use super::properties::{Extent, Properties};
use crate::Alphabet;
use crate::diagnostic::Operator;
use crate::plan::byte_set::ByteSet;
use crate::support::{CharSet, CollectVec, PushAll};
use crate::syntax::{Count, Kind, Node, Pattern};
use regex_syntax::hir::Look;

pub(super) struct Subpattern {
    pub(super) structure: Structure,
    pub(super) properties: Properties,
}

pub(super) enum Structure {
    /// With whether its members are written in UTF-8, and not as bytes.
    Char(CharSet, bool),
    /// No member is itself a sequence.
    Concat(Vec<Subpattern>),
    Alternation(Vec<Subpattern>),
    Repeat(Box<Subpattern>, Count),
    /// An assertion or a lookaround.
    Empty,
    Unknown,
}

impl Subpattern {
    pub(super) fn of(pattern: &Pattern) -> Self {
        Self::new(&pattern.tree, pattern.alphabet == Alphabet::Text)
    }

    fn new(node: &Node, is_text: bool) -> Self {
        let child = |index: usize| Self::new(&node.children[index], is_text);
        let (structure, properties) = match &node.kind {
            Kind::Set(set) => {
                (Structure::Char(set.clone(), is_text), Properties::of_set(set, is_text))
            }
            Kind::Encoded(set) => {
                (Structure::Char(set.clone(), true), Properties::of_set(set, true))
            }
            kind if kind.reads_context() => {
                let mut properties = Properties::empty();
                properties.is_anchored_at_start = *kind == Kind::Assert(Look::Start);
                properties.is_anchored_at_end = *kind == Kind::Assert(Look::End);
                (Structure::Empty, properties)
            }
            Kind::Group { .. }
            | Kind::Reference
            | Kind::Operator(Operator::Intersection | Operator::Difference) => return child(0),
            Kind::Union if !node.children.is_empty() => {
                let options = (0..node.children.len()).map(child).collect_vec();
                let first = options[0].properties.clone();
                let properties =
                    options[1..].iter().fold(first, |all, option| all.or(&option.properties));
                (Structure::Alternation(options), properties)
            }
            Kind::Repeat { count, .. } => {
                let body = child(0);
                let properties =
                    body.properties.repeated(count.min as usize, count.max.map(|max| max as usize));
                (Structure::Repeat(Box::new(body), *count), properties)
            }
            Kind::Concat => {
                let mut members = Vec::new();
                for index in 0..node.children.len() {
                    match child(index) {
                        Self { structure: Structure::Concat(inner), .. } => members.push_all(inner),
                        member => members.push(member),
                    }
                }
                let properties = members
                    .iter()
                    .rfold(Properties::empty(), |rest, member| member.properties.then(&rest));
                (Structure::Concat(members), properties)
            }
            _ => (Structure::Unknown, Properties::up_to(None, !ByteSet::EMPTY)),
        };
        Self { structure, properties }
    }

    pub(super) fn is_alternation(&self) -> bool {
        match &self.structure {
            Structure::Alternation(_) => true,
            Structure::Repeat(body, count) => count.min > 0 && body.is_alternation(),
            _ => false,
        }
    }

    pub(super) fn has_endless_option(&self) -> bool {
        match &self.structure {
            Structure::Alternation(options) => options.iter().any(Self::is_endless),
            Structure::Concat(members) => members.iter().any(Self::has_endless_option),
            _ => false,
        }
    }

    fn is_endless(&self) -> bool {
        match &self.structure {
            Structure::Concat(members) | Structure::Alternation(members) => {
                members.iter().any(Self::is_endless)
            }
            _ => {
                let Extent { max, bytes, .. } = self.properties.extent;
                max.is_none() && b"e \n".iter().all(|&it| bytes.contains(it))
            }
        }
    }

    /// Whether a match may well end with any ordinary character, as one of `#.*` does.
    pub(super) fn may_end_anyhow(&self) -> bool {
        match &self.structure {
            Structure::Char(..) | Structure::Unknown => {
                b"e ".iter().all(|&it| self.properties.extent.bytes.contains(it))
            }
            Structure::Concat(members) => members
                .iter()
                .rfind(|it| it.properties.extent.max != Some(0))
                .is_some_and(Self::may_end_anyhow),
            Structure::Alternation(options) => options.iter().any(Self::may_end_anyhow),
            Structure::Repeat(body, _) => body.may_end_anyhow(),
            Structure::Empty => false,
        }
    }
}
