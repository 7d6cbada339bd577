//! The one deterministic automaton behind validators, lexers, searches and captures.

use super::{ClassId, Classes, LongLookaround};
use crate::support::{CollectVec, PushAll, id_type, sort_distinct};

id_type! {
    /// A row of a machine.
    StateId
}
id_type! {
    /// What a match means to the machine's builder: a lexer's rule, or a way to read off captures.
    Outcome
}
id_type! {
    /// What a tagged machine does to its registers on an edge. The default does nothing.
    ActionId
}

impl StateId {
    /// The state from which nothing matches. Every machine has it.
    pub const DEAD: Self = Self(0);
}

/// A value that may depend on the character next to a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ByNeighbour<T> {
    Same(T),
    /// `edge` holds where the input has no such character. The values are not all equal.
    Varies {
        classes: Vec<T>,
        edge: T,
    },
}

impl<T: Copy + PartialEq> ByNeighbour<T> {
    pub(crate) fn new(classes: Vec<T>, edge: T) -> Self {
        if classes.iter().all(|value| *value == edge) {
            Self::Same(edge)
        } else {
            Self::Varies { classes, edge }
        }
    }

    pub fn get(&self, neighbour: Option<ClassId>) -> T {
        match (self, neighbour) {
            (Self::Same(value), _) | (Self::Varies { edge: value, .. }, None) => *value,
            (Self::Varies { classes, .. }, Some(class)) => classes[class.index()],
        }
    }

    pub fn varies(&self) -> bool {
        matches!(self, Self::Varies { .. })
    }

    /// Every value, with the neighbour that it is for.
    pub fn values(&self) -> Vec<(Option<ClassId>, T)> {
        let mut values = vec![(None, self.get(None))];
        if let Self::Varies { classes, .. } = self {
            values.push_all(
                classes.iter().enumerate().map(|(i, &value)| (Some(ClassId::new(i)), value)),
            );
        }
        values
    }

    pub fn map<U: Copy + PartialEq>(&self, mut change: impl FnMut(T) -> U) -> ByNeighbour<U> {
        match self {
            Self::Same(value) => ByNeighbour::Same(change(*value)),
            Self::Varies { classes, edge } => {
                let edge = change(*edge);
                ByNeighbour::new(classes.iter().map(|&value| change(value)).collect_vec(), edge)
            }
        }
    }

    /// The same values for merged classes, given one old class for each new one.
    pub(super) fn select(&self, kept: &[ClassId]) -> Self {
        match self {
            Self::Same(_) => self.clone(),
            Self::Varies { edge, .. } => {
                Self::new(kept.iter().map(|&class| self.get(Some(class))).collect_vec(), *edge)
            }
        }
    }
}

/// Whether a match ends in a state, by the character that follows.
pub type Verdict = ByNeighbour<Option<Outcome>>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Machine {
    pub classes: Classes,
    /// For each mode, the first state, by the character before the match or, where there is a
    /// history, by its row.
    pub starts: Vec<ByNeighbour<StateId>>,
    /// One for each state.
    pub verdicts: Vec<Verdict>,
    /// A row for each state, a column for each class.
    pub targets: Vec<StateId>,
    /// Parallel to `targets`, or empty if no edge has an action.
    pub actions: Vec<ActionId>,
    pub lookaround: LongLookaround,
}

impl Machine {
    /// The number of states, the dead one included.
    pub fn len(&self) -> usize {
        self.verdicts.len()
    }

    /// Every state but the dead one.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + use<> {
        (1..self.len() as u32).map(StateId)
    }

    /// The first state of the first mode, at the beginning of the input.
    pub fn start(&self) -> StateId {
        self.starts[0].get(None)
    }

    /// Every live state that a match can start in.
    pub fn distinct_starts(&self) -> Vec<StateId> {
        let mut starts =
            self.starts.iter().flat_map(ByNeighbour::values).map(|start| start.1).collect_vec();
        starts.retain(|&start| start != StateId::DEAD);
        sort_distinct(&mut starts);
        starts
    }

    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.classes.len();
        &self.targets[state.index() * width..(state.index() + 1) * width]
    }

    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.targets[state.index() * self.classes.len() + class.index()]
    }

    pub fn action(&self, state: StateId, class: ClassId) -> ActionId {
        self.actions
            .get(state.index() * self.classes.len() + class.index())
            .copied()
            .unwrap_or_default()
    }

    pub fn verdict(&self, state: StateId) -> &Verdict {
        &self.verdicts[state.index()]
    }

    /// Changes what matches mean. With delays, the new meanings must stay below the delayed
    /// outcomes.
    pub fn rename_outcomes(&mut self, rename: impl Fn(Outcome) -> Outcome) {
        let first_delayed =
            self.lookaround.delays.as_ref().map_or(u32::MAX, |delays| delays.first.0);
        let rename_prompt =
            |outcome: Outcome| if outcome.0 < first_delayed { rename(outcome) } else { outcome };
        for verdict in &mut self.verdicts {
            *verdict = verdict.map(|outcome| outcome.map(rename_prompt));
        }
        for ending in self.lookaround.delays.iter_mut().flat_map(|delays| &mut delays.endings) {
            ending.0 = rename(ending.0);
        }
    }

    /// The same machine with its states in this order, which must start with the dead one. It keeps
    /// no actions.
    pub fn reordered(&self, order: &[StateId]) -> Self {
        let mut numbers = vec![StateId::DEAD; order.len()];
        for (number, state) in order.iter().enumerate() {
            numbers[state.index()] = StateId::new(number);
        }
        let (mut verdicts, mut targets) = (Vec::new(), Vec::with_capacity(self.targets.len()));
        for &state in order {
            verdicts.push(self.verdict(state).clone());
            targets.push_all(self.row(state).iter().map(|target| numbers[target.index()]));
        }
        Self {
            classes: self.classes.clone(),
            starts: self
                .starts
                .iter()
                .map(|start| start.map(|it| numbers[it.index()]))
                .collect_vec(),
            verdicts,
            targets,
            actions: Vec::new(),
            lookaround: self.lookaround.clone(),
        }
    }

    /// Whether the input may end in `state`.
    pub fn accepts(&self, state: StateId) -> bool {
        self.verdict(state).get(None).is_some()
    }

    /// Whether the word, as a whole input, matches.
    pub fn accepts_word(&self, word: impl IntoIterator<Item = u32>) -> bool {
        let step = |state, c| Some(self.next(state, self.classes.of(c)?));
        word.into_iter().try_fold(self.start(), step).is_some_and(|state| self.accepts(state))
    }

    /// The state that accepts whatever follows. A minimal machine has at most one.
    pub fn accepting_sink(&self) -> Option<StateId> {
        self.states()
            .find(|&state| self.accepts(state) && self.row(state).iter().all(|&next| next == state))
    }

    /// A shortest whole input that matches.
    pub fn shortest_accepted(&self) -> Option<Vec<u32>> {
        let starts = vec![ByNeighbour::Same(self.start())];
        Self { starts, lookaround: LongLookaround::default(), ..self.clone() }
            .minimized()
            .first_accepted()
    }

    /// The same, for a minimal machine with one start.
    pub(super) fn first_accepted(&self) -> Option<Vec<u32>> {
        let state = self.states().find(|&state| self.accepts(state))?;
        Some(self.shortest_paths().word(&self.classes, state))
    }

    /// The live states that `state` leads to, each once, in the order of their first classes.
    pub fn successors(&self, state: StateId) -> Vec<StateId> {
        let row = self.row(state);
        let mut found = Vec::new();
        let mut i = 0;
        while i < row.len() {
            if row[i].0 != 0 && (i == 0 || row[i].0 != row[i - 1].0) && !found.contains(&row[i]) {
                found.push(row[i]);
            }
            i += 1;
        }
        found
    }

    /// A shortest word from a start to each state, as the last step of each.
    pub fn shortest_paths(&self) -> ShortestPaths {
        let mut steps = vec![None; self.len()];
        let mut reached = vec![false; self.len()];
        let mut queue = std::collections::VecDeque::from(self.distinct_starts());
        for start in &queue {
            reached[start.index()] = true;
        }
        while let Some(state) = queue.pop_front() {
            for (class, target) in self.row(state).iter().enumerate() {
                if !std::mem::replace(&mut reached[target.index()], true) {
                    steps[target.index()] = Some((state, ClassId::new(class)));
                    queue.push_back(*target);
                }
            }
        }
        ShortestPaths(steps)
    }
}

pub struct ShortestPaths(Vec<Option<(StateId, ClassId)>>);

impl ShortestPaths {
    pub fn length(&self, state: StateId) -> usize {
        std::iter::successors(self.0[state.index()], |step| self.0[step.0.index()]).count()
    }

    pub(crate) fn word(&self, classes: &Classes, mut state: StateId) -> Vec<u32> {
        let mut word = Vec::new();
        while let Some((from, class)) = self.0[state.index()] {
            word.push(classes.sample(class));
            state = from;
        }
        word.reverse();
        word
    }
}
