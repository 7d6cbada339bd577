//! One sort for the whole compiler. The standard sorts are large, are compiled again for each type
//! and comparison, and are slow unoptimised.

/// Sorts by a key, keeping the order of equal keys.
pub fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> u64) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    let keys = keys.as_slice();
    permute(sorted_indices(keys.len(), &|a, b| keys[a] < keys[b]), &mut |a, b| items.swap(a, b));
}

/// Sorts values that no number can stand for, such as names.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    permute(sorted_indices(items.len(), &|a, b| items[a] < items[b]), &mut |a, b| items.swap(a, b));
}

/// The indices below `count` in order. It merges the runs that are in order already, which are few.
fn sorted_indices(count: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut indices, mut run_ends) = (Vec::with_capacity(count), Vec::new());
    while indices.len() < count {
        let index = indices.len();
        if index + 1 == count || is_less(index + 1, index) {
            run_ends.push(index + 1);
        }
        indices.push(index);
    }
    let mut merged = vec![0; count];
    while run_ends.len() > 1 {
        let (from, into, mut out) = (indices.as_slice(), merged.as_mut_slice(), 0);
        let mut merged_ends = Vec::with_capacity(run_ends.len() / 2 + 1);
        for pair in run_ends.chunks(2) {
            let (middle, end) = (pair[0], pair[pair.len() - 1]);
            let (mut left, mut right) = (out, middle);
            while out < end {
                let takes_right = left == middle || right < end && is_less(from[right], from[left]);
                let next = if takes_right { &mut right } else { &mut left };
                into[out] = from[*next];
                *next += 1;
                out += 1;
            }
            merged_ends.push(end);
        }
        (indices, merged, run_ends) = (merged, indices, merged_ends);
    }
    indices
}

/// Moves the item at `sources[i]` to `i`, along the cycles of the permutation.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let (sources, mut start) = (sources.as_mut_slice(), 0);
    while start < sources.len() {
        let mut index = start;
        loop {
            let source = sources[index];
            sources[index] = index;
            if source == start || source == index {
                break;
            }
            swap(index, source);
            index = source;
        }
        start += 1;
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
            let (id, mut index) = (ids[sorted], sorted);
            while index > 0 && ids[index - 1].into() > id.into() {
                ids[index] = ids[index - 1];
                index -= 1;
            }
            (ids[index], sorted) = (id, sorted + 1);
        }
    }
    ids.dedup();
}

#[cfg(test)]
mod tests {
    #[test]
    fn it_is_the_standard_stable_sort() {
        for code in 0..4_u64.pow(6) {
            let mut ours: Vec<_> = (0..6).map(|index| (code >> (2 * index) & 3, index)).collect();
            let mut expected = ours.clone();
            super::sort_by_key(&mut ours, |item| item.0);
            expected.sort_by_key(|item| item.0);
            assert_eq!(ours, expected);

            let mut ids: Vec<u32> = (0..6).map(|index| (code >> (2 * index) & 3) as u32).collect();
            let expected = std::collections::BTreeSet::from_iter(ids.clone());
            super::sort_distinct(&mut ids);
            assert_eq!(ids, Vec::from_iter(expected));
        }
    }

    #[test]
    fn any_number_of_runs_is_merged() {
        for count in 0..70_u32 {
            let mut ours: Vec<_> = (0..count).map(|i| (i * i * 31 % 47).to_string()).collect();
            let mut expected = ours.clone();
            super::sort(&mut ours);
            expected.sort();
            assert_eq!(ours, expected);
        }
    }
}
