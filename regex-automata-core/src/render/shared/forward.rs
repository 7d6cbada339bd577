//! The pass that runs the scans from all starts at once.

use super::dfa::*;
use super::text_units::*;

impl Dfa {
    // With an end, that of the leftmost match; with `EARLIEST`, that of any match. With none, an
    // offset from `until` on before which no match starts.
    pub const fn match_end<const EARLIEST: bool>(
        &self,
        bytes: &[u8],
        from: usize,
        until: usize,
    ) -> (usize, Option<usize>) {
        let before = self.classes.read(bytes, previous_start(bytes, from)).0;
        let (mut state, mut at, mut end) = (self.starts.get(before), from, None);
        while state != 0 {
            let (class, width) = self.classes.read(bytes, at);
            let (accepts, next) = self.step(state, class);
            if accepts {
                end = Some(at);
                if EARLIEST {
                    break;
                }
            }
            (state, at) = (next, at + width);
            if at >= until && state != 0 && state == self.starts.get(class) {
                return (at, None);
            }
        }
        (if end.is_some() { from } else { usize::MAX }, end)
    }
}
