//! How much slower one stage of a search is than another, as a power of two.

use super::nfa::Nfa;

/// In nanoseconds: what the quick stages take to read a character. Set by the sweep.
pub(super) const SCAN_COST: f32 = 0.7;
pub(super) const BACKTRACKER_COST: f32 = 1.5;
/// How many times as long an NFA takes to find a match's bounds as its end. Set by the sweep.
const BOUNDS_SLOWNESS: f32 = 6.0;

pub(super) fn bounds_cost(nfa: &Nfa) -> f32 {
    BOUNDS_SLOWNESS * nfa.cost()
}

/// The exponent for a stage that takes `cost` for a character, beside one that takes `quick`.
pub(super) fn slowness(cost: f32, quick: f32) -> u32 {
    (cost / quick).log2().round().clamp(0.0, 8.0) as u32
}
