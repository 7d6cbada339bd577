//! From a machine that scans from one start, two that find the leftmost match with no restarts.
//!
//! The forward one runs all scans at once, and its last outcome is the match's end. The reverse
//! one reads back from there, and its last outcome is the start.

use super::{ByNeighbour, ClassId, Machine, Outcome, StateId, Verdict};
use crate::support::{CollectVec, Interner, sort_distinct};

pub struct Forward {
    /// Not minimised, so that a state is a start only if no scan is under way.
    pub machine: Machine,
    /// The most scans that read one character, or `None` if some fall into step and have no bound.
    pub overlap: Option<usize>,
}

/// What comes first in a forward state's key. The scans follow, from the leftmost.
const IDLE: u32 = 0;
const SEARCHING: u32 = 1;
/// Some scan has matched, so no later one matters.
const SETTLED: u32 = 2;

/// What happens to a key before a character or the edge: whether it matches, and the next key.
type Rule<'a> = dyn FnMut(&[u32], Option<ClassId>, &mut Vec<u32>) -> bool + 'a;

impl Machine {
    /// `None` if it would take more than `work` steps. No outcome may be delayed, and no start may
    /// depend on more than one character.
    pub fn forward(&self, work: usize) -> Option<Forward> {
        let (mut most, mut merges) = (0, false);
        let mut is_listed = vec![false; self.len()];
        let starts = |before| vec![IDLE, self.starts[0].get(before).0];
        let machine = self.subsets(&starts, work, &mut |key, next, target| {
            let accepts = |&state: &u32| self.verdict(StateId(state)).get(next).is_some();
            let winner = key[1..].iter().position(accepts);
            let Some(class) = next else { return winner.is_some() };
            let is_settled = key[0] == SETTLED || winner.is_some();
            target.push(if is_settled { SETTLED } else { SEARCHING });
            for &state in &key[1..winner.map_or(key.len(), |winner| winner + 2)] {
                let state = self.next(StateId(state), class);
                if state == StateId::DEAD {
                    continue;
                }
                if std::mem::replace(&mut is_listed[state.index()], true) {
                    merges = true;
                } else {
                    target.push(state.0);
                }
            }
            most = most.max(target.len() - 1);
            let start = self.starts[0].get(next);
            match (is_settled, target.len()) {
                (true, 1) => target.clear(),
                (true, _) => {}
                (false, 1) => *target = starts(next),
                (false, _) if is_listed[start.index()] => merges = true,
                (false, _) if start == StateId::DEAD => {}
                (false, _) => target.push(start.0),
            }
            for &state in target.iter().skip(1) {
                is_listed[state as usize] = false;
            }
            winner.is_some()
        })?;
        Some(Forward { machine, overlap: (!merges).then_some(most) })
    }

    /// For a machine that accepts the rest of a text if a pattern occurs in it: one that reports a
    /// match as soon as that is sure.
    pub fn reporting_at_once(mut self) -> Self {
        let (sink, width) = (self.accepting_sink(), self.classes.len());
        for state in self.states().filter(|&state| Some(state) != sink) {
            let verdict = &mut self.verdicts[state.index()];
            *verdict = Verdict::new(vec![None; width], verdict.get(None));
        }
        self
    }

    /// A state is the states of `self` from which the text read so far ends in a match.
    pub fn reverse(&self, work: usize) -> Option<Self> {
        let width = self.classes.len();
        let mut sources = vec![Vec::new(); self.targets.len()];
        for (cell, target) in self.targets.iter().enumerate().filter(|cell| cell.1.0 != 0) {
            sources[target.index() * width + cell % width].push((cell / width) as u32);
        }
        let ends = |after| {
            self.states()
                .filter(|&state| self.verdict(state).get(after).is_some())
                .map(u32::from)
                .collect_vec()
        };
        let machine = self.subsets(&ends, work, &mut |key, before, target| {
            if let Some(class) = before {
                for &state in key {
                    target.extend_from_slice(&sources[state as usize * width + class.index()]);
                }
                sort_distinct(target);
            }
            key.contains(&self.starts[0].get(before).0)
        })?;
        Some(machine.minimized())
    }

    /// The machine whose states are the keys that `rule` reaches. The empty key is dead.
    fn subsets(
        &self,
        start: &dyn Fn(Option<ClassId>) -> Vec<u32>,
        mut work: usize,
        rule: &mut Rule<'_>,
    ) -> Option<Self> {
        let mut keys = Interner::new();
        keys.intern(&[]);
        let edge = StateId(keys.intern(&start(None)));
        let starts =
            self.classes.ids().map(|class| StateId(keys.intern(&start(Some(class))))).collect_vec();
        let (mut verdicts, mut targets) =
            (vec![Verdict::Same(None)], vec![StateId::DEAD; self.classes.len()]);
        let mut target = Vec::new();
        while verdicts.len() < keys.len() {
            let key = keys.get(verdicts.len() as u32).to_vec();
            work = work.checked_sub((key.len() + 8) * self.classes.len())?;
            let mut outcomes = Vec::new();
            for class in self.classes.ids() {
                target.clear();
                outcomes.push(rule(&key, Some(class), &mut target).then_some(Outcome(0)));
                targets.push(StateId(keys.intern(&target)));
            }
            verdicts
                .push(Verdict::new(outcomes, rule(&key, None, &mut target).then_some(Outcome(0))));
        }
        let starts = vec![ByNeighbour::new(starts, edge)];
        Some(Self { starts, verdicts, targets, ..self.clone() })
    }
}
