//! The pass that reads back from the end of a match.

use super::dfa::*;
use super::text_units::*;

impl Dfa {
    // The leftmost start, from `from` on, of a match that ends at `at`; with `EARLIEST`, any start.
    // It is `usize::MAX` if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn match_start<const EARLIEST: bool>(
        &self,
        bytes: &[u8],
        from: usize,
        mut at: usize,
    ) -> usize {
        let (mut state, mut start) = (self.starts.get(self.classes.read(bytes, at).0), usize::MAX);
        while state != 0 && at >= from && at <= bytes.len() {
            let earlier = previous_start(bytes, at);
            let (flags, next) = self.step(state, self.classes.read(bytes, earlier).0);
            if flags & 1 != 0 {
                start = at;
                if EARLIEST {
                    break;
                }
            }
            (state, at) = (next, earlier);
        }
        start
    }
}
