//! One sort for the whole compiler. The standard sorts are large, and are compiled again for each
//! type and comparison: together they were a sixth of this crate's code.

/// Sorts by a key, keeping the order of equal keys.
pub fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> u64) {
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
pub fn sort_distinct<T: Copy + PartialEq + Into<u32>>(ids: &mut Vec<T>) {
    /// Up to here, sorting by insertion is quicker than setting up the general sort.
    const SHORT: usize = 24;
    if ids.len() > SHORT {
        sort_by_key(ids, |&id| id.into().into());
    } else {
        let (ids, mut sorted) = (ids.as_mut_slice(), 1);
        while sorted < ids.len() {
            let (id, mut place) = (ids[sorted], sorted);
            while place > 0 && ids[place - 1].into() > id.into() {
                ids[place] = ids[place - 1];
                place -= 1;
            }
            (ids[place], sorted) = (id, sorted + 1);
        }
    }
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

            let mut ids: Vec<u32> = (0..6).map(|place| (code >> (2 * place) & 3) as u32).collect();
            let expected = std::collections::BTreeSet::from_iter(ids.clone());
            super::sort_distinct(&mut ids);
            assert_eq!(ids, Vec::from_iter(expected));
        }
    }
}
