//! Lookbehind. `(?<=L)` holds where the text so far matches `.* L`, so the context carries that
//! term as a *tracker*, and derives it by each character that is read.

use super::arena::{Arena, Nullable, Term, TermId};
use super::context::{Context, ContextUse, Side};
use crate::automaton::ClassId;
use crate::support::PushAll;

impl Arena {
    /// `(?<=body)` or `(?<!body)`
    pub(super) fn behind(&mut self, body: TermId, negated: bool, peeks: bool) -> TermId {
        let start = self.concat(TermId::ALL, body);
        if start == TermId::NOTHING || self.nullable(start) == Nullable::Always {
            let holds = (start == TermId::NOTHING) == negated;
            return if holds { TermId::EMPTY } else { TermId::NOTHING };
        }
        self.charge(self.trackers.len() / 16);
        let tracker = self.trackers.iter().position(|&known| known == start).unwrap_or_else(|| {
            self.trackers.push(start);
            self.trackers.len() - 1
        });
        self.intern(Term::Behind { tracker: tracker as u32, negated, peeks })
    }

    pub(crate) fn has_lookbehind(&self, id: TermId) -> bool {
        self.context_use(id) == ContextUse::Trackers
    }

    /// The context at the beginning of the input, for the terms that have been lowered so far.
    pub(crate) fn first_context(&mut self) -> Context {
        let mut key = vec![Side::Edge as u32];
        key.push_all(self.trackers.iter().map(|tracker| tracker.0));
        Context(self.contexts.intern(&key))
    }

    /// The context one character on.
    pub(crate) fn context_after(&mut self, before: Context, class: ClassId) -> Context {
        let side = self.sides[class.index()];
        if !before.has_trackers() {
            return Context::of(side);
        }
        self.later_contexts.find(&[before.0, class.0]).unwrap_or_else(|vacancy| {
            let mut key = self.contexts.get(before.0).to_vec();
            key[0] = side as u32;
            for tracker in &mut key[1..] {
                *tracker = self.derive(TermId(*tracker), before, class).0;
            }
            let after = Context(self.contexts.intern(&key));
            self.later_contexts.fill(vacancy, after)
        })
    }
}
