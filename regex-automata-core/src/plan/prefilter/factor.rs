//! The choice of a required literal. A *literal* here is a fixed sequence of sets of bytes, and a
//! *factor* is a few literals of which every match holds one.

use super::outline::Outline;
use super::piece::{Piece, Structure};
use super::prefix::Prefix;
use super::probes::Probe;
use crate::plan::byte_set::ByteSet;

#[derive(Clone, PartialEq)]
pub(crate) struct Row {
    pub(crate) sets: Vec<ByteSet>,
    /// The places that are tested at every offset, if the filter is one of probes.
    pub(crate) probes: Vec<Probe>,
}

pub(super) struct Factor {
    pub(super) rows: Vec<Row>,
    pub(super) prefix: Prefix,
    /// The nanoseconds for a byte to look for the rows, and the share of offsets at which one fits.
    pub(super) work: f32,
    pub(super) hits: f32,
}

/// Where in a match to look.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    Start,
    Anywhere,
}

/// What a row costs one kind of filter.
pub(super) trait Judge {
    fn max_rows(&self) -> usize;

    /// The factor of one row, from the first of `sets`. `shortest` is the least length of any row that is
    /// to be looked for with it.
    fn row(&mut self, sets: &[ByteSet], shortest: usize) -> Option<Factor>;
}

impl Factor {
    pub(super) fn of_row(row: Row, work: f32, hits: f32) -> Self {
        Self { rows: vec![row], prefix: Prefix::EMPTY, work, hits }
    }

    pub(super) fn best(piece: &Piece, reach: Reach, judge: &mut dyn Judge) -> Option<Self> {
        Self::within((piece, &Outline::empty()), reach, usize::MAX, judge)
    }

    pub(super) fn cost(&self) -> f32 {
        self.work + self.hits * self.prefix.stop_cost()
    }

    /// A row may go on into the `sequel`, which is what follows the piece.
    fn within(
        (piece, sequel): (&Piece, &Outline),
        reach: Reach,
        shortest: usize,
        judge: &mut dyn Judge,
    ) -> Option<Self> {
        let (mut best, mut least) = (None, f32::MAX);
        for (prefix, rest, outline) in piece.suffixes(reach) {
            let inner = match &rest[0].structure {
                Structure::Choice(options) if options.len() <= judge.max_rows() => {
                    let sequel =
                        rest[1..].iter().rfold(sequel.clone(), |all, it| it.outline.then(&all));
                    let shortest = shortest.min(rest[0].outline.extent.min + sequel.extent.min);
                    Self::of_each((options, &sequel), reach, shortest, judge)
                }
                Structure::Repeat(body, count) if count.min > 0 => {
                    Self::within((body, &Outline::empty()), reach, shortest, judge)
                }
                _ => None,
            };
            let outline = if sequel.sets.is_empty() { outline } else { outline.then(sequel) };
            for mut found in [judge.row(&outline.sets, shortest), inner].into_iter().flatten() {
                found.prefix = prefix.then(found.prefix);
                let cost = found.cost();
                if cost < least {
                    (best, least) = (Some(found), cost);
                }
            }
        }
        best
    }

    fn of_each(
        (options, sequel): (&[Piece], &Outline),
        reach: Reach,
        shortest: usize,
        judge: &mut dyn Judge,
    ) -> Option<Self> {
        let mut all = Self::within((&options[0], sequel), reach, shortest, judge)?;
        let mut prefixes = vec![all.prefix];
        for option in &options[1..] {
            let found = Self::within((option, sequel), reach, shortest, judge)?;
            prefixes.push(found.prefix);
            let share = 1.0 / found.rows.len() as f32;
            for row in found.rows {
                if !all.rows.iter().any(|known| known.probes == row.probes) {
                    all.work += share * found.work;
                }
                if !all.rows.contains(&row) {
                    all.hits += share * found.hits;
                    all.rows.push(row);
                }
            }
        }
        all.prefix = Prefix::either(prefixes);
        (all.rows.len() <= judge.max_rows()).then_some(all)
    }
}
