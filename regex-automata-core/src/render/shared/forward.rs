//! The pass that runs the scans from all starts at once.

use super::dfa::*;
use super::later_bytes::*;
use super::text_units::*;

impl Dfa {
    // An offset before which no match starts, and the end of the leftmost match; with `EARLIEST`,
    // that of any match. With no end, the offset is the first from `until` on that no match spans.
    //
    // The second flag says that none spans the offset, and each later one starts a counter. After
    // its length in characters, a counter takes a step of its own, by a column after that of the
    // edge.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn match_end<const EARLIEST: bool, const COUNTERS: usize>(
        &self,
        (bytes, mut at, until): (&[u8], usize, usize),
        lengths: [usize; COUNTERS],
        joins_bytes: bool,
    ) -> (usize, Option<usize>) {
        let mut state = self.starts.get(self.classes.read(bytes, previous_start(bytes, at)).0);
        let (mut idle, mut end, mut left) = (at, None, [0_usize; COUNTERS]);
        let until = if until > at { until } else { at + 1 };
        while state != 0 && idle < until {
            let (class, width) = self.classes.read(bytes, at);
            let (flags, next) = self.step(state, class);
            if flags & 1 != 0 {
                end = Some(at);
                if EARLIEST {
                    break;
                }
            }
            idle = if flags & 2 != 0 { at } else { idle };
            (state, at) = (next, at + width + if joins_bytes { later_bytes(bytes, at) } else { 0 });
            let mut i = 0;
            while i < COUNTERS {
                left[i] = if flags >> i & 4 != 0 { lengths[i] } else { left[i].wrapping_sub(1) };
                if left[i] == 0 {
                    state = self.step(state, self.classes.count + 1 + i).1;
                }
                i += 1;
            }
        }
        (if end.is_some() || state != 0 { idle } else { usize::MAX }, end)
    }
}
