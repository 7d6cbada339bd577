//! The syntax tree: what the user wrote, with spans, and with flags already applied.

use crate::diagnostic::{Error, Fault, Operator, Span};
use crate::limits;
use crate::support::CharSet;
use regex_syntax::hir::Look;
use std::sync::Arc;

/// Shared, so that each use of a definition is the definition's own subtree.
pub type Tree = Arc<Node>;

/// The leaves of a Unicode class over `Alphabet::DecodedBytes`.
const DECODED_SIZE: u64 = 7;

#[derive(Debug)]
pub struct Node {
    pub kind: Kind,
    pub children: Vec<Tree>,
    /// For an operator, the operator alone.
    pub(crate) span: Span,
    depth: usize,
    /// Leaves once repeats are written out.
    pub size: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// One character of the set.
    Set(CharSet),
    /// Over bytes, one character of a Unicode class. The child spells out its UTF-8 encodings.
    Encoded(CharSet),
    /// With no children, the empty string.
    Concat,
    /// Earlier children are preferred.
    Union,
    Repeat {
        count: Count,
        greedy: bool,
    },
    /// A capture group.
    Group {
        name: Option<String>,
    },
    /// A use of a definition.
    Reference,
    Assert(Look),
    Lookahead {
        negated: bool,
    },
    Lookbehind {
        negated: bool,
    },
    /// One child for a complement, two for the others.
    Operator(Operator),
}

/// How often a repeat runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Count {
    pub min: u32,
    pub max: Option<u32>,
}

impl Count {
    pub(crate) const STAR: Self = Self { min: 0, max: None };
    pub(crate) const PLUS: Self = Self { min: 1, max: None };
    pub(crate) const OPTIONAL: Self = Self { min: 0, max: Some(1) };
    pub(crate) const ONCE: Self = Self { min: 1, max: Some(1) };

    pub(crate) fn of_sign(sign: char) -> Option<Self> {
        match sign {
            '*' => Some(Self::STAR),
            '+' => Some(Self::PLUS),
            '?' => Some(Self::OPTIONAL),
            _ => None,
        }
    }

    /// How many times the body stands in a repeat that is written out.
    pub(crate) fn copies(self) -> u64 {
        self.max.unwrap_or(self.min).max(1).into()
    }

    /// What remains after one round.
    pub(crate) fn less_one(self) -> Self {
        Self { min: self.min.saturating_sub(1), max: self.max.map(|max| max.saturating_sub(1)) }
    }
}

impl Node {
    pub(crate) fn leaf(kind: Kind, span: Span) -> Tree {
        Arc::new(Self { kind, children: Vec::new(), span, depth: 0, size: 1 })
    }

    /// The only way to make an inner node, so every tree is within the limits.
    pub(crate) fn branch(kind: Kind, children: Vec<Tree>, span: Span) -> Result<Tree, Error> {
        let depth = 1 + children.iter().map(|child| child.depth).max().unwrap_or(0);
        let mut size = children.iter().map(|child| child.size).sum::<u64>().max(1);
        if let Kind::Repeat { count, .. } = kind {
            size *= count.copies();
        } else if let Kind::Encoded(_) = kind {
            size = size.min(DECODED_SIZE);
        }
        if depth > limits::NESTING {
            Err(Error::new(Fault::TooDeep, &span))
        } else if size > limits::EXPANDED_SIZE {
            Err(Error::new(Fault::TooLarge, &span))
        } else {
            Ok(Arc::new(Self { kind, children, span, depth, size }))
        }
    }

    /// The same node, written somewhere else.
    pub(crate) fn moved_to(&self, span: Span) -> Tree {
        Arc::new(Self { kind: self.kind.clone(), children: self.children.clone(), span, ..*self })
    }

    /// A concatenation or union, or its only member.
    pub fn list(kind: Kind, mut children: Vec<Tree>, span: Span) -> Result<Tree, Error> {
        if children.len() == 1 {
            Ok(children.remove(0))
        } else {
            Self::branch(kind, children, span)
        }
    }

    /// Calls `visit` on every node, parents first and left to right.
    pub(crate) fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        for child in &self.children {
            child.walk(visit);
        }
    }

    pub(crate) fn has_part_from(&self, source: &str) -> bool {
        self.span.source() == source
            || self.children.iter().any(|child| child.has_part_from(source))
    }

    /// The first node, in the order of `walk`, whose kind passes `test`.
    pub fn find(&self, test: fn(&Kind) -> bool) -> Option<&Self> {
        if test(&self.kind) {
            return Some(self);
        }
        self.children.iter().find_map(|child| child.find(test))
    }
}

impl Kind {
    /// Whether the node reads text outside its own match.
    pub fn reads_context(&self) -> bool {
        matches!(self, Self::Assert(_)) || self.is_lookaround()
    }

    pub fn is_lookaround(&self) -> bool {
        matches!(self, Self::Lookahead { .. } | Self::Lookbehind { .. })
    }

    pub fn is_operator(&self) -> bool {
        matches!(self, Self::Operator(_))
    }

    /// Whether the node treats its children as languages, in which no one path has priority.
    pub(crate) fn hides_paths(&self) -> bool {
        self.is_operator() || self.is_lookaround()
    }

    pub(crate) fn is_lazy(&self) -> bool {
        matches!(self, Self::Repeat { greedy: false, .. })
    }

    /// The construct's name in messages.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Set(_) | Self::Encoded(_) => "class",
            Self::Concat => "sequence",
            Self::Union => "union",
            Self::Repeat { .. } => "repeat",
            Self::Group { .. } => "group",
            Self::Reference => "definition",
            Self::Assert(look) if look.as_repr() <= Look::EndCRLF.as_repr() => "anchor",
            Self::Assert(_) => "word boundary",
            Self::Lookahead { .. } => "lookahead",
            Self::Lookbehind { .. } => "lookbehind",
            Self::Operator(operator) => operator.name(),
        }
    }
}
