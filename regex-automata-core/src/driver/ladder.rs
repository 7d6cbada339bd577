//! The choice between a DFA and an NFA, for each automaton of one item.

use crate::automaton::Machine;
use crate::construct::program::Program;
use crate::construct::search_machine;
use crate::diagnostic::{Error, ErrorKind};
use crate::limits::{Budget, DEFAULT_STATE_LIMIT};
use crate::plan::Fallback;
use crate::plan::nfa::{BitParallel, Placement};
use crate::plan::options::{Engine, Options};
use crate::plan::scanner::{Purpose, Scanner};
use crate::plan::transitions::{FULL_CELLS, Transitions};
use crate::syntax::{Kind, Pattern};
use crate::term::Group;
use std::cell::OnceCell;
use std::rc::Rc;

pub(super) struct Ladder<'a> {
    pub(super) pattern: &'a Pattern,
    pub(super) options: &'a Options,
    fallback: Fallback,
    groups: &'a [Group],
    /// Built for the first automaton that needs it, and shared by the rest.
    nfa: OnceCell<Result<Rc<BitParallel>, Error>>,
}

/// Where the NFA would cost more than this, a larger DFA is worth a second try.
const SLOW_NFA: f32 = 16.0;
const GREATER_EFFORT: usize = 2;
/// An item that searches seldom reads whole inputs too, and that takes two tables.
const WHOLE_CELLS: usize = 10_000;

impl<'a> Ladder<'a> {
    pub(super) fn new(
        pattern: &'a Pattern,
        options: &'a Options,
        fallback: Fallback,
        groups: &'a [Group],
    ) -> Self {
        Self { pattern, options, fallback, groups, nfa: OnceCell::new() }
    }

    /// The DFA that `build` makes, or `None` if the NFA is to be used. `placement` is what it is
    /// for.
    pub(super) fn dfa<T>(
        &self,
        placement: Placement,
        build: &dyn Fn(Budget) -> Result<T, Error>,
        machine: fn(&T) -> &Machine,
    ) -> Result<Option<T>, Error> {
        let (options, full) = (self.options, Budget::of(self.options.state_limit));
        if options.engine == Engine::Nfa {
            // The NFA asks about lookaround on the spot, which a stream cannot wait for.
            let needs_dfa = placement == Placement::Whole
                && self.fallback_nfa().is_some_and(|nfa| !nfa.probes.is_empty());
            return needs_dfa.then(|| build(full)).transpose();
        } else if self.fallback == Fallback::Forbidden
            || self.pattern.tree.find(Kind::is_operator).is_some()
        {
            return build(full).map(Some);
        }
        // Whoever pins the shape or raises the limit wants the DFA, even if it is large.
        if options.shape.is_some() || options.state_limit > DEFAULT_STATE_LIMIT {
            return match build(full) {
                Err(error) if error.kind() == ErrorKind::Limit && self.has_nfa(placement) => {
                    Ok(None)
                }
                built => built.map(Some),
            };
        }
        let attempt = |effort| match build(self.modest_budget(effort)) {
            Ok(dfa) if self.is_modest(machine(&dfa), placement, effort) => Ok(Some(dfa)),
            Err(error) if error.kind() != ErrorKind::Limit => Err(error),
            _ => Ok(None),
        };
        match attempt(1)? {
            None if !self.has_nfa(placement) => build(full).map(Some),
            None if placement == Placement::Anywhere && self.nfa()?.cost() > SLOW_NFA => {
                attempt(GREATER_EFFORT)
            }
            built => Ok(built),
        }
    }

    fn has_nfa(&self, placement: Placement) -> bool {
        let suits =
            |nfa: Rc<BitParallel>| placement == Placement::Anywhere || nfa.probes.is_empty();
        self.fallback_nfa().is_some_and(suits)
    }

    /// Enough for any DFA that is in proportion to its pattern. A failed try is build time too.
    fn modest_budget(&self, effort: usize) -> Budget {
        let (size, full) = (self.pattern.tree.size as usize, Budget::of(self.options.state_limit));
        Budget {
            states: full.states.min((6000 + 4 * size) * effort),
            work: full.work.min(1_500_000 + 200 * size * effort * effort),
        }
    }

    fn is_modest(&self, machine: &Machine, placement: Placement, effort: usize) -> bool {
        let (cells, base) = match placement {
            Placement::Whole => (machine.targets.len(), WHOLE_CELLS),
            Placement::Anywhere => (Transitions::for_search(machine, FULL_CELLS).1, FULL_CELLS),
        };
        cells <= (base + 25 * self.pattern.span.source().len()) * effort
    }

    /// The NFA for matches anywhere, if the item may and can have one.
    pub(super) fn fallback_nfa(&self) -> Option<Rc<BitParallel>> {
        (self.fallback == Fallback::Allowed).then(|| self.nfa().ok()).flatten()
    }

    pub(super) fn nfa(&self) -> Result<Rc<BitParallel>, Error> {
        self.nfa.get_or_init(|| self.searching_nfa().map(Rc::new)).clone()
    }

    fn searching_nfa(&self) -> Result<BitParallel, Error> {
        let (pattern, style) = (self.pattern, self.options.style());
        let program = Program::new(pattern, self.groups)?;
        let mut probes = Vec::new();
        for (test, tree) in
            program.tests.iter().enumerate().filter(|test| test.1.kind.is_lookaround())
        {
            let alone = Pattern { tree: tree.clone(), ..pattern.clone() };
            let machine = search_machine(&alone, Budget::of(self.options.state_limit))?;
            probes.push((test, Scanner::new(machine, &pattern.alphabet, Purpose::Search, style)));
        }
        Ok(BitParallel::new(pattern, program, probes, Placement::Anywhere, style))
    }
}
