//! An NFA whose positions are the bits of `W` words, and all step at once.
//!
//! Between two characters there are two sets: the positions *behind*, which read the last
//! character, and those *ahead*, which can read the next. Bit 0 ahead is the match.

use super::classes::*;
use super::table::*;

// If a set has any of the bits `.1` in word `.0`, and the tests `.4` hold, the bits `.3` in word
// `.2` follow. `.5` is the next link from another word.
pub struct Link(pub usize, pub u64, pub usize, pub u64, pub u32, pub usize);

// `jumps` lead from one set to the other. `hubs` stay within the set ahead, where a spare bit
// stands for each place at which paths meet or are tested.
pub struct Links {
    pub jumps: &'static [Link],
    pub hubs: &'static [Link],
}

// Skipping the links of an empty word makes each link depend on the one before. With this few, as
// in "NFA: two windows", trying them all is quicker.
const FEW_LINKS: usize = 40;

pub struct Nfa<const W: usize> {
    pub classes: &'static Classes,
    // For each class, the positions that read it.
    pub reads: &'static [[u64; W]],
    // The bit behind that stands for the start of a match.
    pub begin: [u64; W],
    // The positions that lead to the next bit down, and those that lead to themselves.
    pub advancing: [u64; W],
    pub staying: [u64; W],
    pub forward: Links,
    pub backward: Links,
    pub hubs_loop: bool,
    // What assertions see in each class; and for each pair of those, a bit for each that holds.
    pub sides: Table,
    pub holding: &'static [u32],
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn meet<const W: usize>(a: &[u64; W], b: &[u64; W]) -> bool {
    let (mut common, mut i) = (0, 0);
    while i < W {
        (common, i) = (common | a[i] & b[i], i + 1);
    }
    common != 0
}

impl<const W: usize> Nfa<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn jump(links: &[Link], from: &[u64; W], to: &mut [u64; W]) {
        let mut i = 0;
        while i < links.len() {
            let Link(source, any, target, all, _, next_word) = links[i];
            to[target % W] |= all & ((from[source % W] & any != 0) as u64).wrapping_neg();
            i = if links.len() > FEW_LINKS && from[source % W] == 0 { next_word } else { i + 1 };
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn cross_hubs(&self, links: &[Link], set: &mut [u64; W], context: u32) {
        let (mut i, mut news) = (0, 0);
        while i < links.len() {
            let Link(source, any, target, all, tests, _) = links[i];
            let is_open = (set[source % W] & any != 0) & (tests & !context == 0);
            let added = all & (is_open as u64).wrapping_neg();
            news |= added & !set[target % W];
            set[target % W] |= added;
            i += 1;
            if self.hubs_loop && i == links.len() && news != 0 {
                (i, news) = (0, 0);
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn with_begin(&self, mut behind: [u64; W]) -> [u64; W] {
        let mut i = 0;
        while i < W {
            (behind[i], i) = (behind[i] | self.begin[i], i + 1);
        }
        behind
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn ahead(&self, behind: &[u64; W], context: u32) -> [u64; W] {
        let (mut ahead, mut above, mut i) = ([0; W], 0, W);
        while i > 0 {
            i -= 1;
            let moving = behind[i] & self.advancing[i];
            (ahead[i], above) = (moving >> 1 | above << 63 | behind[i] & self.staying[i], moving);
        }
        Self::jump(self.forward.jumps, behind, &mut ahead);
        self.cross_hubs(self.forward.hubs, &mut ahead, context);
        ahead
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn behind(&self, mut ahead: [u64; W], context: u32) -> [u64; W] {
        self.cross_hubs(self.backward.hubs, &mut ahead, context);
        let (mut behind, mut below, mut i) = ([0; W], 0, 0);
        while i < W {
            behind[i] =
                (ahead[i] << 1 | below >> 63) & self.advancing[i] | ahead[i] & self.staying[i];
            (below, i) = (ahead[i], i + 1);
        }
        Self::jump(self.backward.jumps, &ahead, &mut behind);
        behind
    }

    // Keeps the positions that read the class, and says whether there are any.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn read(&self, set: &mut [u64; W], class: usize) -> bool {
        let (mut any, mut i) = (0, 0);
        while i < W {
            set[i] &= if class < self.reads.len() { self.reads[class][i] } else { 0 };
            (any, i) = (any | set[i], i + 1);
        }
        any != 0
    }

    // A bit for each assertion that holds between two sides.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn assertions(&self, before: usize, after: usize) -> u32 {
        let pair = before * 6 + after;
        if pair < self.holding.len() { self.holding[pair] } else { 0 }
    }
}
