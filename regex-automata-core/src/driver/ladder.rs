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

impl<'a> Ladder<'a> {
    pub(super) fn new(
        pattern: &'a Pattern,
        options: &'a Options,
        fallback: Fallback,
        groups: &'a [Group],
    ) -> Self {
        Self { pattern, options, fallback, groups, nfa: OnceCell::new() }
    }

    /// The DFA that `build` makes, or `None` if the NFA is to be used. `placement` is what it is for.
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
        let insists = options.shape.is_some() || options.state_limit > DEFAULT_STATE_LIMIT;
        let built = build(if insists { full } else { self.modest_budget() });
        match built {
            Ok(dfa) if insists || machine(&dfa).targets.len() <= self.modest_cells(placement) => {
                Ok(Some(dfa))
            }
            Err(error) if error.kind() != ErrorKind::Limit => Err(error),
            _ if self
                .fallback_nfa()
                .is_some_and(|nfa| placement == Placement::Anywhere || nfa.probes.is_empty()) =>
            {
                Ok(None)
            }
            Err(_) if !insists => build(full).map(Some),
            _ => built.map(Some),
        }
    }

    /// Enough for any DFA that is in proportion to its pattern. A failed try is build time too.
    fn modest_budget(&self) -> Budget {
        let (size, full) = (self.pattern.tree.size as usize, Budget::of(self.options.state_limit));
        Budget {
            states: full.states.min(2500 + 4 * size),
            work: full.work.min(250_000 + 200 * size),
        }
    }

    /// An item that searches seldom reads whole inputs too, and that takes two tables.
    fn modest_cells(&self, placement: Placement) -> usize {
        let base = if placement == Placement::Whole { 10_000 } else { 30_000 };
        base + 25 * self.pattern.span.source().len()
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
