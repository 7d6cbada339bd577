//! The pass for groups, on lists of edges. Each label is an action, and a state's own gives its
//! tags.

use super::edges::*;
use super::moves::*;
use super::read_text::*;
use super::table::*;

// The cells of `Moves`, which have one byte each.
pub struct Tagger(pub Edges, pub &'static [u8]);

impl Tagger {
    // Whether the text from `at` to `end` matches.
    pub const fn run(
        &self,
        bytes: &[u8],
        mut at: usize,
        end: usize,
        registers: &mut [usize],
    ) -> bool {
        let Some((bytes, _)) = bytes.split_at_checked(end) else { return false };
        let mut state = self.0.starts[(at > 0) as usize] as usize;
        loop {
            let (class, width) = self.0.classes.read(bytes, at);
            let (next, action) = self.0.step(state, class);
            Moves(Table(self.1, 1)).apply(action, at, registers);
            if next == 0 {
                return width == 0 && action != 0;
            }
            (state, at) = (next, at + width);
        }
    }
}
