//! What a machine needs for lookaround that reads more than one character beside a match.

use super::{ByNeighbour, ClassId, Classes, Machine, Outcome, StateId, Verdict};
use crate::support::{CollectVec, Interner, PushAll};

/// Most machines have none of this.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LongLookaround {
    pub history: Option<History>,
    pub delays: Option<Delays>,
    pub deferred: Option<Deferred>,
}

/// A small machine that reads the text before a match. Its last row, not the class of the last
/// character, is then the neighbour that picks among the starts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct History {
    /// From row 0, which stands for the beginning of the input, it need read only the last so many
    /// characters.
    pub reach: usize,
    /// For each row, the next row by class.
    pub rows: Vec<Vec<u32>>,
}

/// The outcomes from `first` up stand for a match that ended some characters before the verdict,
/// and had to wait for a lookahead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Delays {
    pub first: Outcome,
    /// For each of them: what the match means, and how many characters back it ended.
    pub endings: Vec<(Outcome, usize)>,
}

/// The outcomes from `first` up stand for a match whose groups depend on the text after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Deferred {
    pub first: Outcome,
    /// For each of them, the outcome once one more character is read. They form no cycle.
    pub rows: Vec<ByNeighbour<Outcome>>,
}

impl LongLookaround {
    /// What tells `class` apart from the others here.
    pub(super) fn column(&self, class: ClassId, column: &mut Vec<u32>) {
        if let Some(history) = &self.history {
            column.push_all(history.rows.iter().map(|row| row[class.index()]));
        }
        if let Some(deferred) = &self.deferred {
            column.push_all(deferred.rows.iter().map(|row| row.get(Some(class)).0));
        }
    }

    /// The same for merged classes, given one old class for each new one.
    pub(super) fn select(mut self, kept: &[ClassId]) -> Self {
        for row in self.history.iter_mut().flat_map(|history| &mut history.rows) {
            *row = kept.iter().map(|class| row[class.index()]).collect_vec();
        }
        for row in self.deferred.iter_mut().flat_map(|deferred| &mut deferred.rows) {
            *row = row.select(kept);
        }
        self
    }
}

impl Machine {
    /// Whether a match depends on more than the one character on each side of it. Such a machine
    /// must be run through its [`LongLookaround`] parts: its starts are not by class, or its
    /// outcomes not final.
    pub fn has_long_lookaround(&self) -> bool {
        self.lookaround != LongLookaround::default()
    }

    /// The neighbour that picks among the starts at the beginning of the input: the first row of
    /// the history, or else the number after the last class.
    pub fn edge_behind(&self) -> usize {
        if self.lookaround.history.is_some() { 0 } else { self.classes.len() }
    }

    /// Merges the rows of the history that lead to the same starts, and drops it if the last
    /// character alone decides.
    pub(super) fn with_shortest_history(mut self) -> Self {
        let Some(history) = self.lookaround.history.take() else { return self };
        let mut choices = Interner::new();
        let mut choice_in = |row| {
            let starts =
                self.starts.iter().map(|start| start.get(Some(ClassId::new(row)))).collect_vec();
            Verdict::Same(Some(Outcome(choices.intern(&starts))))
        };
        let verdicts = (0..history.rows.len()).map(&mut choice_in).collect_vec();
        let reader = reader(&history, &self.classes, verdicts).with_merged_states();
        let choice = |state| reader.verdict(state).get(None).expect("every row has a choice");
        let by_last_class = |state| reader.row(state).iter().map(move |&next| choice(next));
        let is_near =
            reader.states().all(|state| by_last_class(state).eq(by_last_class(reader.start())));
        let neighbours: Vec<_> = if is_near {
            by_last_class(reader.start()).collect_vec()
        } else {
            let row = |state| reader.row(state).iter().map(|next| next.0 - 1).collect_vec();
            self.lookaround.history =
                Some(History { rows: reader.states().map(row).collect_vec(), ..history });
            reader.states().map(choice).collect_vec()
        };
        for (mode, start) in self.starts.iter_mut().enumerate() {
            let starts = neighbours.iter().map(|choice| choices.get(choice.0)[mode]).collect_vec();
            *start = ByNeighbour::new(starts, start.get(None));
        }
        self
    }
}

/// The history as a machine, with a verdict for each row. Row `i` is state `i + 1`.
fn reader(history: &History, classes: &Classes, mut verdicts: Vec<Verdict>) -> Machine {
    verdicts.insert(0, Verdict::Same(None));
    let mut targets = vec![StateId::DEAD; classes.len()];
    targets.push_all(history.rows.iter().flatten().map(|row| StateId(row + 1)));
    Machine {
        classes: classes.clone(),
        starts: vec![ByNeighbour::Same(StateId(1))],
        verdicts,
        targets,
        actions: Vec::new(),
        lookaround: LongLookaround::default(),
    }
}
