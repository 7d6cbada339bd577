//! Several paths may end at the end of a match, each on a condition of its own. Which of them has
//! the groups is then settled by a small machine that reads on.

use super::conditions::Conditions;
use super::explore::check_budget;
use crate::automaton::{ByNeighbour, ClassId, Deferred, Machine, Outcome};
use crate::diagnostic::Error;
use crate::limits::Budget;
use crate::support::{CollectVec, Interner, PushAll};
use crate::syntax::Pattern;
use crate::term::{Arena, Context, TermId};

/// Marks a deferred outcome among the outcomes, until it is known how many plain ones there are.
const DEFERRED: u32 = 1 << 31;

/// Where a deferred outcome's conditions begin.
#[derive(Clone, Copy)]
pub(super) enum Begin {
    Here,
    AfterNext,
}

/// Each is its `Begin` and context, then the condition and outcome of each candidate.
pub(super) struct OpenDeferred(Interner<u32>);

impl OpenDeferred {
    pub(super) fn new() -> Self {
        Self(Interner::new())
    }

    /// The outcome of the first of `candidates` whose condition holds. The match is known to be
    /// one, so the last needs no test.
    pub(super) fn first_of(
        &mut self,
        arena: &Arena,
        mut candidates: Vec<(TermId, Outcome)>,
        before: Context,
        begin: Begin,
    ) -> Option<Outcome> {
        candidates.retain(|candidate| candidate.0 != TermId::NOTHING);
        if let Some(sure) = candidates.iter().position(|candidate| candidate.0 == TermId::ALL) {
            candidates.truncate(sure + 1);
        }
        let last = candidates.last()?.1;
        while candidates.last().is_some_and(|candidate| candidate.1 == last) {
            candidates.pop();
        }
        if candidates.is_empty() {
            return Some(last);
        }
        candidates.push((TermId::ALL, last));
        let conditions = candidates.iter().map(|candidate| candidate.0).collect_vec();
        let mut key = vec![begin as u32, arena.context_for(&conditions, before).0];
        key.push_all(candidates.iter().flat_map(|candidate| [candidate.0.0, candidate.1.0]));
        Some(Outcome(DEFERRED | self.0.intern(&key)))
    }

    /// Gives `machine`, which has `plain` other outcomes, the rows that settle its deferred
    /// outcomes.
    pub(super) fn settle(
        mut self,
        arena: &mut Arena,
        machine: &mut Machine,
        plain: usize,
        pattern: &Pattern,
        budget: Budget,
    ) -> Result<(), Error> {
        let first = Outcome::new(plain);
        let number = |outcome: Outcome| {
            if outcome.0 < DEFERRED { outcome } else { Outcome(first.0 + (outcome.0 - DEFERRED)) }
        };
        let (mut rows, mut conditions) = (Vec::new(), Conditions::new());
        while rows.len() < self.0.len() {
            let key = self.0.get(rows.len() as u32).to_vec();
            if key[0] == Begin::Here as u32 {
                for pair in key[2..].chunks(2) {
                    conditions.check(arena, TermId(pair[0]), Context(key[1]), pattern)?;
                }
            }
            let by_class =
                arena.classes.ids().map(|class| self.read(arena, &key, Some(class))).collect_vec();
            rows.push(ByNeighbour::new(by_class, self.read(arena, &key, None)).map(number));
            check_budget(arena, self.0.len(), budget, &pattern.span)?;
        }
        if !rows.is_empty() {
            machine.rename_outcomes(number);
            machine.lookaround.deferred = Some(Deferred { first, rows });
        }
        Ok(())
    }

    /// What becomes of a deferred outcome by one character, or at the end of the input.
    fn read(&mut self, arena: &mut Arena, key: &[u32], next: Option<ClassId>) -> Outcome {
        let (before, last) = (Context(key[1]), Outcome(key[key.len() - 1]));
        let mut candidates = Vec::new();
        for pair in key[2..].chunks(2) {
            let condition = match next {
                _ if key[0] == Begin::AfterNext as u32 => TermId(pair[0]),
                Some(class) => arena.derive(TermId(pair[0]), before, class),
                None => arena.residue(TermId(pair[0]), before, None),
            };
            candidates.push((condition, Outcome(pair[1])));
        }
        let after = next.map_or(before, |class| arena.context_after(before, class));
        self.first_of(arena, candidates, after, Begin::Here).unwrap_or(last)
    }
}
