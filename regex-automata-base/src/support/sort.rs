//! One sort for the whole compiler. The standard sorts are large, are compiled again for each type
//! and comparison, and are slow unoptimised.

/// Sorts by a key, keeping the order of equal keys.
pub fn sort_by_key<T>(items: &mut [T], key: impl Fn(&T) -> u64) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    let keys = keys.as_slice();
    permute(sorted_places(keys.len(), &|a, b| keys[a] < keys[b]), &mut |a, b| items.swap(a, b));
}

/// Sorts values that no number can stand for, such as names.
pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    permute(sorted_places(items.len(), &|a, b| items[a] < items[b]), &mut |a, b| items.swap(a, b));
}

/// The places below `count` in order. It merges the runs that are in order already, which are few.
fn sorted_places(count: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut places, mut run_ends) = (Vec::with_capacity(count), Vec::new());
    while places.len() < count {
        let place = places.len();
        if place + 1 == count || is_less(place + 1, place) {
            run_ends.push(place + 1);
        }
        places.push(place);
    }
    let mut merged = vec![0; count];
    while run_ends.len() > 1 {
        let (from, into, mut out) = (places.as_slice(), merged.as_mut_slice(), 0);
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
        (places, merged, run_ends) = (merged, places, merged_ends);
    }
    places
}

/// Moves the item at `sources[i]` to `i`, along the cycles of the permutation.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    let (sources, mut start) = (sources.as_mut_slice(), 0);
    while start < sources.len() {
        let mut place = start;
        loop {
            let source = sources[place];
            sources[place] = place;
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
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
