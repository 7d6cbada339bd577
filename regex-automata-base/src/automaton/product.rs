//! Several machines run as one, for a set of patterns.

use super::{
    ActionId, ByNeighbour, ClassId, Classes, LongLookaround, Machine, Outcome, StateId, Verdict,
};
use crate::support::{CharSet, CollectVec, Interner, PushAll, SetTable};

pub struct Product {
    /// An outcome lists the members that match if the input ends there. An action lists those that
    /// have just been found to occur. Those then start afresh, so no state has to remember them.
    pub machine: Machine,
    /// For each state, the action of every edge into it.
    pub arrivals: Vec<ActionId>,
    /// Indices among the members, by outcome or action. The first list is empty.
    pub lists: Interner<u32>,
}

/// A state of the product names only the members that are not at rest, which are usually few.
struct Member<'a> {
    machine: &'a Machine,
    /// Its own class, for each joint one.
    classes: Vec<ClassId>,
    /// Its state while no match is under way, or after it has failed.
    rest: StateId,
    /// Its state once its pattern has occurred.
    found: Option<StateId>,
}

impl Product {
    /// With `anywhere` each machine says whether its pattern occurs, and else whether it is the
    /// whole input. `None` if the table would have more than `max_cells`.
    pub fn of(
        machines: &[&Machine],
        all: &CharSet,
        anywhere: bool,
        max_cells: usize,
    ) -> Option<Self> {
        let mut sets = SetTable::new();
        for Machine { classes, .. } in machines {
            for class in classes.ids() {
                sets.number(&classes.members(class));
            }
        }
        let classes = Classes::separating(all, &sets.distinct.iter().collect_vec());
        let samples = classes.samples();
        let members =
            machines.iter().map(|machine| Member::new(machine, &samples, anywhere)).collect_vec();
        let mut builder = Builder {
            members: &members,
            keys: Interner::new(),
            lists: Interner::new(),
            is_mortal: members.iter().all(|member| member.rest == StateId::DEAD),
        };
        builder.keys.intern(&[]);
        builder.lists.intern(&[]);
        builder.build(classes, max_cells)
    }
}

impl<'a> Member<'a> {
    fn new(machine: &'a Machine, samples: &[u32], anywhere: bool) -> Self {
        let classes =
            samples.iter().map(|&c| machine.classes.of(c).unwrap_or_default()).collect_vec();
        let rest = if anywhere && machine.lookaround.history.is_none() {
            machine.starts[0].get(machine.classes.of(b' '.into()))
        } else {
            StateId::DEAD
        };
        Self { machine, classes, rest, found: machine.accepting_sink().filter(|_| anywhere) }
    }

    fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.machine.next(state, self.classes[class.index()])
    }

    fn start(&self, before: Option<ClassId>) -> StateId {
        let before = before.filter(|_| self.machine.lookaround.history.is_none());
        self.machine.starts[0].get(before.map(|class| self.classes[class.index()]))
    }
}

/// A key is its action, and then an index and a state for each member that is not at rest.
struct Builder<'a> {
    members: &'a [Member<'a>],
    keys: Interner<u32>,
    lists: Interner<u32>,
    /// Whether the product is dead once all members are at rest.
    is_mortal: bool,
}

impl Builder<'_> {
    fn build(mut self, classes: Classes, max_cells: usize) -> Option<Product> {
        let (members, width) = (self.members, classes.len());
        let mut start = |before| {
            let states = members
                .iter()
                .enumerate()
                .map(|(index, member)| (index, member.start(before)))
                .collect_vec();
            self.state(&states)
        };
        let edge = start(None);
        let starts = vec![ByNeighbour::new(
            classes.ids().map(|class| start(Some(class))).collect_vec(),
            edge,
        )];
        let wakes = |class: ClassId| -> Vec<usize> {
            (0..members.len())
                .filter(|&index| {
                    members[index].next(members[index].rest, class) != members[index].rest
                })
                .collect_vec()
        };
        let waking = classes.ids().map(wakes).collect_vec();
        let (mut verdicts, mut targets, mut arrivals) =
            (vec![Verdict::Same(None)], vec![StateId::DEAD; width], vec![ActionId(0)]);
        let mut next = Vec::new();
        while verdicts.len() < self.keys.len() {
            if self.keys.len() * width > max_cells {
                return None;
            }
            let key = self.keys.get(verdicts.len() as u32).to_vec();
            let mut states = members.iter().map(|member| member.rest).collect_vec();
            for pair in key[1..].chunks(2) {
                states[pair[0] as usize] = StateId(pair[1]);
            }
            let busy = key[1..].iter().step_by(2).map(|&index| index as usize).collect_vec();
            for class in classes.ids() {
                next.clear();
                for_each_in_either(&busy, &waking[class.index()], |index| {
                    next.push((index, members[index].next(states[index], class)));
                });
                targets.push(self.state(&next));
            }
            let found = self.lists.get(key[0]).to_vec();
            let matches = |&index: &u32| {
                found.contains(&index)
                    || members[index as usize].machine.accepts(states[index as usize])
            };
            let outcome =
                self.lists.intern(&(0..members.len() as u32).filter(matches).collect_vec());
            verdicts.push(Verdict::Same((outcome != 0).then_some(Outcome(outcome))));
            arrivals.push(ActionId(key[0]));
        }
        let actions = targets.iter().map(|target| arrivals[target.index()]).collect_vec();
        let machine = Machine {
            classes,
            starts,
            verdicts,
            targets,
            actions,
            lookaround: LongLookaround::default(),
        };
        Some(Product { machine, arrivals, lists: self.lists })
    }

    fn state(&mut self, states: &[(usize, StateId)]) -> StateId {
        let (mut key, mut found) = (vec![0], Vec::new());
        for &(index, state) in states {
            let member = &self.members[index];
            if state == member.rest {
                continue;
            }
            if member.found == Some(state) {
                found.push(index as u32);
            } else {
                key.push_all([index as u32, state.0]);
            }
        }
        if !found.is_empty() {
            key[0] = self.lists.intern(&found);
        } else if self.is_mortal && key.len() == 1 {
            return StateId::DEAD;
        }
        StateId(self.keys.intern(&key))
    }
}

/// Visits the union of two sorted lists, in order.
fn for_each_in_either(left: &[usize], right: &[usize], mut visit: impl FnMut(usize)) {
    let (mut a, mut b) = (0, 0);
    while a < left.len() || b < right.len() {
        let first = if a < left.len() { left[a] } else { usize::MAX };
        let second = if b < right.len() { right[b] } else { usize::MAX };
        visit(first.min(second));
        (a, b) = (a + usize::from(first <= second), b + usize::from(second <= first));
    }
}
