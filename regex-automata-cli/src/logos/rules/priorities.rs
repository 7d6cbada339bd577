//! Chooses priorities that keep logos's winner for every text, and leaves most of them at 0.

use super::overlaps::Overlap;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

pub struct Candidate {
    /// Its priority in logos 0.16, and that before 0.14. The second breaks ties in older lexers.
    pub rank: (usize, usize),
    pub is_token: bool,
    /// Under `cfg`, so that the next best rule matters too.
    pub is_conditional: bool,
    /// What it yields, if it has no callback. A tie between rules that yield the same is harmless.
    pub effect: Option<String>,
}

pub struct Ranking {
    /// `None` for a rule that never wins.
    pub priorities: Vec<Option<i64>>,
    /// Pairs of rules between which logos does not choose, with a text that both match.
    pub ties: BTreeMap<(usize, usize), String>,
    /// Rules that win only where `cfg` removes another.
    pub winners_under_cfg: BTreeSet<usize>,
}

/// For each rule, those that it must beat, and whether that takes a higher priority.
type Constraints = Vec<BTreeMap<usize, bool>>;

pub fn decide(rules: &[Candidate], overlaps: &[Overlap]) -> Ranking {
    let sort_key = |rule: &usize| (Reverse(rules[*rule].rank), *rule);
    let mut ties = BTreeMap::new();
    let (mut winners, mut kept) = (BTreeSet::new(), BTreeSet::new());
    let mut pairs = BTreeSet::new();
    for overlap in overlaps {
        let mut order = overlap.rules.clone();
        order.sort_by_key(sort_key);
        winners.insert(order[0]);
        for (place, &winner) in order.iter().enumerate() {
            kept.insert(winner);
            for &loser in &order[place + 1..] {
                pairs.insert((winner, loser));
                let (first, second) = (&rules[winner], &rules[loser]);
                if first.rank == second.rank
                    && (first.effect.is_none() || first.effect != second.effect)
                {
                    ties.entry((winner, loser)).or_insert_with(|| overlap.text.clone());
                }
            }
            if !rules[winner].is_conditional {
                break;
            }
        }
    }
    let winners_under_cfg = kept.difference(&winners).copied().collect();

    let mut overlaps_of = vec![BTreeSet::new(); rules.len()];
    for (number, overlap) in overlaps.iter().enumerate() {
        for &rule in &overlap.rules {
            overlaps_of[rule].insert(number);
        }
    }
    let mut constraints: Constraints = vec![BTreeMap::new(); rules.len()];
    for (winner, loser) in pairs.into_iter().filter(|pair| kept.contains(&pair.1)) {
        // At equal priority a token beats a pattern, and then the narrower rule wins.
        let wins_anyway = match (rules[winner].is_token, rules[loser].is_token) {
            (true, false) => true,
            (false, true) => false,
            _ => {
                overlaps_of[winner] != overlaps_of[loser]
                    && overlaps_of[winner].is_subset(&overlaps_of[loser])
            }
        };
        constraints[winner].insert(loser, !wins_anyway);
    }
    let mut order: Vec<_> = kept.into_iter().collect();
    order.sort_by_key(sort_key);
    Ranking { priorities: assign(&order, &constraints), ties, winners_under_cfg }
}

/// Each rule has to beat only rules that are later in `order`.
fn assign(order: &[usize], constraints: &Constraints) -> Vec<Option<i64>> {
    let moved = rules_to_move(order, constraints);
    let mut ceilings = vec![i64::MAX; constraints.len()];
    for &rule in order {
        if !moved.contains(&rule) {
            ceilings[rule] = 0;
        }
        for (&loser, &is_strict) in &constraints[rule] {
            ceilings[loser] = ceilings[loser].min(ceilings[rule] - i64::from(is_strict));
        }
    }
    let mut priorities = vec![None; constraints.len()];
    for &rule in order.iter().rev() {
        let floors = constraints[rule].iter().filter_map(|(&loser, &is_strict)| {
            priorities[loser].map(|priority: i64| priority + i64::from(is_strict))
        });
        priorities[rule] = Some(floors.fold(ceilings[rule].min(0), i64::max));
    }
    priorities
}

/// Two rules cannot both keep priority 0 if a chain of constraints that needs a priority joins them.
/// This picks one of each such pair, greedily, so a catch-all is lowered and the rest stay.
fn rules_to_move(order: &[usize], constraints: &Constraints) -> BTreeSet<usize> {
    let mut below: Constraints = vec![BTreeMap::new(); constraints.len()];
    let mut conflicts = vec![BTreeSet::new(); constraints.len()];
    for &rule in order.iter().rev() {
        let mut reached = constraints[rule].clone();
        for (&loser, &is_strict) in &constraints[rule] {
            for (&further, &is_further_strict) in &below[loser] {
                *reached.entry(further).or_default() |= is_strict || is_further_strict;
            }
        }
        for (&loser, _) in reached.iter().filter(|entry| *entry.1) {
            conflicts[rule].insert(loser);
            conflicts[loser].insert(rule);
        }
        below[rule] = reached;
    }
    let mut moved = BTreeSet::new();
    while let Some(&rule) = order.iter().rev().max_by_key(|&&rule| conflicts[rule].len()) {
        if conflicts[rule].is_empty() {
            break;
        }
        for other in std::mem::take(&mut conflicts[rule]) {
            conflicts[other].remove(&rule);
        }
        moved.insert(rule);
    }
    moved
}
