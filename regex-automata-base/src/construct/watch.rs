//! What a search of a stream needs: it reports a match at its last character, and cannot look back.

use super::search_machine;
use crate::Alphabet;
use crate::automaton::{ByNeighbour, ClassId, Machine, Outcome, Product, StateId, Verdict};
use crate::diagnostic::{Error, Fault, Operator};
use crate::limits::Budget;
use crate::support::{CollectVec, PushAll};
use crate::syntax::{Kind, Node, Pattern};
use regex_syntax::hir::Look;

/// Refuses a pattern with a match that is empty, or that is not sure at its last character. The
/// tree clears most patterns, and their automaton the rest.
pub fn check(pattern: &Pattern, budget: Budget) -> Result<(), Error> {
    let (may_be_empty, peeker) = (pattern.tree.may_be_empty(true), past_end(&pattern.tree, 0));
    if !may_be_empty && peeker.is_none() {
        return Ok(());
    }
    let machine = search_machine(pattern, budget).ok();
    let holds = |test: fn(&Machine) -> bool| machine.as_ref().is_none_or(test);
    let accepts_at_once = |machine: &Machine| {
        machine.distinct_starts().iter().any(|&it| *machine.verdict(it) != Verdict::Same(None))
    };
    let waits =
        |it: &Machine| it.lookaround.delays.is_some() || it.verdicts.iter().any(Verdict::varies);
    match peeker {
        _ if may_be_empty && holds(accepts_at_once) => {
            Err(Error::new(Fault::EmptyInStream, &pattern.span))
        }
        Some(node) if holds(waits) => {
            Err(Error::new(Fault::OpenEndInStream(node.kind.name()), &node.span))
        }
        _ => Ok(()),
    }
}

/// An assertion or lookahead that may read past the match, in which at least `after` characters
/// follow `node`.
fn past_end(node: &Node, mut after: u64) -> Option<&Node> {
    let mut children = node.children.iter();
    match node.kind {
        Kind::Assert(Look::Start | Look::StartLF) => None,
        Kind::Assert(_) => (after == 0).then_some(node),
        Kind::Lookahead { .. } => {
            let body = &node.children[0];
            let spare = body.max_length().and_then(|length| after.checked_sub(length));
            spare.map_or(Some(node), |spare| past_end(body, spare))
        }
        Kind::Concat => children.rev().find_map(|child| {
            let found = past_end(child, after);
            after += child.min_length();
            found
        }),
        _ => children.find_map(|child| past_end(child, after)),
    }
}

/// Whether neither a match nor a lookaround can hold a character above ASCII.
pub fn is_ascii(pattern: &Pattern) -> bool {
    let is_wide = |kind: &Kind| match kind {
        Kind::Set(set) => set.ranges().last().is_some_and(|range| range.1 > 0x7F),
        _ => *kind == Kind::Operator(Operator::Complement),
    };
    pattern.tree.find(is_wide).is_none()
}

/// One machine for these `occurrence_machine`s. It stops once any pattern has occurred, with the
/// index of the first such as its outcome. A start by class is for a run of that class before it.
pub fn first_end_machine(
    machines: &[&Machine],
    alphabet: &Alphabet,
    max_cells: usize,
) -> Option<Machine> {
    let machines = machines.iter().map(|&it| starting_by_class(it.clone())).collect_vec();
    let Product { mut machine, arrivals, lists } =
        Product::of(&Vec::from_iter(&machines), &alphabet.all(), true, max_cells)?;
    let width = machine.classes.len();
    machine.actions.clear();
    for (state, arrival) in arrivals.iter().enumerate() {
        let first = lists.get(arrival.0).first().map(|&index| Outcome(index));
        machine.verdicts[state] = Verdict::Same(first);
        if first.is_some() {
            machine.targets[state * width..][..width].fill(StateId::DEAD);
        }
    }
    Some(machine.minimized())
}

fn starting_by_class(mut machine: Machine) -> Machine {
    if let Some(history) = machine.lookaround.history.take() {
        let after_run = |class: ClassId| {
            let row =
                (0..history.reach).fold(0, |row, _| history.rows[row as usize][class.index()]);
            machine.starts[0].get(Some(ClassId(row)))
        };
        let starts = machine.classes.ids().map(after_run).collect_vec();
        machine.starts = vec![ByNeighbour::new(starts, machine.start())];
    }
    machine
}

/// The bytes in the shortest match of a minimal `search_machine`, and in the longest.
pub fn match_lengths(machine: &Machine, alphabet: &Alphabet) -> (usize, Option<usize>) {
    let width =
        |c| char::from_u32(c).filter(|_| *alphabet == Alphabet::Text).map_or(1, char::len_utf8);
    let mut widths = vec![(4, 1); machine.classes.len()];
    for interval in machine.classes.intervals() {
        let (least, most) = &mut widths[interval.class.index()];
        (*least, *most) = (width(interval.low).min(*least), width(interval.high).max(*most));
    }
    let live_edges = |state| machine.row(state).iter().zip(&widths).filter(|edge| edge.0.0 != 0);
    let (mut shortest, mut longest) = (vec![usize::MAX; machine.len()], vec![0; machine.len()]);
    let mut pending = machine.distinct_starts();
    pending.iter().for_each(|start| shortest[start.index()] = 0);
    while !pending.is_empty() {
        for state in std::mem::take(&mut pending) {
            for (target, width) in live_edges(state) {
                if shortest[state.index()] + width.0 < shortest[target.index()] {
                    shortest[target.index()] = shortest[state.index()] + width.0;
                    pending.push(*target);
                }
            }
        }
    }
    // In topological order, which leaves edges over if there is a cycle.
    let mut entries = vec![0; machine.len()];
    machine.states().flat_map(live_edges).for_each(|edge| entries[edge.0.index()] += 1);
    pending.push_all(machine.states().filter(|state| entries[state.index()] == 0));
    while let Some(state) = pending.pop() {
        for (target, width) in live_edges(state) {
            longest[target.index()] = longest[target.index()].max(longest[state.index()] + width.1);
            entries[target.index()] -= 1;
            pending.push_all((entries[target.index()] == 0).then_some(*target));
        }
    }
    let ends = machine.states().filter(|&state| machine.accepts(state));
    let longest = longest.into_iter().max().filter(|_| entries.iter().all(|&left| left == 0));
    (ends.map(|state| shortest[state.index()]).min().unwrap_or(0), longest)
}
