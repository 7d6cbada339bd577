//! Short input under `simd`: the automaton runs on bit masks, with no branch on the data.
//!
//! Vectors give each set of bytes a mask, with a bit for each position. Each state has a marker: a
//! bit at the position where the input enters it, if it does. An edge is then an `and` and a shift,
//! and a loop is an addition, whose carry runs to the loop's end (Cameron's Parabix). The work
//! grows with the automaton and not with the input.

use super::byte_set::ByteSet;
use super::classifier::{Classifier, Wide};
use super::lanes::LaneTest;
use super::lengths::Lengths;
use crate::automaton::{Machine, StateId};
use crate::support::{CollectVec, PushAll, sort_by_key};

/// A mask has two words at most, and one bit is for the end of the input.
const LONGEST_INPUT: usize = 127;
/// Shorter input is no whole word, and piecing one together is slower than a table.
pub(crate) const SHORTEST_INPUT: usize = 8;
const MAX_STATES: usize = 300;
/// In instructions: what a table costs for a length that it did not foresee, and for each byte.
const BRANCH_COST: usize = 80;
const BYTE_COST: usize = 6;
const MAX_COST: usize = 250;

pub(crate) struct BitStreams {
    /// In topological order: each is entered only from those before it.
    pub(crate) components: Vec<Component>,
    /// The sets that vectors test. Any other is a union of these.
    pub(crate) tested: Vec<ByteSet>,
    /// Whether input that is not ASCII must be left to other code.
    pub(crate) needs_ascii: bool,
    /// Longer input is left to other code.
    pub(crate) longest: usize,
}

pub(crate) enum Component {
    /// A state on no cycle but its own loop.
    Single(Node),
    /// A chain of `count` states that are alike. The bytes of the node's loop lead from each to the
    /// next, and from the last to `onward`.
    Counted { node: Node, count: usize, onward: StateId },
    /// A cycle in which the last byte alone tells the state, so one addition crosses all of it.
    /// Each node loops on the bytes that stay in the cycle, and comes with those that lead to it.
    Local(Vec<(Node, ByteSet)>),
}

#[derive(Clone)]
pub(crate) struct Node {
    pub(crate) state: StateId,
    pub(crate) accepts: bool,
    pub(crate) looping: ByteSet,
    pub(crate) edges: Vec<(ByteSet, StateId)>,
}

impl BitStreams {
    pub(crate) fn new(
        machine: &Machine,
        classifier: &Classifier,
        lengths: Lengths,
    ) -> Option<Self> {
        if !(2..=MAX_STATES).contains(&machine.len()) {
            return None;
        }
        let wide = classifier.wide_classes();
        let mut wide_edges = machine
            .states()
            .flat_map(|state| wide.iter().map(move |&class| (class, machine.next(state, class))))
            .filter(|edge| edge.1 != StateId::DEAD)
            .peekable();
        let wide_is_live = wide_edges.peek().is_some();
        // Whether each wide character leads to a state that loops on wide characters. Continuation
        // bytes can then be taken for further characters.
        let wide_loops = matches!(classifier.wide, Wide::Uniform(_))
            && wide_edges.all(|(class, target)| machine.next(target, class) == target);
        let mut sets = classifier.narrow.clone();
        if wide_loops {
            sets[wide[0].index()] = sets[wide[0].index()] | ByteSet::NON_ASCII;
        }
        let nodes = (0..machine.len())
            .map(|state| Node::new(machine, &sets, StateId::new(state)))
            .collect_vec();
        let components = components(&nodes)?;
        let needs_ascii = wide_is_live && !wide_loops;
        let longest = lengths.longest.map_or(LONGEST_INPUT, |it| it.min(LONGEST_INPUT));
        let plan = Self { tested: tested(&components), components, needs_ascii, longest };
        let by_table = (BRANCH_COST + BYTE_COST * lengths.shortest).min(BYTE_COST * longest);
        (longest >= SHORTEST_INPUT && plan.cost() <= by_table.min(MAX_COST)).then_some(plan)
    }

    /// The indices in `tested` of sets whose union is `set`.
    pub(crate) fn parts(&self, set: ByteSet) -> Vec<usize> {
        parts(&self.tested, set).expect("a set that is no union is tested")
    }

    fn cost(&self) -> usize {
        let tests = self.tested.iter().map(|&set| 2 + LaneTest::of(set).cost());
        let steps =
            self.components.iter().flat_map(Component::sets).map(|set| 2 + self.parts(set).len());
        tests.chain(steps).sum()
    }
}

impl Node {
    fn new(machine: &Machine, sets: &[ByteSet], state: StateId) -> Self {
        let bytes_to = |target| {
            let chosen = machine.row(state).iter().zip(sets).filter(|edge| *edge.0 == target);
            chosen.fold(ByteSet::EMPTY, |all, edge| all | *edge.1)
        };
        let targets = machine.successors(state).into_iter().filter(|&target| target != state);
        let edges = targets.map(|target| (bytes_to(target), target));
        let edges = edges.filter(|edge| !edge.0.is_empty()).collect_vec();
        Self { state, accepts: machine.accepts(state), looping: bytes_to(state), edges }
    }
}

impl Component {
    /// The sets whose masks it uses, once for each use.
    fn sets(&self) -> Vec<ByteSet> {
        let of = |node: &Node| -> Vec<_> {
            node.edges.iter().map(|edge| edge.0).chain([node.looping]).collect_vec()
        };
        let mut sets: Vec<_> = match self {
            Self::Single(node) | Self::Counted { node, .. } => of(node),
            Self::Local(nodes) => nodes
                .iter()
                .flat_map(|(node, entry)| of(node).into_iter().chain([*entry]))
                .collect_vec(),
        };
        sets.retain(|set| !set.is_empty());
        sets
    }
}

/// The strongly connected components in topological order, or `None` if one is a cycle that is not
/// local. A state that reaches more states comes earlier.
fn components(nodes: &[Node]) -> Option<Vec<Component>> {
    let reach = nodes.iter().map(|node| reachable(nodes, node.state)).collect_vec();
    let mut order = (1..nodes.len()).collect_vec();
    sort_by_key(&mut order, |&state| reach[state].iter().filter(|&&is| !is).count() as u64);
    let mut entries = vec![0; nodes.len()];
    nodes.iter().flat_map(|node| &node.edges).for_each(|edge| entries[edge.1.index()] += 1);
    let (mut components, mut is_done) = (Vec::new(), vec![false; nodes.len()]);
    for state in order {
        if is_done[state] {
            continue;
        }
        let shares_cycle = |other: usize| reach[state][other] && reach[other][state];
        let mut members = nodes.iter().filter(|it| shares_cycle(it.state.index())).collect_vec();
        if members.len() > 1 {
            components.push(local(&members)?);
        } else {
            let chain =
                (nodes[state].edges.iter()).map(|edge| chain(nodes, &entries, state, edge.0));
            let (component, chain) = chain
                .flatten()
                .next()
                .unwrap_or((Component::Single(nodes[state].clone()), members));
            components.push(component);
            members = chain;
        }
        members.iter().for_each(|node| is_done[node.state.index()] = true);
    }
    Some(components)
}

fn reachable(nodes: &[Node], first: StateId) -> Vec<bool> {
    let (mut is_seen, mut pending) = (vec![false; nodes.len()], vec![first]);
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut is_seen[state.index()], true) {
            pending.push_all(nodes[state.index()].edges.iter().map(|edge| edge.1));
        }
    }
    is_seen
}

/// The states that `step` leads through from `first`, if enough of them are alike.
fn chain<'a>(
    nodes: &'a [Node],
    entries: &[usize],
    first: usize,
    step: ByteSet,
) -> Option<(Component, Vec<&'a Node>)> {
    let head = &nodes[first];
    let exits = |node: &Node| -> Vec<_> {
        node.edges.iter().copied().filter(|edge| edge.0 != step).collect_vec()
    };
    let (mut members, mut next) = (Vec::new(), head);
    while next.looping.is_empty()
        && (members.is_empty() || entries[next.state.index()] == 1)
        && (next.accepts, exits(next)) == (head.accepts, exits(head))
    {
        let Some(edge) = next.edges.iter().find(|edge| edge.0 == step) else { break };
        members.push(next);
        next = &nodes[edge.1.index()];
    }
    let node = Node { looping: step, edges: exits(head), ..*head };
    let count = members.len();
    (count > 2).then_some((Component::Counted { node, count, onward: next.state }, members))
}

fn has(members: &[&Node], state: StateId) -> bool {
    members.iter().any(|node| node.state == state)
}

fn local(members: &[&Node]) -> Option<Component> {
    let (mut nodes, mut entering) = (Vec::new(), ByteSet::EMPTY);
    for &node in members {
        let incoming = members.iter().flat_map(|from| &from.edges).filter(|it| it.1 == node.state);
        let entry = incoming.fold(node.looping, |all, edge| all | edge.0);
        if !(entry & entering).is_empty() {
            return None;
        }
        entering = entering | entry;
        let (inner, edges): (Vec<(ByteSet, StateId)>, _) =
            node.edges.iter().partition(|edge| has(members, edge.1));
        let looping = inner.iter().fold(node.looping, |all, edge| all | edge.0);
        nodes.push((Node { looping, edges, ..*node }, entry));
    }
    Some(Component::Local(nodes))
}

fn tested(components: &[Component]) -> Vec<ByteSet> {
    let mut sets = components.iter().flat_map(Component::sets).collect_vec();
    sort_by_key(&mut sets, |set| set.len().into());
    let mut tested = Vec::new();
    for set in sets {
        if parts(&tested, set).is_none() {
            tested.push(set);
        }
    }
    tested
}

/// `tested` is in order of size.
fn parts(tested: &[ByteSet], set: ByteSet) -> Option<Vec<usize>> {
    let (mut indices, mut missing) = (Vec::new(), set);
    for (index, &part) in tested.iter().enumerate().rev() {
        if (part & !set).is_empty() && !(part & missing).is_empty() {
            indices.push(index);
            missing = missing & !part;
        }
    }
    missing.is_empty().then_some(indices)
}
