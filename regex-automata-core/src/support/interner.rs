//! Hash-consing of short sequences.

/// Numbers distinct sequences 0, 1, 2, … in order of first appearance.
pub(crate) struct Interner<T> {
    items: Vec<T>,
    /// Sequence `i` is `items[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
    hashes: Vec<u32>,
    /// Open addressing over ids; the length is a power of two and at most half is in use.
    slots: Vec<u32>,
}

const VACANT: u32 = u32::MAX;

impl<T: Copy + PartialEq + Into<u32>> Interner<T> {
    pub(crate) fn new() -> Self {
        Self { items: Vec::new(), bounds: vec![0], hashes: Vec::new(), slots: vec![VACANT; 16] }
    }

    pub(crate) fn len(&self) -> usize {
        self.hashes.len()
    }

    pub(crate) fn get(&self, id: u32) -> &[T] {
        &self.items[self.bounds[id as usize]..self.bounds[id as usize + 1]]
    }

    /// The slot that holds the key's id, or else the vacant one where that belongs.
    fn slot(&self, key: &[T], hash: u32) -> usize {
        let slots = self.slots.as_slice();
        let mask = slots.len() - 1;
        let mut slot = hash as usize & mask;
        while slots[slot] != VACANT
            && (self.hashes[slots[slot] as usize] != hash || self.get(slots[slot]) != key)
        {
            slot = (slot + 1) & mask;
        }
        slot
    }

    pub(crate) fn contains(&self, key: &[T]) -> bool {
        self.slots[self.slot(key, hash(key))] != VACANT
    }

    pub(crate) fn intern(&mut self, key: &[T]) -> u32 {
        let hash = hash(key);
        let slot = self.slot(key, hash);
        let known = self.slots.as_slice()[slot];
        if known != VACANT {
            return known;
        }
        let id = self.len() as u32;
        self.slots[slot] = id;
        self.hashes.push(hash);
        self.items.extend_from_slice(key);
        self.bounds.push(self.items.len());
        if self.len() * 2 >= self.slots.len() {
            self.grow();
        }
        id
    }

    /// Interns the sequence, and says whether it is new.
    pub(crate) fn insert(&mut self, key: &[T]) -> bool {
        self.len() == self.intern(key) as usize
    }

    fn grow(&mut self) {
        self.slots = vec![VACANT; self.slots.len() * 2];
        let (slots, hashes) = (self.slots.as_mut_slice(), self.hashes.as_slice());
        let mask = slots.len() - 1;
        let mut id = 0;
        while id < hashes.len() {
            let mut slot = hashes[id] as usize & mask;
            while slots[slot] != VACANT {
                slot = (slot + 1) & mask;
            }
            slots[slot] = id as u32;
            id += 1;
        }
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
pub(crate) struct Memo<V> {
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
