//! Bytes without which a text has no match. One search for each rules out a text in another script or
//! format at once, which no filter of several bytes does as quickly.

use super::frequency::{absence_rank, thousandths};
use super::piece::{Piece, Structure};
use crate::support::sort_by_key;

/// A text that has two of them likely has the rest.
const MAX_REQUIRED: usize = 2;
/// The widest range that is worth a search is that of the digits.
const MAX_WIDTH: u8 = 9;

/// Ranges of bytes, of which every match has one each. The likeliest to be missing comes first.
pub(super) fn best(piece: &Piece) -> Vec<(u8, u8)> {
    let mut ranges = within(piece);
    sort_by_key(&mut ranges, |&(low, high)| {
        let rank = absence_rank(low).filter(|_| low == high).unwrap_or(u32::MAX);
        u64::from(rank) << 16 | u64::from(low.is_ascii_lowercase() || low == b' ') << 15 | u64::from(thousandths(low))
    });
    ranges.truncate(MAX_REQUIRED);
    ranges
}

fn within(piece: &Piece) -> Vec<(u8, u8)> {
    match &piece.structure {
        Structure::Char(..) => match piece.outline.sets.last().map(|set| set.ranges()).as_deref() {
            Some(&[(low, high)]) if high - low <= MAX_WIDTH => vec![(low, high)],
            _ => Vec::new(),
        },
        Structure::Sequence(members) => members.iter().flat_map(within).fold(Vec::new(), |mut all, range| {
            all.extend((!all.contains(&range)).then_some(range));
            all
        }),
        Structure::Choice(options) => {
            let mut common = within(&options[0]);
            for option in &options[1..] {
                let own = if common.is_empty() { break } else { within(option) };
                common.retain(|range| own.contains(range));
            }
            common
        }
        Structure::Repeat(body, count) if count.min > 0 => within(body),
        _ => Vec::new(),
    }
}
