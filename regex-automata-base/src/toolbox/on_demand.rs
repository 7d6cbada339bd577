//! Hopkins's matcher that takes only the derivatives that its input needs.

use crate::diagnostic::{Error, Fault};
use crate::support::Interner;
use crate::term::{Arena, Context, TermId};
use crate::{DEFAULT_STATE_LIMIT, Pattern, limits};

/// Matches without building the DFA, so no pattern has too many states for it. It remembers the
/// transitions that it has taken, and forgets them all when its cache is full.
pub struct OnDemand {
    pattern: Pattern,
    work_limit: usize,
    cache: Cache,
}

/// The work after which the cache is dropped. Memory is proportional to it: some tens of megabytes.
const CACHE_WORK: usize = 2_000_000;
const UNKNOWN: u32 = u32::MAX;

struct Cache {
    arena: Arena,
    /// The cache is full once the arena has less work left than this.
    reserve: usize,
    /// Each state is a term and its context. State 0 is the start.
    states: Interner<u32>,
    targets: Vec<u32>,
}

impl Cache {
    fn new(pattern: &Pattern, work_limit: usize) -> Self {
        let mut arena = Arena::new(&pattern.alphabet, &[&pattern.tree], work_limit);
        let start = arena.lower(&pattern.tree);
        let mut cache = Self {
            // Half of what the pattern itself left is always kept for the next derivative.
            reserve: arena.work_left() - CACHE_WORK.min(arena.work_left() / 2),
            arena,
            states: Interner::new(),
            targets: Vec::new(),
        };
        let context = cache.arena.first_context();
        cache.state(start, context);
        cache
    }

    fn state(&mut self, term: TermId, before: Context) -> u32 {
        let before = self.arena.context_for(&[term], before);
        let state = self.states.intern(&[term.0, before.0]);
        let cells = self.states.len() * self.arena.classes.len();
        self.arena.charge(cells - self.targets.len());
        self.targets.resize(cells, UNKNOWN);
        state
    }

    fn contents(&self, state: u32) -> (TermId, Context) {
        let key = self.states.get(state);
        (TermId(key[0]), Context(key[1]))
    }
}

impl OnDemand {
    /// A matcher with an empty cache.
    pub fn new(pattern: &Pattern) -> Self {
        Self::within(pattern, DEFAULT_STATE_LIMIT)
    }

    /// The same, with the limit on work that [`Pattern::to_dfa_within`] has for `state_limit`.
    pub fn within(pattern: &Pattern, state_limit: usize) -> Self {
        let work_limit = limits::work(state_limit);
        Self { pattern: pattern.clone(), work_limit, cache: Cache::new(pattern, work_limit) }
    }

    /// Like [`Dfa::matches`](crate::Dfa::matches).
    ///
    /// # Errors
    /// If one derivative alone exceeds the work limit.
    pub fn matches(&mut self, input: &str) -> Result<bool, Error> {
        let alphabet = self.pattern.alphabet.clone();
        self.accepts(alphabet.read(input))
    }

    /// Like [`Dfa::accepts`](crate::Dfa::accepts).
    ///
    /// # Errors
    /// If one derivative alone exceeds the work limit.
    pub fn accepts(&mut self, word: impl IntoIterator<Item = u32>) -> Result<bool, Error> {
        let mut state = 0;
        for c in word {
            let Some(class) = self.cache.arena.classes.of(c) else { return Ok(false) };
            let cell = state as usize * self.cache.arena.classes.len() + class.index();
            if self.cache.targets[cell] != UNKNOWN {
                state = self.cache.targets[cell];
                continue;
            }
            let (term, before) = self.cache.contents(state);
            let (derivative, after) = (
                self.cache.arena.derive(term, before, class),
                self.cache.arena.context_after(before, class),
            );
            self.check_work()?;
            state = self.cache.state(derivative, after);
            self.cache.targets[cell] = state;
            if self.cache.arena.work_left() < self.cache.reserve {
                let old =
                    std::mem::replace(&mut self.cache, Cache::new(&self.pattern, self.work_limit));
                let (term, after) = self.cache.arena.import(&old.arena, derivative, after);
                state = self.cache.state(term, after);
            }
        }
        let (term, before) = self.cache.contents(state);
        let accepts = self.cache.arena.residue(term, before, None) == TermId::ALL;
        self.check_work().map(|()| accepts)
    }

    fn check_work(&mut self) -> Result<(), Error> {
        if !self.cache.arena.is_exhausted() {
            return Ok(());
        }
        self.cache = Cache::new(&self.pattern, self.work_limit);
        Err(Error::new(Fault::TooMuchWork { limit: self.work_limit }, &self.pattern.span))
    }
}

impl std::fmt::Debug for OnDemand {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("OnDemand")
            .field("cached_states", &self.cache.states.len())
            .finish_non_exhaustive()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cache_is_bounded_and_a_match_survives_its_loss() {
        let mut matcher =
            OnDemand::new(&Pattern::text(r"(?o) x [ab]* a [ab]{30} \b (?<!x.) - .*c").unwrap());
        let mut bits = 1_u64;
        let mut letter = || {
            bits = bits.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            if bits >> 63 == 0 { 'a' } else { 'b' }
        };
        let noise: String = (0..120_000).map(|_| letter()).collect();
        assert_eq!(matcher.matches(&format!("x{noise}a{}", &noise[..30])), Ok(true));
        assert!(matcher.cache.states.len() < 100_000, "nearly every character reaches a new state");
        assert_eq!(matcher.matches(&format!("x{}b{}", &noise[..99], &noise[..30])), Ok(false));
    }

    #[test]
    fn only_needed_derivatives_are_taken() {
        let mut matcher = OnDemand::new(&Pattern::text("[ab]*a[ab]{30}").unwrap());
        assert_eq!(matcher.matches("aba"), Ok(false));
        assert_eq!(matcher.cache.states.len(), 4);
    }
}
