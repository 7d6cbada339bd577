//! Ways to group the classes of an alphabet, each stored once.

use crate::automaton::ClassId;
use crate::support::{CollectVec, Interner, Memo, id_type};

id_type! {
    /// A grouping of the classes, stored as the first class of each class's group.
    GroupingId
}

pub(super) const ONE_GROUP: GroupingId = GroupingId(0);

pub(super) struct Groupings {
    all: Interner<ClassId>,
    meets: Memo<GroupingId>,
    /// By term, the grouping that its next character calls for, once that is known.
    pub(super) of_term: Vec<Option<GroupingId>>,
}

impl Groupings {
    pub(super) fn new(class_count: usize) -> Self {
        let mut all = Interner::new();
        all.intern(&vec![ClassId(0); class_count]);
        Self { all, meets: Memo::new(), of_term: Vec::new() }
    }

    pub(super) fn get(&self, id: GroupingId) -> &[ClassId] {
        self.all.get(id.0)
    }

    /// Groups the classes by their `keys`, which are below `key_count`.
    pub(super) fn group_by(
        &mut self,
        keys: impl Iterator<Item = usize>,
        key_count: usize,
    ) -> GroupingId {
        let mut firsts = vec![None; key_count];
        let grouping = keys
            .enumerate()
            .map(|(i, key)| *firsts[key].get_or_insert(ClassId::new(i)))
            .collect_vec();
        GroupingId(self.all.intern(&grouping))
    }

    /// The coarsest grouping that refines both, and the steps that it took to find.
    pub(super) fn meet(&mut self, a: GroupingId, b: GroupingId) -> (GroupingId, usize) {
        if a == b || b == ONE_GROUP {
            return (a, 0);
        }
        if a == ONE_GROUP {
            return (b, 0);
        }
        let vacancy = match self.meets.find(&[a.0.min(b.0), a.0.max(b.0)]) {
            Ok(known) => return (known, 0),
            Err(vacancy) => vacancy,
        };
        let (left, right) = (self.get(a), self.get(b));
        // The new groups within one left group form a chain that starts at its first class.
        let mut sibling = vec![None; left.len()];
        let mut grouping = Vec::with_capacity(left.len());
        for class in 0..left.len() {
            let mut first = left[class].index();
            while right[first].0 != right[class].0 {
                first = *sibling[first].get_or_insert(class);
            }
            grouping.push(ClassId::new(first));
        }
        let id = GroupingId(self.all.intern(&grouping));
        (self.meets.fill(vacancy, id), grouping.len() / 4)
    }
}
