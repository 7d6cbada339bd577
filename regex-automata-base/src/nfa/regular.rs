//! The multi-way tree of a plain regular expression, which all NFA constructions start from.

use crate::diagnostic::{Error, Fault};
use crate::limits::NFA_SIZE;
use crate::support::CharSet;
use crate::syntax::{Count, Kind, Node, Pattern};
use regex_syntax::hir::Look;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Regular {
    /// The empty language. It occurs only as the whole tree.
    Nothing,
    Symbol(CharSet),
    /// With no members, the empty string.
    Concat(Vec<Regular>),
    Union(Vec<Regular>),
    Star(Box<Regular>),
    Plus(Box<Regular>),
    /// `(A (B (C)?)?)?`, kept flat so that a long count is not a deep tree.
    Prefixes(Vec<Regular>),
}

/// Whether nothing can be read before a node, and after it. There `^` and `$` change nothing.
#[derive(Clone, Copy)]
struct Ends {
    first: bool,
    last: bool,
}

impl Regular {
    pub(super) const EMPTY: Self = Self::Concat(Vec::new());

    /// Writes counted repeats out, and refuses what only derivatives can do.
    pub(super) fn of(pattern: &Pattern) -> Result<Self, Error> {
        if pattern.tree.spelt_size() > NFA_SIZE as u64 {
            return Err(Error::new(Fault::NfaTooLarge { limit: NFA_SIZE }, &pattern.span));
        }
        Self::convert(&pattern.tree, Ends { first: true, last: true })
    }

    fn convert(node: &Node, ends: Ends) -> Result<Self, Error> {
        match &node.kind {
            Kind::Set(set) if set.is_empty() => return Ok(Self::Nothing),
            Kind::Set(set) => return Ok(Self::Symbol(set.clone())),
            Kind::Assert(Look::Start | Look::StartLF | Look::StartCRLF) if ends.first => {
                return Ok(Self::EMPTY);
            }
            Kind::Assert(Look::End | Look::EndLF | Look::EndCRLF) if ends.last => {
                return Ok(Self::EMPTY);
            }
            kind if kind.reads_context() || kind.is_operator() => {
                return Err(Error::new(Fault::NotInNfa(kind.name()), &node.span));
            }
            _ => {}
        }
        let mut parts = Vec::new();
        for (i, child) in node.children.iter().enumerate() {
            let ends = match node.kind {
                Kind::Concat => Ends {
                    first: ends.first && i == 0,
                    last: ends.last && i + 1 == node.children.len(),
                },
                Kind::Repeat { count, .. } if count.max != Some(1) => {
                    Ends { first: false, last: false }
                }
                _ => ends,
            };
            parts.push(Self::convert(child, ends)?);
        }
        Ok(match node.kind {
            Kind::Union => {
                parts.retain(|part| *part != Self::Nothing);
                if parts.len() > 1 {
                    Self::Union(parts)
                } else {
                    parts.pop().unwrap_or(Self::Nothing)
                }
            }
            Kind::Repeat { count, .. } => parts.remove(0).repeated(count),
            _ => Self::concat(parts),
        })
    }

    fn concat(parts: Vec<Self>) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Self::Nothing => return Self::Nothing,
                Self::Concat(inner) if !inner.is_empty() => flat.extend(inner),
                part => flat.push(part),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Self::Concat(flat) }
    }

    fn repeated(self, count: Count) -> Self {
        let copies = |n: u32| vec![self.clone(); n as usize];
        let (mut parts, last) = match count.max {
            _ if self == Self::Nothing => return if count.min == 0 { Self::EMPTY } else { self },
            None if count.min == 0 => return Self::Star(Box::new(self)),
            None => (copies(count.min - 1), Some(Self::Plus(Box::new(self)))),
            Some(max) => (
                copies(count.min),
                (max > count.min).then(|| Self::Prefixes(copies(max - count.min))),
            ),
        };
        parts.extend(last);
        Self::concat(parts)
    }
}
