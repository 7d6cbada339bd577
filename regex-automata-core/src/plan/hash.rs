//! Perfect hashing by displacement (Pagh, "Hash and Displace").
//!
//! The top bits of a key's hash pick a bucket, and the next bits an index. The key's slot is that
//! index, exclusive-or its bucket's displacement. So the tables grow in step with the keys.

use crate::support::{CollectVec, sort_by_key};

/// A try fails if two keys share a bucket and an index, which at worst is every other time.
const TRIES: usize = 64;

pub(crate) struct PerfectHash {
    /// By bucket. There is a power of two of them, and of the slots.
    pub(crate) displacements: Vec<usize>,
    /// The key in each slot.
    pub(crate) slots: Vec<Option<usize>>,
}

impl PerfectHash {
    /// Finds odd multipliers under which the `hash` of each of `count` keys gets a slot of its own.
    pub(crate) fn new<const N: usize>(
        count: usize,
        hash: impl Fn(usize, &[u64; N]) -> u32,
    ) -> Option<([u64; N], Self)> {
        let size = (count + count / 4).max(4).next_power_of_two();
        let mut seed = 1_u64;
        (0..TRIES).filter(|_| size <= 1 << 16).find_map(|_| {
            let multipliers = [0; N].map(|_| {
                seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                seed.rotate_left(32) | 1
            });
            let hashes = (0..count).map(|key| hash(key, &multipliers)).collect_vec();
            Some((multipliers, Self::place(&hashes, size)?))
        })
    }

    /// How far a hash is shifted right for its bucket, and for its index.
    pub(crate) fn shifts(&self) -> (u32, u32) {
        let bucket = 32 - self.displacements.len().ilog2();
        (bucket, bucket - self.slots.len().ilog2())
    }

    /// The fullest buckets go first, while there is most room.
    fn place(hashes: &[u32], size: usize) -> Option<Self> {
        let mut table = Self { displacements: vec![0; size / 2], slots: vec![None; size] };
        let (bucket_shift, index_shift) = table.shifts();
        let mut buckets = vec![Vec::new(); size / 2];
        for (key, hash) in hashes.iter().enumerate() {
            let (bucket, index) = (hash >> bucket_shift, (hash >> index_shift) as usize % size);
            let bucket: &mut Vec<(usize, usize)> = &mut buckets[bucket as usize];
            if bucket.iter().any(|other| other.1 == index) {
                return None;
            }
            bucket.push((key, index));
        }
        let mut order = (0..buckets.len()).collect_vec();
        sort_by_key(&mut order, |&bucket| !(buckets[bucket].len() as u64));
        for bucket in order {
            let fits =
                |by: &usize| buckets[bucket].iter().all(|key| table.slots[key.1 ^ by].is_none());
            let displacement = (0..size).find(fits)?;
            table.displacements[bucket] = displacement;
            for &(key, index) in &buckets[bucket] {
                table.slots[index ^ displacement] = Some(key);
            }
        }
        Some(table)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_key_gets_the_slot_that_its_hash_names() {
        for count in [0, 1, 5, 102, 819, 10_000] {
            let hash = |key: usize, [multiplier]: &[u64; 1]| {
                ((key.pow(3) as u64).wrapping_mul(*multiplier) >> 32) as u32
            };
            let (multipliers, table) = PerfectHash::new(count, hash).unwrap();
            let (bucket_shift, index_shift) = table.shifts();
            assert!(table.slots.len() <= 4 + 3 * count);
            for key in 0..count {
                let hash = hash(key, &multipliers) as usize;
                let slot = (hash >> index_shift) ^ table.displacements[hash >> bucket_shift];
                assert_eq!(table.slots[slot % table.slots.len()], Some(key));
            }
        }
    }
}
