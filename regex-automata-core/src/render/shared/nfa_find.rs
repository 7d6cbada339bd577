//! The leftmost match of an NFA.
//!
//! A forward pass finds where some match ends. Reachability from a horizon a little further on then
//! shows the leftmost start. A path that ends before the horizon is the best; if one gets there,
//! the horizon moves four times as far out.

use super::nfa::*;
use super::nfa_paths::*;
use super::nfa_search::*;
use super::text_units::*;

impl<const W: usize> SearchNfa<W> {
    // For a pattern whose matches are too short to be worth remembering anything.
    #[inline(never)]
    pub const fn find_once<const K: usize, const D: usize>(
        &self,
        bytes: &[u8],
        idle: usize,
        end: usize,
    ) -> (usize, Option<usize>) {
        self.find::<K, D>(&mut None, bytes, idle, end)
    }

    // The start and the end, from what `first_end` has found. `memory` serves the matches that
    // follow, so `idle` must not go down.
    #[inline(never)]
    pub const fn find<const K: usize, const D: usize>(
        &self,
        memory: &mut Option<Reachability<W, K>>,
        bytes: &[u8],
        idle: usize,
        end: usize,
    ) -> (usize, Option<usize>) {
        // How far past the first end of a match the horizon is, at least.
        const MARGIN: usize = 16;
        let mut at =
            if end - idle > self.longest { next_start(bytes, end - self.longest) } else { idle };
        loop {
            let mut seen = 0;
            if let Some(reachable) = memory {
                seen = reachable.horizon;
                let limit = if seen < bytes.len() { seen } else { usize::MAX };
                while at < limit && !meet(reachable.at(self, bytes, at), &self.nfa.begin) {
                    if at >= bytes.len() {
                        return (usize::MAX, None);
                    }
                    at += width(bytes[at]);
                }
                if at < limit {
                    let end = self.best_path::<K, D>(reachable, bytes, at, limit, &mut []);
                    if end < limit {
                        return (at, Some(end));
                    }
                }
            }
            let wider = at.saturating_add(seen.saturating_sub(at).saturating_mul(4));
            let wanted = if wider > end + MARGIN { wider } else { end + MARGIN };
            let is_open = wanted.saturating_add(MARGIN) < bytes.len();
            if memory.is_none() {
                *memory = const { Some(Reachability::NONE) };
            }
            if let Some(reachable) = memory {
                let horizon = if is_open { next_start(bytes, wanted) } else { bytes.len() };
                reachable.restart(horizon, is_open, true);
            }
        }
    }
}
