//! The bounds that keep a hostile or mistaken pattern from exhausting the compiler.

/// How many states a construction may reach, before minimisation, unless the caller says otherwise.
pub const DEFAULT_STATE_LIMIT: usize = 50_000;

/// Depth of a syntax tree. Every pass recurses over it, and `regex` stops at 250.
pub(crate) const NESTING: usize = 256;

/// Leaves of a syntax tree once its counted repeats and definitions are written out.
pub(crate) const EXPANDED_SIZE: u64 = 2_000_000;

/// Closing brackets inside one class. Each costs a parse of the class so far.
pub(crate) const CLASS_BRACKETS: usize = 500;

/// Symbols, and edges, of an NFA.
pub(crate) const NFA_SIZE: usize = 1_000_000;

/// States of a generated NFA, each a bit of a set. The `regex` crate's default limit admits fewer.
pub(crate) const NFA_ENGINE_STATES: usize = 400_000;

/// Steps for finding the part of a pattern that is at fault.
pub const DIAGNOSIS_WORK: usize = 2_500_000;

/// Steps for deciding whether a literal ` - ` or ` & ` was meant as an operator. Correct log
/// patterns pay this, so it is small.
pub(crate) const GUESS_WORK: usize = 100_000;

/// Steps a construction may take: a few seconds and a few hundred megabytes, unoptimised.
pub(crate) fn work(state_limit: usize) -> usize {
    state_limit.max(DEFAULT_STATE_LIMIT).saturating_mul(200)
}

/// What one construction may use before it gives up.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    /// States, before minimisation.
    pub states: usize,
    /// Steps.
    pub work: usize,
}

impl Budget {
    /// The budget that goes with a user's `state_limit`.
    pub fn of(state_limit: usize) -> Self {
        Self { states: state_limit, work: work(state_limit) }
    }
}
