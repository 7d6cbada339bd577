//! Where each block goes, so that a jump is a `break` or a `continue` and needs no state variable.
//!
//! This is Ramsey's translation of a flow graph along its dominator tree ("Beyond Relooper"). The
//! root is the `match` on the state. Only the jumps that nesting cannot express go back through it.

use crate::automaton::StateId;
use crate::support::CollectVec;

/// The `match` takes the place of the dead state, which has no block.
const ROOT: usize = 0;
/// Keeps rustc's recursion over the expansion shallow.
const MAX_DEPTH: usize = 32;

#[derive(Debug)]
pub(crate) struct Layout {
    /// The arms of the `match`.
    pub(crate) entries: Vec<StateId>,
    /// By state. The first is for the `match` itself.
    pub(crate) positions: Vec<Position>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Position {
    /// Whether other blocks reach this one by way of the `match`.
    pub(crate) dispatched: bool,
    /// Whether some jump leads back to this block.
    pub(crate) heads_loop: bool,
    /// Whether several jumps lead forward to this block. Otherwise it is written at the one that
    /// does.
    pub(crate) is_shared: bool,
    /// The shared blocks that are written after this one, in order.
    pub(crate) followers: Vec<StateId>,
    /// The block's position in reverse postorder. A jump to a rank that is no higher goes back.
    pub(crate) rank: usize,
}

impl Layout {
    /// `jumps` lists, for each state, the target of each jump in its block.
    pub(crate) fn new(starts: &[StateId], jumps: &[Vec<StateId>]) -> Self {
        let mut dispatched = vec![false; jumps.len()];
        loop {
            let graph = Graph::new(starts, jumps, &dispatched);
            let awkward = graph.awkward_blocks();
            if awkward.is_empty() {
                return graph.layout(&dispatched);
            }
            for block in awkward {
                dispatched[block] = true;
            }
        }
    }
}

struct Graph {
    successors: Vec<Vec<usize>>,
    /// Reverse postorder, and each block's position in it.
    order: Vec<usize>,
    rank: Vec<usize>,
    dominator: Vec<usize>,
}

impl Graph {
    fn new(starts: &[StateId], jumps: &[Vec<StateId>], dispatched: &[bool]) -> Self {
        let direct = |(from, targets): (usize, &Vec<StateId>)| {
            targets
                .iter()
                .map(|to| to.index())
                .filter(|&to| to == from || !dispatched[to])
                .collect_vec()
        };
        let mut successors: Vec<Vec<usize>> = jumps.iter().enumerate().map(direct).collect_vec();
        successors[ROOT] = (1..jumps.len())
            .filter(|&block| dispatched[block] || starts.contains(&StateId::new(block)))
            .collect_vec();

        let mut order = Vec::new();
        let mut seen = vec![false; jumps.len()];
        let mut stack = vec![(ROOT, 0)];
        while let Some((block, done)) = stack.pop() {
            let Some(&next) = successors[block].get(done) else {
                order.push(block);
                continue;
            };
            stack.push((block, done + 1));
            if !std::mem::replace(&mut seen[next], true) {
                stack.push((next, 0));
            }
        }
        order.reverse();
        let mut rank = vec![0; jumps.len()];
        for (position, &block) in order.iter().enumerate() {
            rank[block] = position;
        }
        let mut graph = Self { successors, order, rank, dominator: Vec::new() };
        graph.dominator = graph.forward_dominators();
        graph
    }

    /// Dominators by the forward edges alone. They are the true ones once every other edge leads to
    /// one.
    fn forward_dominators(&self) -> Vec<usize> {
        let mut dominator = vec![None; self.rank.len()];
        for &from in &self.order {
            for &to in self.successors[from].iter().filter(|&&to| self.rank[to] > self.rank[from]) {
                let (mut a, mut b) = (from, dominator[to].unwrap_or(from));
                while a != b {
                    let later = if self.rank[a] > self.rank[b] { &mut a } else { &mut b };
                    *later = dominator[*later].unwrap_or(ROOT);
                }
                dominator[to] = Some(a);
            }
        }
        dominator.into_iter().map(|block| block.unwrap_or(ROOT)).collect_vec()
    }

    /// The blocks in a loop with several entrances, and those that would be nested too deep.
    fn awkward_blocks(&self) -> Vec<usize> {
        let mut awkward = Vec::new();
        let mut depth = vec![0; self.rank.len()];
        for &from in &self.order[1..] {
            depth[from] = (depth[self.dominator[from]] + 1) % (MAX_DEPTH + 1);
            if depth[from] == 0 {
                depth[from] = 1;
                awkward.push(from);
            }
            for &to in self.successors[from].iter().filter(|&&to| self.rank[to] < self.rank[from]) {
                let mut ancestor = from;
                while self.rank[ancestor] > self.rank[to] {
                    ancestor = self.dominator[ancestor];
                }
                if ancestor != to {
                    awkward.push(to);
                }
            }
        }
        awkward
    }

    fn layout(&self, dispatched: &[bool]) -> Layout {
        let position = |(&dispatched, &rank)| Position { dispatched, rank, ..Position::default() };
        let mut positions = dispatched.iter().zip(&self.rank).map(position).collect_vec();
        positions[ROOT].heads_loop = dispatched.contains(&true);
        let mut reached = vec![false; positions.len()];
        for &from in &self.order {
            if positions[from].is_shared {
                positions[self.dominator[from]].followers.push(StateId::new(from));
            }
            for &to in &self.successors[from] {
                if self.rank[to] <= self.rank[from] {
                    positions[to].heads_loop = true;
                } else {
                    positions[to].is_shared = std::mem::replace(&mut reached[to], true);
                }
            }
        }
        Layout {
            entries: self.successors[ROOT].iter().map(|&block| StateId::new(block)).collect_vec(),
            positions,
        }
    }
}
