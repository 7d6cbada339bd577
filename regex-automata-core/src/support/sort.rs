//! One sort for the whole compiler. The standard sorts are large, and are compiled again for each
//! type and comparison: together they were a sixth of this crate's code.

/// Sorts by a key, keeping the order of equal keys.
pub(crate) fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> u64) {
    let mut order = Vec::with_capacity(items.len());
    for item in &*items {
        order.push(u128::from(key(item)) << 64 | order.len() as u128);
    }
    if order.is_sorted() {
        return;
    }
    order.sort_unstable();
    // Moves each item to its place along the cycles of the permutation.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place], place as u128) as u64 as usize;
            if source == start || source == place {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// Sorts ids and drops the repeats.
pub(crate) fn sort_distinct<T: Copy + PartialEq + Into<u32>>(ids: &mut Vec<T>) {
    sort_by_key(ids, |&id| id.into().into());
    ids.dedup();
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_is_the_standard_stable_sort() {
        for code in 0..4_u64.pow(6) {
            let mut ours: Vec<_> = (0..6).map(|place| (code >> (2 * place) & 3, place)).collect();
            let mut expected = ours.clone();
            super::sort_by_key(&mut ours, |item| item.0);
            expected.sort_by_key(|item| item.0);
            assert_eq!(ours, expected);
        }
    }
}
