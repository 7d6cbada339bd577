//! Plain regular expressions that simplify as they are built.

use super::{MAX_SIZE, TooLarge};
use crate::support::CharSet;
use crate::syntax::Count;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Expression {
    /// First, so that most unequal expressions compare at once.
    pub(super) size: usize,
    depth: usize,
    nullable: bool,
    pub(super) form: Rc<ExpressionKind>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum ExpressionKind {
    Set(CharSet),
    /// With no factors, the empty string.
    Concat(Vec<Expression>),
    Union(Vec<Expression>),
    Repeat(Expression, Count),
}

impl Expression {
    fn new(form: ExpressionKind) -> Self {
        let (parts, nullable) = match &form {
            ExpressionKind::Set(_) => (&[][..], false),
            ExpressionKind::Concat(parts) => (&parts[..], parts.iter().all(|part| part.nullable)),
            ExpressionKind::Union(parts) => (&parts[..], parts.iter().any(|part| part.nullable)),
            ExpressionKind::Repeat(body, count) => {
                (std::slice::from_ref(body), body.nullable || count.min == 0)
            }
        };
        let size = parts.iter().fold(1, |size: usize, part| size.saturating_add(part.size));
        let depth = 1 + parts.iter().map(|part| part.depth).max().unwrap_or(0);
        Self { size, depth, nullable, form: Rc::new(form) }
    }

    pub(super) fn empty() -> Self {
        Self::new(ExpressionKind::Concat(Vec::new()))
    }

    pub(super) fn set(set: CharSet) -> Self {
        Self::new(ExpressionKind::Set(set))
    }

    pub(super) fn bounded(self) -> Result<Self, TooLarge> {
        if self.size > MAX_SIZE || self.depth > crate::limits::NESTING {
            Err(TooLarge)
        } else {
            Ok(self)
        }
    }

    fn factors(&self) -> &[Self] {
        if let ExpressionKind::Concat(factors) = &*self.form {
            factors
        } else {
            std::slice::from_ref(self)
        }
    }

    fn counted(&self) -> (&Self, Count) {
        if let ExpressionKind::Repeat(body, count) = &*self.form {
            (body, *count)
        } else {
            (self, Count::ONCE)
        }
    }

    pub(super) fn repeat(self, count: Count) -> Self {
        let (body, inner) = self.counted();
        match (inner.min, inner.max) {
            _ if self.factors().is_empty() || count == Count::ONCE => self,
            _ if count == Count::OPTIONAL && self.nullable => self,
            // (A{1,n})? = A{0,n}, and (A{0,n})* = (A{1,n})* = A*
            (1, max) if count == Count::OPTIONAL => {
                Self::new(ExpressionKind::Repeat(body.clone(), Count { min: 0, max }))
            }
            (0 | 1, _) if count == Count::STAR => {
                Self::new(ExpressionKind::Repeat(body.clone(), count))
            }
            _ => Self::new(ExpressionKind::Repeat(self, count)),
        }
    }

    pub(super) fn concat<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Self {
        let mut factors: Vec<Self> = Vec::new();
        for factor in parts.into_iter().flat_map(Self::factors) {
            let mut factor = factor.clone();
            // A{a,b} A{c,d} = A{a+c,b+d}, where a bare A may be several factors.
            loop {
                let (body, count) = factor.counted();
                let (taken, earlier) = match factors.last().map(Self::counted) {
                    Some((last, earlier)) if last == body => (1, earlier),
                    _ if count != Count::ONCE && factors.ends_with(body.factors()) => {
                        (body.factors().len(), Count::ONCE)
                    }
                    _ => break,
                };
                factors.truncate(factors.len() - taken);
                let max = count.max.zip(earlier.max).map(|(a, b)| a + b);
                factor = body.clone().repeat(Count { min: count.min + earlier.min, max });
            }
            factors.push(factor);
        }
        if factors.len() == 1 {
            factors.remove(0)
        } else {
            Self::new(ExpressionKind::Concat(factors))
        }
    }

    /// `first | second`, where no `first` is the empty language.
    pub(super) fn either(first: Option<Self>, second: Self) -> Self {
        let mut branches: Vec<Self> = Vec::new();
        let mut optional = false;
        let mut pending: Vec<_> = [second].into_iter().chain(first).collect();
        while let Some(next) = pending.pop() {
            match &*next.form {
                ExpressionKind::Concat(factors) if factors.is_empty() => optional = true,
                ExpressionKind::Repeat(body, Count::OPTIONAL) => {
                    optional = true;
                    pending.push(body.clone());
                }
                // The branches of a first union are known not to join.
                ExpressionKind::Union(parts) if branches.is_empty() => branches.clone_from(parts),
                ExpressionKind::Union(parts) => pending.extend(parts.iter().rev().cloned()),
                _ => match branches
                    .iter()
                    .enumerate()
                    .find_map(|(i, branch)| Some((i, branch.joined(&next)?)))
                {
                    Some((i, joined)) => {
                        branches.remove(i);
                        pending.push(joined);
                    }
                    None => branches.push(next),
                },
            }
        }
        let union = match branches.len() {
            0 => Self::empty(),
            1 => branches.remove(0),
            _ => Self::new(ExpressionKind::Union(branches)),
        };
        if optional { union.repeat(Count::OPTIONAL) } else { union }
    }

    /// Two branches as one, if they have something in common.
    fn joined(&self, other: &Self) -> Option<Self> {
        if let (ExpressionKind::Set(a), ExpressionKind::Set(b)) = (&*self.form, &*other.form) {
            return Some(Self::set(CharSet::from_ranges([a.ranges(), b.ranges()].concat())));
        }
        let ((body, a), (other_body, b)) = (self.counted(), other.counted());
        let reaches = |from: Count, to: Count| from.max.is_none_or(|max| max + 1 >= to.min);
        if body == other_body && reaches(a, b) && reaches(b, a) {
            return Some(body.clone().repeat(Count {
                min: a.min.min(b.min),
                max: a.max.zip(b.max).map(|(a, b)| a.max(b)),
            }));
        }
        // P A S | P B S = P (A | B) S
        let (a, b) = (self.factors(), other.factors());
        let (prefix, a) = a.split_at(a.iter().zip(b).take_while(|(a, b)| a == b).count());
        let b = &b[prefix.len()..];
        let (a, suffix) = a.split_at(
            a.len() - a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count(),
        );
        (prefix.len() + suffix.len() > 0).then(|| {
            let middle =
                Self::either(Some(Self::concat(a)), Self::concat(&b[..b.len() - suffix.len()]));
            Self::concat(prefix.iter().chain([&middle]).chain(suffix))
        })
    }
}
