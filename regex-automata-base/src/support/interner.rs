//! Hash-consing of short sequences.

/// Numbers distinct sequences 0, 1, 2, … in order of first appearance.
pub struct Interner<T> {
    items: Vec<T>,
    /// Sequence `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    /// Open addressing; the length is a power of two and at most half is in use. A slot holds a
    /// hash above an id plus one, so that a miss reads nothing else. A vacant one is 0.
    slots: Box<[u64]>,
}

impl<T: Copy + PartialEq + Into<u32>> Interner<T> {
    pub fn new() -> Self {
        Self { items: Vec::new(), bounds: vec![0], slots: Box::new([0; 16]) }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    #[inline(always)]
    pub fn get(&self, id: u32) -> &[T] {
        let bounds = self.bounds.as_slice();
        &self.items[bounds[id as usize]..bounds[id as usize + 1]]
    }

    /// The slot that holds the key's id, or else the vacant one where that belongs.
    fn slot(&self, key: &[T], hash: u32) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        loop {
            let entry = self.slots[slot];
            if entry == 0 || ((entry >> 32) as u32 == hash && self.get(entry as u32 - 1) == key) {
                return slot;
            }
            slot = (slot + 1) & mask;
        }
    }

    pub(crate) fn contains(&self, key: &[T]) -> bool {
        self.slots[self.slot(key, hash(key))] != 0
    }

    pub fn intern(&mut self, key: &[T]) -> u32 {
        let hash = hash(key);
        let slot = self.slot(key, hash);
        if self.slots[slot] != 0 {
            return self.slots[slot] as u32 - 1;
        }
        let count = self.bounds.len();
        self.slots[slot] = (hash as u64) << 32 | count as u64;
        self.items.extend_from_slice(key);
        self.bounds.push(self.items.len());
        if count * 2 >= self.slots.len() {
            self.grow();
        }
        count as u32 - 1
    }

    /// Interns the sequence, and says whether it is new.
    pub(crate) fn insert(&mut self, key: &[T]) -> bool {
        self.len() == self.intern(key) as usize
    }

    /// Old slots are in the order of their hashes, so this writes through memory in order.
    fn grow(&mut self) {
        let mut slots = vec![0; self.slots.len() * 2].into_boxed_slice();
        let (mask, mut old) = (slots.len() - 1, 0);
        while old < self.slots.len() {
            let entry = self.slots[old];
            if entry != 0 {
                let mut slot = (entry >> 32) as usize & mask;
                while slots[slot] != 0 {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry;
            }
            old += 1;
        }
        self.slots = slots;
    }
}

fn hash<T: Copy + Into<u32>>(key: &[T]) -> u32 {
    let mut hash = key.len() as u64;
    let mut i = 0;
    while i < key.len() {
        hash = (hash ^ (hash >> 29) ^ key[i].into() as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        i += 1;
    }
    (hash >> 32) as u32
}

/// The results of a recursive function, by its arguments.
pub struct Memo<V> {
    keys: Interner<u32>,
    values: Vec<Option<V>>,
}

/// Where a result that is not yet known belongs.
pub(crate) struct Vacancy(usize);

impl<V: Copy> Memo<V> {
    pub(crate) fn new() -> Self {
        Self { keys: Interner::new(), values: Vec::new() }
    }

    pub(crate) fn find(&mut self, key: &[u32]) -> Result<V, Vacancy> {
        let id = self.keys.intern(key) as usize;
        if id == self.values.len() {
            self.values.push(None);
        }
        self.values[id].ok_or(Vacancy(id))
    }

    pub(crate) fn fill(&mut self, vacancy: Vacancy, value: V) -> V {
        self.values[vacancy.0] = Some(value);
        value
    }
}
