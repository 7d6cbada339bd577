//! The unique smallest machine: no dead ends, no equivalent states, no equivalent classes, and
//! states numbered breadth first.

use super::partition::Partition;
use super::{ActionId, ByNeighbour, ClassId, Machine, Outcome, StateId, Verdict};
use crate::support::Interner;

/// For each state, the `(source, class)` of its incoming edges. Edges into the dead state are left
/// out, so `m` in O(m log n) counts live edges only.
type Incoming = Vec<Vec<(u32, u32)>>;

impl Machine {
    pub(crate) fn minimized(self) -> Self {
        self.with_merged_states().with_shortest_history().with_merged_classes()
    }

    pub(super) fn with_merged_states(mut self) -> Self {
        let incoming = self.incoming();
        let live = self.live_states(&incoming);
        for (action, target) in self.actions.iter_mut().zip(&self.targets) {
            if !live[target.index()] {
                *action = ActionId::default();
            }
        }
        let blocks = self.equivalent_states(&incoming, &live);
        self.quotient(&blocks)
    }

    fn incoming(&self) -> Incoming {
        let mut incoming = vec![Vec::new(); self.len()];
        for state in self.states() {
            let row = self.row(state);
            let mut class = 0;
            while class < row.len() {
                if row[class].0 != 0 {
                    incoming[row[class].index()].push((state.0, class as u32));
                }
                class += 1;
            }
        }
        incoming
    }

    fn live_states(&self, incoming: &Incoming) -> Vec<bool> {
        let mut live: Vec<bool> =
            self.verdicts.iter().map(|verdict| *verdict != Verdict::Same(None)).collect();
        let mut pending: Vec<usize> = (0..self.len()).filter(|&state| live[state]).collect();
        while let Some(state) = pending.pop() {
            for &(source, _) in &incoming[state] {
                if !std::mem::replace(&mut live[source as usize], true) {
                    pending.push(source as usize);
                }
            }
        }
        live
    }

    /// Hopcroft's refinement. Block 0 holds the dead ends and never splits.
    fn equivalent_states(&self, incoming: &Incoming, live: &[bool]) -> Partition {
        let mut signatures = Interner::new();
        let mut labels = Vec::with_capacity(self.len());
        for state in (0..self.len()).map(StateId::new) {
            let mut signature = Vec::new();
            if live[state.index()] {
                signature.extend(self.verdict(state).values().iter().map(|value| code(value.1)));
                if !self.actions.is_empty() {
                    signature.extend(self.classes.ids().map(|class| self.action(state, class).0));
                }
            }
            labels.push(signatures.intern(&signature) as usize);
        }
        let mut partition = Partition::new(labels, signatures.len());

        // A split appends its smaller half, so this one pass uses each state O(log n) times.
        let mut sources = vec![Vec::new(); self.classes.len()];
        let mut used = Vec::new();
        let mut splitter = 1;
        while splitter < partition.len() {
            for &state in partition.members(splitter) {
                for &(source, class) in &incoming[state] {
                    let bucket = &mut sources[class as usize];
                    if bucket.is_empty() {
                        used.push(class as usize);
                    }
                    bucket.push(source as usize);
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
        let block_of = blocks.block_of.as_slice();
        let mut numbers = vec![None; blocks.len()];
        numbers[0] = Some(StateId::DEAD);
        let numbers = numbers.as_mut_slice();
        // One old state for each new one.
        let mut kept = vec![StateId::DEAD];
        let mut number =
            |state: StateId, kept: &mut Vec<StateId>| match numbers[block_of[state.index()]] {
                Some(number) => number,
                None => {
                    kept.push(state);
                    *numbers[block_of[state.index()]].insert(StateId::new(kept.len() - 1))
                }
            };
        let starts =
            self.starts.iter().map(|start| start.map(|state| number(state, &mut kept))).collect();
        let (mut verdicts, mut targets, mut actions) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(&state) = kept.get(verdicts.len()) {
            verdicts.push(self.verdict(state).clone());
            for &target in self.row(state) {
                targets.push(number(target, &mut kept));
            }
            if !self.actions.is_empty() {
                actions.extend(self.classes.ids().map(|class| self.action(state, class)));
            }
        }
        Self {
            classes: self.classes.clone(),
            starts,
            verdicts,
            targets,
            actions,
            far: self.far.clone(),
        }
    }

    fn with_merged_classes(self) -> Self {
        let width = self.classes.len();
        let peeking: Vec<&Verdict> =
            self.verdicts.iter().filter(|verdict| verdict.varies()).collect();
        let starts_by_class = self.far.history.is_none();
        let mut columns = Interner::new();
        let mut labels = Vec::new();
        let mut kept: Vec<ClassId> = Vec::new();
        for class in self.classes.ids() {
            let mut column = Vec::with_capacity(self.len());
            let targets = self.targets.as_slice();
            let mut cell = class.index();
            while cell < targets.len() {
                column.push(targets[cell].0);
                cell += width;
            }
            column.extend(
                self.actions.iter().skip(class.index()).step_by(width).map(|action| action.0),
            );
            column.extend(peeking.iter().map(|verdict| code(verdict.get(Some(class)))));
            if starts_by_class {
                column.extend(self.starts.iter().map(|start| start.get(Some(class)).0));
            }
            self.far.column(class, &mut column);
            labels.push(columns.intern(&column) as usize);
            if columns.len() > kept.len() {
                kept.push(class);
            }
        }
        if kept.len() == width {
            return self;
        }
        Self {
            classes: self.classes.merged(&labels),
            starts: if starts_by_class {
                self.starts.iter().map(|start| ByNeighbour::select(start, &kept)).collect()
            } else {
                self.starts
            },
            verdicts: self.verdicts.iter().map(|verdict| verdict.select(&kept)).collect(),
            targets: select_columns(&self.targets, width, &kept),
            actions: select_columns(&self.actions, width, &kept),
            far: self.far.select(&kept),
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

fn code(outcome: Option<Outcome>) -> u32 {
    outcome.map_or(0, |outcome| outcome.0 + 1)
}
