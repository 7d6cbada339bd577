//! A partition that is refined in time proportional to the members marked (Valmari and Lehtinen).

/// Each block is a contiguous range of `members`, with its marked members first.
pub(super) struct Partition {
    members: Vec<usize>,
    place: Vec<usize>,
    pub(super) block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    marked: usize,
    end: usize,
}

impl Partition {
    /// Puts `i` in block `labels[i]`. Every label below `count` must occur.
    pub(super) fn new(labels: Vec<usize>, count: usize) -> Self {
        let mut sizes = vec![0; count];
        for &label in &labels {
            sizes[label] += 1;
        }
        let mut blocks = Vec::with_capacity(count);
        let mut start = 0;
        for size in sizes {
            blocks.push(Block { start, marked: 0, end: start });
            start += size;
        }
        let (mut members, mut place) = (vec![0; labels.len()], vec![0; labels.len()]);
        for (member, &label) in labels.iter().enumerate() {
            place[member] = blocks[label].end;
            members[place[member]] = member;
            blocks[label].end += 1;
        }
        Self { members, place, block_of: labels, blocks, touched: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.blocks.len()
    }

    pub(super) fn members(&self, block: usize) -> &[usize] {
        &self.members[self.blocks[block].start..self.blocks[block].end]
    }

    /// A member is marked at most once between splits.
    pub(super) fn mark(&mut self, member: usize) {
        let id = self.block_of[member];
        let block = &mut self.blocks[id];
        if block.marked == 0 {
            self.touched.push(id);
        }
        let (members, place) = (self.members.as_mut_slice(), self.place.as_mut_slice());
        let (from, to) = (place[member], block.start + block.marked);
        let displaced = members[to];
        (members[from], place[displaced]) = (displaced, from);
        (members[to], place[member]) = (member, to);
        block.marked += 1;
    }

    /// Parts marked from unmarked members. The smaller part becomes a new block at the end.
    pub(super) fn split(&mut self) {
        while let Some(id) = self.touched.pop() {
            let block = &mut self.blocks[id];
            let middle = block.start + std::mem::take(&mut block.marked);
            if middle == block.end {
                continue;
            }
            let (start, end) = if middle - block.start <= block.end - middle {
                (std::mem::replace(&mut block.start, middle), middle)
            } else {
                (middle, std::mem::replace(&mut block.end, middle))
            };
            for &member in &self.members[start..end] {
                self.block_of[member] = self.blocks.len();
            }
            self.blocks.push(Block { start, marked: 0, end });
        }
    }
}
