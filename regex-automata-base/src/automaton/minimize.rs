//! The unique smallest machine: no dead ends, no equivalent states, no equivalent classes, and
//! states numbered breadth first.

use super::partition::Partition;
use super::{ActionId, ClassId, Classes, Machine, Outcome, StateId, Verdict};
use crate::support::{CollectVec, Interner, PushAll};

/// The `(source, class)` of each edge, grouped by target, in one block of memory. Edges into the
/// dead state are left out, so `m` in O(m log n) counts live edges only.
struct Incoming {
    /// The edges into state `i` are `edges[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
    edges: Vec<(u32, u32)>,
}

impl Incoming {
    fn new(machine: &Machine) -> Self {
        let (targets, width) = (machine.targets.as_slice(), machine.classes.len());
        let mut bounds = vec![0; machine.len() + 1];
        let ends = bounds.as_mut_slice();
        let (mut live_cells, mut cell) = (Vec::new(), 0);
        while cell < targets.len() {
            if targets[cell].0 != 0 {
                ends[targets[cell].index()] += 1;
                live_cells.push(cell);
            }
            cell += 1;
        }
        for state in 1..ends.len() {
            ends[state] += ends[state - 1];
        }
        // Each group fills from its end, which leaves the bounds at the beginnings.
        let mut edges = vec![(0, 0); live_cells.len()];
        let slots = edges.as_mut_slice();
        while let Some(cell) = live_cells.pop() {
            let end = &mut ends[targets[cell].index()];
            *end -= 1;
            slots[*end as usize] = ((cell / width) as u32, (cell % width) as u32);
        }
        Self { bounds, edges }
    }

    #[inline(always)]
    fn of(&self, state: u32) -> &[(u32, u32)] {
        let bounds = self.bounds.as_slice();
        &self.edges[bounds[state as usize] as usize..bounds[state as usize + 1] as usize]
    }
}

/// So many rows of a table fit the cache.
const STRIP_ROWS: usize = 128;

impl Machine {
    pub fn minimized(self) -> Self {
        self.with_merged_states().with_shortest_history().with_merged_classes()
    }

    pub(super) fn with_merged_states(mut self) -> Self {
        let incoming = Incoming::new(&self);
        let live = self.live_states(&incoming);
        for (action, target) in self.actions.iter_mut().zip(&self.targets) {
            if !live[target.index()] {
                *action = ActionId::default();
            }
        }
        let blocks = self.equivalent_states(&incoming, &live);
        self.quotient(&blocks)
    }

    fn live_states(&self, incoming: &Incoming) -> Vec<bool> {
        let mut live: Vec<bool> =
            self.verdicts.iter().map(|verdict| *verdict != Verdict::Same(None)).collect_vec();
        let mut pending: Vec<u32> =
            (0..self.len() as u32).filter(|&state| live[state as usize]).collect_vec();
        while let Some(state) = pending.pop() {
            for &(source, _) in incoming.of(state) {
                if !std::mem::replace(&mut live[source as usize], true) {
                    pending.push(source);
                }
            }
        }
        live
    }

    /// Hopcroft's refinement. Block 0 holds the dead ends and never splits.
    fn equivalent_states(&self, incoming: &Incoming, live: &[bool]) -> Partition {
        let mut signatures = Interner::new();
        let mut labels = Vec::with_capacity(self.len());
        let mut signature = Vec::new();
        for state in (0..self.len()).map(StateId::new) {
            signature.clear();
            if live[state.index()] {
                match self.verdict(state) {
                    Verdict::Same(outcome) => signature.push(outcome_key(*outcome)),
                    varying => signature
                        .push_all(varying.values().iter().map(|value| outcome_key(value.1))),
                }
                if !self.actions.is_empty() {
                    signature.push_all(self.classes.ids().map(|class| self.action(state, class).0));
                }
            }
            labels.push(signatures.intern(&signature));
        }
        let mut partition = Partition::new(labels, signatures.len());

        // A split appends its smaller half, so this one pass uses each state O(log n) times.
        let mut sources = vec![Vec::new(); self.classes.len()];
        let mut used = Vec::new();
        let mut splitter = 1;
        while splitter < partition.len() {
            for &state in partition.members(splitter) {
                for &(source, class) in incoming.of(state) {
                    let bucket = &mut sources[class as usize];
                    if bucket.is_empty() {
                        used.push(class as usize);
                    }
                    bucket.push(source);
                }
            }
            while let Some(class) = used.pop() {
                while let Some(source) = sources[class].pop() {
                    partition.mark(source);
                }
                partition.split();
            }
            splitter += 1;
        }
        partition
    }

    fn quotient(&self, blocks: &Partition) -> Self {
        let (block_of, width) = (&*blocks.block_of, self.classes.len());
        // By block. Only block 0 keeps the number of the dead state.
        let mut numbers = vec![StateId::DEAD; blocks.len()];
        let numbers = numbers.as_mut_slice();
        // One old state for each new one.
        let mut kept = vec![StateId::DEAD];
        let mut number = |state: StateId, kept: &mut Vec<StateId>| {
            let block = block_of[state.index()] as usize;
            if numbers[block].0 == 0 && block != 0 {
                numbers[block] = StateId::new(kept.len());
                kept.push(state);
            }
            numbers[block]
        };
        let starts = self
            .starts
            .iter()
            .map(|start| start.map(|state| number(state, &mut kept)))
            .collect_vec();
        let (mut verdicts, mut actions) = (Vec::with_capacity(blocks.len()), Vec::new());
        let mut targets = Vec::with_capacity(blocks.len() * width);
        while let Some(&state) = kept.get(verdicts.len()) {
            targets.extend_from_slice(self.row(state));
            let (row, mut class) = (&mut targets[verdicts.len() * width..], 0);
            while class < width {
                if row[class].0 != 0 {
                    row[class] = number(row[class], &mut kept);
                }
                class += 1;
            }
            verdicts.push(self.verdict(state).clone());
            if !self.actions.is_empty() {
                actions.extend_from_slice(&self.actions[state.index() * width..][..width]);
            }
        }
        Self {
            classes: self.classes.clone(),
            starts,
            verdicts,
            targets,
            actions,
            lookaround: self.lookaround.clone(),
        }
    }

    /// For each class, a number that it shares with the classes whose targets are all the same. The
    /// table is read in strips that fit the cache, and no further once all classes differ.
    fn equal_columns(&self) -> Vec<u32> {
        let width = self.classes.len();
        let (mut labels, mut column) = (vec![0; width], Vec::new());
        for strip in self.targets.chunks(width.max(1) * STRIP_ROWS) {
            let mut columns = Interner::new();
            for (class, label) in labels.iter_mut().enumerate() {
                column.clear();
                column.push(*label);
                let mut cell = class;
                while cell < strip.len() {
                    column.push(strip[cell].0);
                    cell += width;
                }
                *label = columns.intern(&column);
            }
            if columns.len() == width {
                break;
            }
        }
        labels
    }

    fn with_merged_classes(self) -> Self {
        let (width, by_targets) = (self.classes.len(), self.equal_columns());
        let peeking: Vec<&Verdict> =
            self.verdicts.iter().filter(|verdict| verdict.varies()).collect_vec();
        let starts_by_class = self.lookaround.history.is_none();
        let mut columns = Interner::new();
        let mut labels = Vec::new();
        let mut kept: Vec<ClassId> = Vec::new();
        for class in self.classes.ids() {
            let mut column = vec![by_targets[class.index()]];
            column.push_all(
                self.actions.iter().skip(class.index()).step_by(width).map(|action| action.0),
            );
            column.push_all(peeking.iter().map(|verdict| outcome_key(verdict.get(Some(class)))));
            if starts_by_class {
                column.push_all(self.starts.iter().map(|start| start.get(Some(class)).0));
            }
            self.lookaround.column(class, &mut column);
            labels.push(columns.intern(&column) as usize);
            if columns.len() > kept.len() {
                kept.push(class);
            }
        }
        if kept.len() == width {
            return self;
        }
        let classes = self.classes.merged(&labels);
        self.with_columns(classes, &kept)
    }

    /// The same machine over `classes`, each of which lies within one of its own.
    pub fn over(self, classes: &Classes) -> Self {
        if self.classes == *classes {
            return self;
        }
        let mut columns = Vec::new();
        for interval in classes.intervals() {
            if interval.class.index() == columns.len() {
                columns.push(self.classes.of(interval.low).expect("the alphabets are the same"));
            }
        }
        self.with_columns(classes.clone(), &columns)
    }

    /// `kept` has one of the machine's classes for each of `classes`.
    fn with_columns(self, classes: Classes, kept: &[ClassId]) -> Self {
        let width = self.classes.len();
        Self {
            classes,
            starts: if self.lookaround.history.is_none() {
                self.starts.iter().map(|start| start.select(kept)).collect_vec()
            } else {
                self.starts
            },
            verdicts: self.verdicts.iter().map(|verdict| verdict.select(kept)).collect_vec(),
            targets: select_columns(&self.targets, width, kept),
            actions: select_columns(&self.actions, width, kept),
            lookaround: self.lookaround.select(kept),
        }
    }
}

fn select_columns<T: Copy>(table: &[T], width: usize, kept: &[ClassId]) -> Vec<T> {
    let mut narrowed = Vec::new();
    for row in table.chunks(width) {
        for class in kept {
            narrowed.push(row[class.index()]);
        }
    }
    narrowed
}

fn outcome_key(outcome: Option<Outcome>) -> u32 {
    outcome.map_or(0, |outcome| outcome.0 + 1)
}
