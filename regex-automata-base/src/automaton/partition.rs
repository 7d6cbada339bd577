//! A partition that is refined in time proportional to the members marked (Valmari and Lehtinen).

/// Each block is a contiguous range of `members`, with its marked members first. Its arrays are
/// read at random, so they are kept narrow.
pub(super) struct Partition {
    members: Box<[u32]>,
    index: Box<[u32]>,
    pub(super) block_of: Box<[u32]>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    marked: u32,
    end: u32,
}

impl Partition {
    /// Puts `i` in block `labels[i]`. Every label below `count` must occur.
    pub(super) fn new(labels: Vec<u32>, count: usize) -> Self {
        let mut sizes = vec![0; count];
        for &label in &labels {
            sizes[label as usize] += 1;
        }
        let mut blocks = Vec::with_capacity(count);
        let mut start = 0;
        for size in sizes {
            blocks.push(Block { start, marked: 0, end: start });
            start += size;
        }
        let mut members = vec![0; labels.len()].into_boxed_slice();
        let mut index = members.clone();
        for (member, &label) in labels.iter().enumerate() {
            let end = &mut blocks[label as usize].end;
            (index[member], members[*end as usize]) = (*end, member as u32);
            *end += 1;
        }
        Self { members, index, block_of: labels.into(), blocks, touched: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn members(&self, block: usize) -> &[u32] {
        let Block { start, end, .. } = self.blocks[block];
        &self.members[start as usize..end as usize]
    }

    /// A member is marked at most once between splits.
    pub(super) fn mark(&mut self, member: u32) {
        let id = self.block_of[member as usize];
        let block = &mut self.blocks.as_mut_slice()[id as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.marked == 0 {
            self.touched.push(id);
        }
        let (from, to) = (self.index[member as usize], block.start + block.marked);
        let displaced = self.members[to as usize];
        (self.members[from as usize], self.index[displaced as usize]) = (displaced, from);
        (self.members[to as usize], self.index[member as usize]) = (member, to);
        block.marked += 1;
    }

    /// Parts marked from unmarked members. The smaller part becomes a new block at the end.
    pub(super) fn split(&mut self) {
        while let Some(id) = self.touched.pop() {
            let block = &mut self.blocks[id as usize];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let (start, end) = if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            let (fresh, mut index) = (self.blocks.len() as u32, start as usize);
            while index < end as usize {
                self.block_of[self.members[index] as usize] = fresh;
                index += 1;
            }
            self.blocks.push(Block { start, marked: 0, end });
        }
    }
}
