//! A DFA as lists of edges, so that the items of an invocation can share its loops. For small code.

use super::classes::*;
use super::read_text::*;
use super::slices::*;
use super::text_units::*;

// `cells` has two bytes for each state and for one more: the offset of its first edge, in units of
// four bytes, and its label. An edge is its first class, its last, its target and its label. Any
// other class, and the end of the input, lead to the dead state 0 with the state's own label.
pub struct Edges {
    pub classes: &'static Classes,
    pub cells: &'static [u8],
    // At the beginning of the input, and elsewhere.
    pub starts: [u8; 2],
}

impl Edges {
    // The target and the label.
    pub const fn step(&self, state: usize, class: usize) -> (usize, usize) {
        let Some(&[first, label, end]) = chunk_at(self.cells, state.wrapping_mul(2)) else {
            return (0, 0);
        };
        let (mut edges, mut count) =
            (tail(self.cells, 4 * first as usize), end.wrapping_sub(first));
        while let ([low, high, target, label, rest @ ..], 1..) = (edges, count) {
            if *low as usize <= class && class <= *high as usize {
                return (*target as usize, *label as usize);
            }
            (edges, count) = (rest, count - 1);
        }
        (0, label as usize)
    }

    // The last state, the offset reached and the longest prefix that matches, as for
    // `Stream::walk`. A label says that the text so far matches.
    pub const fn walk(&self, mut state: usize, bytes: &[u8]) -> (usize, usize, Option<usize>) {
        let (mut at, mut longest) = (0, None);
        loop {
            let (class, width) = self.classes.read(bytes, at);
            let (next, label) = self.step(state, class);
            longest = if label != 0 { Some(at) } else { longest };
            if next == 0 {
                return (if width == 0 { state } else { 0 }, at, longest);
            }
            (state, at) = (next, at + width);
        }
    }

    // Scans from each offset, as an engine of a search does. A label says that a match ends before
    // the character.
    pub const fn find(
        &self,
        bytes: &[u8],
        mut from: usize,
        until: usize,
    ) -> (usize, Option<usize>) {
        while from < until {
            let (mut state, mut at, mut end) =
                (self.starts[(from > 0) as usize] as usize, from, None);
            while state != 0 {
                let (class, width) = self.classes.read(bytes, at);
                let (next, label) = self.step(state, class);
                end = if label != 0 { Some(at) } else { end };
                (state, at) = (next, at + width);
            }
            if end.is_some() {
                return (from, end);
            }
            from = if from < bytes.len() { from + width(bytes[from]) } else { usize::MAX };
        }
        (from, None)
    }
}
