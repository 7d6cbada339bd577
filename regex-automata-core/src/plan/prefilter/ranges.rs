//! Filters of one range of bytes. They are the quickest of all in a text that lacks those bytes,
//! such as one in another script or format, and they add no code.

use super::factor::{CostModel, Factor, Region};
use super::frequency::frequency;
use super::prefix::Prefix;
use super::probes::Probes;
use super::subpattern::Subpattern;
use super::{Filter, Prefilter};
use crate::plan::byte_set::ByteSet;

/// In nanoseconds for a byte, read off "e-mail".
const RANGE_COST: f32 = 0.012;
/// The bytes of one character.
const DEPTH: usize = 4;
/// Below this rank, many texts in a pattern's own script lack the range.
const OFTEN_MISSING: f32 = 2.0;

/// The filter for the range that a text is likeliest to lack, and whether texts often do.
pub(super) fn best(subpattern: &Subpattern, region: Region) -> Option<(Prefilter, bool)> {
    let Factor { literals, prefix, work: rank, .. } =
        Factor::best(subpattern, region, &mut RangeCosts)?;
    let cost = RANGE_COST + frequency(literals[0].sets[0]) * prefix.stop_cost();
    let filter = Filter::Probes(Probes { literals });
    Some((Prefilter::new(filter, prefix, RANGE_COST, cost), rank < OFTEN_MISSING))
}

/// Gives the `rank` of a range as its cost.
struct RangeCosts;

impl CostModel for RangeCosts {
    fn max_literals(&self) -> usize {
        1
    }

    fn literal(&mut self, sets: &[ByteSet], _: usize) -> Option<Factor> {
        let factor = |(offset, set): (usize, &ByteSet)| {
            let ranges = set.ranges();
            let range = ByteSet::range(ranges.first()?.0, ranges.last()?.1);
            let (literals, prefix) = (Probes::of_set(range).literals, Prefix::of_bytes(offset));
            (range.len() < 128).then(|| Factor { literals, prefix, work: rank(range), hits: 0.0 })
        };
        sets.iter()
            .take(DEPTH)
            .enumerate()
            .filter_map(factor)
            .min_by(|a, b| a.work.total_cmp(&b.work))
    }
}

/// Signs are missing more often than capitals and digits, and those than what all prose has.
fn rank(range: ByteSet) -> f32 {
    let kind = |byte: u8| match byte {
        b'A'..=b'Z' | b'0'..=b'9' => 1,
        b'a'..=b'z' | 0x80.. | b' ' | b'\t' | b'\r' | b'\n' | b'.' | b',' | b'-' | b'\'' | b'"' => {
            2
        }
        _ => 0,
    };
    range.bytes().map(kind).fold(0.0, |most, kind: u8| f32::from(kind).max(most)) + frequency(range)
}
