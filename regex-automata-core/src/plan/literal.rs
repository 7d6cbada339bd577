//! How a literal is tested: a fixed number of bytes, each against a set of its own.

use super::byte_set::ByteSet;
use crate::support::CollectVec;

/// The most ranges that a position may have and still be tested by vector code.
const LANE_RANGES: usize = 3;

#[derive(Debug)]
pub(crate) struct LiteralTest {
    pub(crate) sets: Vec<ByteSet>,
    /// The positions that are tested alone.
    pub(crate) singles: Vec<usize>,
    pub(crate) windows: Vec<Window>,
}

/// Positions that one vector covers. The last window overlaps the one before it.
#[derive(Debug)]
pub(crate) struct Window {
    pub(crate) offset: usize,
    /// The ranges of each position.
    pub(crate) lanes: Vec<Vec<(u8, u8)>>,
}

impl LiteralTest {
    pub(crate) fn new(sets: Vec<ByteSet>) -> Self {
        let size = if sets.len() >= 16 { 16 } else { 8 };
        let is_lane =
            |set: &ByteSet| sets.len() >= size && (1..=LANE_RANGES).contains(&set.ranges().len());
        let lane = |set: &ByteSet| if is_lane(set) { set.ranges() } else { vec![(0, 255)] };
        let window = |offset: usize| {
            let offset = offset.min(sets.len().checked_sub(size)?);
            Some(Window {
                offset,
                lanes: sets[offset..offset + size].iter().map(lane).collect_vec(),
            })
        };
        Self {
            singles: (0..sets.len()).filter(|&position| !is_lane(&sets[position])).collect_vec(),
            windows: (0..sets.len()).step_by(size).filter_map(window).collect_vec(),
            sets,
        }
    }
}
