//! Syntax tree to term.

use super::arena::{Arena, Nullable, SetId, SiteId, TagId, Term, TermId};
use super::ranked;
use crate::diagnostic::{Operator, Span};
use crate::support::CharSet;
use crate::syntax::{Count, Kind, Node};

/// A capture group. Groups are numbered in the order in which they open.
#[derive(Clone)]
pub struct Group {
    pub name: Option<String>,
    pub(crate) span: Span,
    /// Whether some match leaves it out.
    pub optional: bool,
}

/// What surrounds a node.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    optional: bool,
    /// There an unnamed group only groups, so that editing a definition renumbers nothing.
    in_definition: bool,
}

impl Arena {
    /// The language of `node`, with no priorities.
    pub(crate) fn lower(&mut self, node: &Node) -> TermId {
        let mut parts = Vec::with_capacity(node.children.len());
        for child in &node.children {
            parts.push(match &child.kind {
                Kind::Set(set) => self.lower_set(set),
                _ => self.lower(child),
            });
        }
        match &node.kind {
            Kind::Set(set) => self.lower_set(set),
            Kind::Concat | Kind::Encoded(_) | Kind::Group { .. } | Kind::Reference => {
                self.sequence(&parts)
            }
            Kind::Union => self.union(parts),
            Kind::Repeat { count, .. } => self.repeat(parts[0], *count),
            Kind::Assert(look) => self.intern(Term::Assert(*look)),
            Kind::Lookahead { negated } => {
                let rest = self.concat(parts[0], TermId::ALL);
                let rest = if *negated { self.not(rest) } else { rest };
                self.ahead(rest)
            }
            Kind::Lookbehind { negated } => self.behind(
                parts[0],
                *negated,
                node.children[0].find(Kind::reads_context).is_some(),
            ),
            Kind::Operator(Operator::Intersection) => self.and(parts),
            Kind::Operator(Operator::Difference) => {
                parts[1] = self.not(parts[1]);
                self.and(parts)
            }
            Kind::Operator(Operator::Interleave) => self.interleave(parts),
            Kind::Operator(Operator::Complement) => self.not(parts[0]),
        }
    }

    fn lower_set(&mut self, set: &CharSet) -> TermId {
        let id = SetId(self.set_ids.number(set));
        self.set(id)
    }

    /// A thread for `node`. Its groups are tagged and listed if there is a list for them.
    pub(crate) fn lower_ranked(
        &mut self,
        node: &Node,
        mut groups: Option<&mut Vec<Group>>,
    ) -> TermId {
        self.rank(node, Surroundings::default(), &mut groups)
    }

    fn rank(
        &mut self,
        node: &Node,
        mut around: Surroundings,
        groups: &mut Option<&mut Vec<Group>>,
    ) -> TermId {
        let mut tagged = None;
        match &node.kind {
            Kind::Union => around.optional = true,
            Kind::Repeat { count, .. } => around.optional |= count.min == 0,
            Kind::Reference => around.in_definition = true,
            Kind::Group { name } => {
                if let Some(groups) =
                    groups.as_mut().filter(|_| name.is_some() || !around.in_definition)
                {
                    tagged = Some(groups.len());
                    groups.push(Group {
                        name: name.clone(),
                        span: node.span.clone(),
                        optional: around.optional,
                    });
                }
            }
            Kind::Concat | Kind::Encoded(_) => {}
            _ => {
                let term = self.lower(node);
                return self.unranked(term);
            }
        }
        let mut parts = Vec::with_capacity(node.children.len());
        for child in &node.children {
            parts.push(self.rank(child, around, groups));
        }
        if let Some(group) = tagged {
            parts.insert(0, self.intern(Term::Tag(TagId::new(2 * group))));
            parts.push(self.intern(Term::Tag(TagId::new(2 * group + 1))));
        }
        match node.kind {
            Kind::Union => self.choice(&parts),
            Kind::Repeat { count, greedy } => self.ranked_repeat(parts[0], count, greedy),
            _ => self.sequence(&parts),
        }
    }

    fn ranked_repeat(&mut self, body: TermId, count: Count, greedy: bool) -> TermId {
        if count.max == Some(0) {
            return TermId::EMPTY;
        }
        // As in `regex`: where `A` can be empty, `A*` is `(A+)?`, so that one empty round may be
        // taken.
        if count == Count::STAR && self.nullable(body) != Nullable::Never {
            let plus = self.ranked_repeat(body, Count::PLUS, greedy);
            return self.choice(&ranked::optional(plus, greedy));
        }
        self.has_windows |= count.max.is_some_and(|max| max > count.min + 1);
        let site = self.fresh_site();
        self.intern(Term::Loop { body, count, greedy, site })
    }

    fn choice(&mut self, options: &[TermId]) -> TermId {
        let (list, site) = (self.list(options), self.fresh_site());
        self.intern(Term::Choice(list, site))
    }

    fn fresh_site(&mut self) -> SiteId {
        self.sites += 1;
        SiteId(self.sites)
    }

    fn sequence(&mut self, parts: &[TermId]) -> TermId {
        parts.iter().rev().fold(TermId::EMPTY, |tail, &head| self.concat(head, tail))
    }
}
