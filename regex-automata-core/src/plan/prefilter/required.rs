//! Bytes without which a text has no match. One search for each rules out a text in another script or
//! format at once, which no filter of several bytes does as quickly.

use super::frequency::{absence_rank, thousandths};
use super::piece::{Piece, Structure};
use crate::plan::byte_set::ByteSet;
use crate::support::sort_by_key;

/// A text that has two of them likely has the rest.
const MAX_REQUIRED: usize = 2;

/// The likeliest to be missing comes first.
pub(super) fn best(piece: &Piece) -> Vec<u8> {
    let mut bytes = Vec::from_iter(within(piece).bytes());
    sort_by_key(&mut bytes, |&byte| {
        let rank = absence_rank(byte).unwrap_or(if byte.is_ascii_lowercase() || byte == b' ' {
            2000
        } else {
            1000
        });
        u64::from(rank + thousandths(byte))
    });
    bytes.truncate(MAX_REQUIRED);
    bytes
}

fn within(piece: &Piece) -> ByteSet {
    match &piece.structure {
        Structure::Char(..) => piece
            .outline
            .sets
            .last()
            .copied()
            .filter(|set| set.len() == 1)
            .unwrap_or(ByteSet::EMPTY),
        Structure::Sequence(members) => {
            members.iter().fold(ByteSet::EMPTY, |all, member| all | within(member))
        }
        Structure::Choice(options) => options.iter().fold(!ByteSet::EMPTY, |all, option| {
            if all.is_empty() { all } else { all & within(option) }
        }),
        Structure::Repeat(body, count) if count.min > 0 => within(body),
        _ => ByteSet::EMPTY,
    }
}
