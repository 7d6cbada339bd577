//! The tables for characters above ASCII. They give a character's *category*, in terms that do not
//! depend on the rest of the pattern, so that items can share them. Each item has its own class for
//! a category.

use super::Style;
use crate::automaton::ClassId;
use crate::support::{CollectVec, Interner, PushAll};
use crate::syntax::perl_class;

#[derive(Clone)]
pub(crate) struct Categories {
    /// A character's value in each is one digit of its category, from the highest.
    pub(crate) partitions: Vec<Partition>,
    pub(crate) classes: Vec<ClassId>,
}

/// Runs of code points, each as its first one and its value. Values come in order of appearance.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Partition(Vec<(u32, usize)>);

/// Fewer runs take less flash than a second look-up does. Set by the twenty validators of
/// `.ci/firmware`.
const FACTORED_RUNS: usize = 32;

impl Categories {
    /// Small code keeps `\w`, `\d` and `\s` apart, so that any mix of them has the same three
    /// tables.
    pub(super) fn of(ranges: &[(u32, ClassId)], style: Style) -> Self {
        let whole = Self::beside(ranges, Vec::new());
        if !style.is_small() || ranges.len() < FACTORED_RUNS {
            return whole;
        }
        let known = ['w', 'd', 's'].map(|letter| {
            let set = perl_class(letter);
            let wide = set.ranges().iter().filter(|range| range.0 > 0x80);
            let runs = wide.flat_map(|&(low, high)| [(low, 1), (high + 1, 0)]);
            Partition([(0x80, 0)].into_iter().chain(runs).collect_vec())
        });
        let mix = |bits: usize| {
            (0..3).filter(|i| bits >> i & 1 == 1).map(|i| known[i].clone()).collect_vec()
        };
        // One of the three gets a discount, since other items may have it too.
        let share = |it: &Partition| it.size() * if known.contains(it) { 3 } else { 4 };
        let size = |categories: &Self| categories.partitions.iter().map(share).sum::<usize>();
        (1..8)
            .map(|bits| Self::beside(ranges, mix(bits)))
            .fold(whole, |best, other| if size(&other) <= size(&best) { other } else { best })
    }

    /// The size of the tables, packed or as a trie.
    pub(super) fn bytes(&self, is_packed: bool) -> usize {
        let bytes = |partition| match is_packed {
            true => PackedRuns::of(partition).blocks.len(),
            false => {
                let Trie { top, middle, leaves } = Trie::of(partition);
                top.len() + middle.len() + leaves.len()
            }
        };
        self.classes.len() + self.partitions.iter().map(bytes).sum::<usize>()
    }

    /// With `sets` as the last partitions, and before them one for all that they leave undecided.
    fn beside(ranges: &[(u32, ClassId)], mut sets: Vec<Partition>) -> Self {
        let width = 1 << sets.len();
        // For each value of the first partition, the class of each mix of the sets that has been
        // met.
        let (mut rows, mut runs) = (Vec::<Vec<Option<ClassId>>>::new(), Vec::<(u32, usize)>::new());
        let (mut range, mut indices, mut at) = (0, vec![0; sets.len()], 0x80);
        while at != u32::MAX {
            let start_of = |range: usize| ranges.get(range).map_or(u32::MAX, |next| next.0);
            range += usize::from(start_of(range + 1) == at);
            let (class, mut mix, mut end) = (ranges[range].1, 0, start_of(range + 1));
            for (Partition(set), index) in sets.iter().zip(&mut indices) {
                *index += usize::from(set.get(*index + 1).is_some_and(|next| next.0 == at));
                mix = 2 * mix + set[*index].1;
                end = end.min(set.get(*index + 1).map_or(u32::MAX, |next| next.0));
            }
            let fits = |row: &Vec<Option<ClassId>>| row[mix].is_none_or(|known| known == class);
            let value = match runs.last() {
                Some(&(_, value)) if fits(&rows[value]) => value,
                _ => {
                    runs.push((at, rows.iter().position(fits).unwrap_or(rows.len())));
                    runs[runs.len() - 1].1
                }
            };
            rows.resize(rows.len().max(value + 1), vec![None; width]);
            (rows[value][mix], at) = (Some(class), end);
        }
        if runs.len() > 1 || sets.is_empty() {
            sets.insert(0, Partition(runs));
        }
        let classes = rows.iter().flatten().map(|class| class.unwrap_or(ranges[0].1)).collect_vec();
        Self { partitions: sets, classes }
    }
}

impl Partition {
    fn radix(&self) -> usize {
        self.0.iter().map(|run| run.1 + 1).max().unwrap_or(1)
    }

    /// Roughly its bytes as `PackedRuns`.
    pub(super) fn size(&self) -> usize {
        self.0.len() * if self.radix() > 2 { 2 } else { 1 }
    }
}

/// `shared/packed.rs` has the format. `\w` takes about 2 KB.
pub(crate) struct PackedRuns {
    pub(crate) blocks: Vec<u8>,
    pub(crate) values: Vec<usize>,
    pub(crate) radix: usize,
}

impl PackedRuns {
    pub(crate) fn of(partition: &Partition) -> Self {
        const BLOCK: usize = 32;
        let (Partition(runs), mut blocks) = (partition, Vec::new());
        for (number, pair) in runs.windows(2).enumerate() {
            let length = pair[1].0 - pair[0].0;
            let digits = [14, 7, 0].into_iter().filter(|shift| length >> shift > 0);
            let digits = digits
                .map(|shift| (length >> shift & 0x7F) as u8 | u8::from(shift > 0) << 7)
                .collect_vec();
            if blocks.len() + digits.len() > blocks.len().next_multiple_of(BLOCK) {
                blocks.resize(blocks.len().next_multiple_of(BLOCK), 0x80);
                blocks.extend(&pair[0].0.to_le_bytes()[..3]);
                blocks.push_all((number as u16).to_le_bytes());
            }
            blocks.push_all(digits);
        }
        blocks.resize(blocks.len().next_multiple_of(BLOCK), 0x80);
        let radix = partition.radix();
        Self {
            blocks,
            values: runs.iter().map(|run| run.1).filter(|_| radix > 2).collect_vec(),
            radix,
        }
    }
}

/// `shared/trie.rs` has the format. Equal blocks are shared: `\w` takes about 15 KB.
#[derive(Default)]
pub(crate) struct Trie {
    /// By `c >> 12`: a block of `middle`.
    pub(crate) top: Vec<usize>,
    /// Blocks of 64, by `c >> 6`: a block of `leaves`.
    pub(crate) middle: Vec<usize>,
    /// Blocks of 64 categories.
    pub(crate) leaves: Vec<usize>,
}

impl Trie {
    pub(crate) fn of(partition: &Partition) -> Self {
        /// The leaves of the characters of two bytes, which are not shared.
        const DIRECT_LEAVES: usize = 0x800 / 64;
        let (Partition(runs), mut trie) = (partition, Self::default());
        let (mut blocks, mut leaves) = (Interner::new(), Interner::new());
        let mut uniform_leaves = vec![None; partition.radix()];
        let end_of = |run: usize| runs.get(run + 1).map_or(u32::MAX, |next| next.0);
        let mut run = 0;
        for page in 0..if runs.is_empty() { 0 } else { 0x110 } {
            let (mut block, mut filled) = ([0; 64], 0);
            while filled < 64 {
                let first = page << 12 | filled << 6;
                run += usize::from(end_of(run) <= first);
                let value = runs[run].1;
                let whole_leaves = ((end_of(run) - first) >> 6).min(64 - filled);
                let leaf = if whole_leaves > 0 {
                    *uniform_leaves[value].get_or_insert_with(|| leaves.intern(&[value as u32; 64]))
                } else {
                    let (mut leaf, mut at) = ([0; 64], 0);
                    while at < 64 {
                        run += usize::from(end_of(run) <= first + at);
                        let end = (end_of(run) - first).min(64);
                        leaf[at as usize..end as usize].fill(runs[run].1 as u32);
                        at = end;
                    }
                    leaves.intern(&leaf)
                };
                let end = filled + whole_leaves.max(1);
                block[filled as usize..end as usize].fill(leaf);
                filled = end;
            }
            trie.top.push(blocks.intern(&block) as usize);
        }
        let middle = (0..blocks.len() as u32).flat_map(|id| blocks.get(id)).copied().collect_vec();
        for id in middle.iter().copied().take(DIRECT_LEAVES).chain(0..leaves.len() as u32) {
            trie.leaves.push_all(leaves.get(id).iter().map(|&category| category as usize));
        }
        trie.middle = middle.iter().map(|&leaf| DIRECT_LEAVES + leaf as usize).collect_vec();
        trie
    }
}
