//! Builds the automata of one pattern within budgets, and falls back from a DFA to an NFA.

use crate::Alphabet;
use crate::automaton::Machine;
use crate::construct::program::Program;
use crate::construct::search_machine;
use crate::diagnostic::{Error, ErrorKind, Fault};
use crate::limits::{Budget, DEFAULT_STATE_LIMIT};
use crate::plan::Style;
use crate::plan::backtracker::Backtracker;
use crate::plan::classifier::Classifier;
use crate::plan::form::FULL_CELLS;
use crate::plan::nfa::{ItemClasses, Nfa, Placement};
use crate::plan::options::{Engine, Engines, Options};
use crate::plan::transitions::Transitions;
use crate::support::CollectVec;
use crate::syntax::{Kind, Pattern};
use crate::term::{Arena, Group};
use std::cell::OnceCell;
use std::rc::Rc;

pub(super) struct Automata<'a> {
    /// Converted to the units that the automata read: characters, bytes or decoded bytes.
    pub(super) pattern: &'a Pattern,
    pub(super) options: &'a Options,
    engines: Engines,
    pub(super) groups: &'a [Group],
    /// This and the fields below are built on first use, and then shared.
    classes: OnceCell<ItemClasses>,
    nfa: OnceCell<Result<Rc<Nfa>, Error>>,
    backtracker: OnceCell<Option<Rc<Backtracker>>>,
    by_characters: OnceCell<Option<Program>>,
    /// The pattern as it was written, if `pattern` decodes its bytes.
    undecoded: Option<&'a Pattern>,
}

/// How large a DFA to try for.
#[derive(Clone, Copy)]
pub(super) enum DfaSize {
    Small,
    Usual,
}

/// Budgets for a DFA that has a fallback, each as a base and an amount for each leaf of the
/// pattern. A failed attempt costs build time too, so they are kept low. With these, the slowest of
/// the user agents builds in about a second.
const USUAL_STATES: (usize, usize) = (6000, 4);
const USUAL_WORK: (usize, usize) = (1_500_000, 200);
const CELLS_PER_LEAF: usize = 40;
/// A larger DFA comes from a counted window, which a backtracker reads faster than a table does.
/// Set by the user agents.
const SMALL_STATES: (usize, usize) = (700, 2);
/// An item that searches seldom reads whole inputs too, so that table gets a smaller base.
const WHOLE_CELLS: usize = 10_000;

pub(super) fn item_classes(patterns: &[&Pattern], style: Style) -> ItemClasses {
    let (alphabet, trees) =
        (&patterns[0].alphabet, patterns.iter().map(|it| &*it.tree).collect_vec());
    let arena = Arena::new(alphabet, &trees, 0);
    let sides = arena.classes.ids().map(|class| arena.side(Some(class))).collect_vec();
    ItemClasses {
        sides,
        classifier: Classifier::new(alphabet, &arena.classes, style),
        classes: arena.classes,
    }
}

/// The NFA for matches anywhere. Only `groups` get tags.
pub(super) fn searching_nfa(
    pattern: &Pattern,
    groups: &[Group],
    item: &ItemClasses,
    options: &Options,
) -> Result<Nfa, Error> {
    let (program, mut lookarounds) = (Program::new(pattern, groups)?, Vec::new());
    for (test, tree) in program.tests.iter().enumerate().filter(|test| test.1.kind.is_lookaround())
    {
        let alone = Pattern { tree: tree.clone(), ..pattern.clone() };
        let machine =
            search_machine(&alone, Budget::of(options.state_limit)).map_err(|mut error| {
                // The NFA runs a lookahead by itself, so it needs a bound even where a DFA does
                // not.
                if *error.fault == Fault::UnboundedLookahead {
                    *error.fault = Fault::NotInNfa("unbounded lookahead");
                }
                error
            })?;
        lookarounds.push((test, machine.over(&item.classes)));
    }
    Ok(Nfa::new(program, lookarounds, Placement::Anywhere, item))
}

impl<'a> Automata<'a> {
    pub(super) fn new(pattern: &'a Pattern, options: &'a Options, groups: &'a [Group]) -> Self {
        let (classes, nfa, backtracker, by_characters, undecoded) = Default::default();
        let engines = options.engines();
        Self {
            pattern,
            options,
            engines,
            groups,
            classes,
            nfa,
            backtracker,
            by_characters,
            undecoded,
        }
    }

    pub(super) fn written_as(self, written: &'a Pattern) -> Self {
        let is_decoded = self.pattern.alphabet == Alphabet::DecodedBytes;
        Self { undecoded: is_decoded.then_some(written), ..self }
    }

    /// Over decoded bytes, the program that reads a whole character in one step, if the pattern
    /// allows one. A counted class is then a single step, which a backtracker or a counter can
    /// handle.
    pub(super) fn by_characters(&self) -> Option<&Program> {
        let build = || Program::new(&self.undecoded?.over_whole_characters()?, self.groups).ok();
        self.by_characters.get_or_init(build).as_ref()
    }

    /// A plain validator has an NFA only if its user asks for one.
    pub(super) fn without_fallback(self) -> Self {
        Self { engines: Engines::Only(self.options.engine), ..self }
    }

    pub(super) fn classes(&self) -> &ItemClasses {
        self.classes.get_or_init(|| item_classes(&[self.pattern], self.options.style()))
    }

    /// The DFA that `build` makes, or `None` if the NFA is to be used. `machine` picks the machine
    /// out of the result, so that its size can be judged.
    pub(super) fn dfa<T>(
        &self,
        placement: Placement,
        build: &dyn Fn(Budget) -> Result<T, Error>,
        machine: fn(&T) -> &Machine,
    ) -> Result<Option<T>, Error> {
        let (options, full) = (self.options, self.full_budget());
        if self.engines == Engines::Only(Engine::Nfa) {
            // The NFA tests lookaround by reading the text around an offset, which a stream does
            // not have.
            let needs_dfa = placement == Placement::Whole && self.has_lookaround();
            return needs_dfa.then(|| self.nfa().and_then(|_| build(full))).transpose();
        } else if self.engines != Engines::Either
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
        match self.budgeted_dfa(placement, DfaSize::Usual, build, machine)? {
            None if !self.has_nfa(placement) => build(full).map(Some),
            built => Ok(built),
        }
    }

    /// As `dfa`, for the automata that a backtracker can stand in for. With one, only a small DFA
    /// is tried.
    pub(super) fn dfa_unless_backtracking<T>(
        &self,
        build: &dyn Fn(Budget) -> Result<T, Error>,
        machine: fn(&T) -> &Machine,
    ) -> Result<Option<T>, Error> {
        let is_free =
            self.options.shape.is_none() && self.options.state_limit <= DEFAULT_STATE_LIMIT;
        if is_free && self.may_add_engines() && self.pattern.tree.find(Kind::is_operator).is_none()
        {
            let small = self.budgeted_dfa(Placement::Anywhere, DfaSize::Small, build, machine)?;
            if small.is_some() || self.backtracker().is_some() {
                return Ok(small);
            }
        }
        self.dfa(Placement::Anywhere, build, machine)
    }

    pub(super) fn budgeted_dfa<T>(
        &self,
        placement: Placement,
        limit: DfaSize,
        build: &dyn Fn(Budget) -> Result<T, Error>,
        machine: fn(&T) -> &Machine,
    ) -> Result<Option<T>, Error> {
        let (size, full) = (self.pattern.tree.size as usize, self.full_budget());
        let states = match limit {
            DfaSize::Small => SMALL_STATES,
            DfaSize::Usual => USUAL_STATES,
        };
        let budget = Budget {
            states: full.states.min(states.0 + states.1 * size),
            work: full.work.min(USUAL_WORK.0 + USUAL_WORK.1 * size),
        };
        let fits = |machine: &Machine| {
            let (cells, base) = match placement {
                Placement::Whole => (machine.targets.len(), WHOLE_CELLS),
                Placement::Anywhere => (Transitions::for_search(machine, FULL_CELLS).1, FULL_CELLS),
            };
            cells <= base + CELLS_PER_LEAF * self.pattern.tree.written_size()
        };
        match build(budget) {
            Ok(dfa) => Ok(fits(machine(&dfa)).then_some(dfa)),
            Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// A list of words has a state for each letter before equal ones are merged. That is in
    /// proportion to the pattern, so it is allowed unless the user has lowered the limit.
    fn full_budget(&self) -> Budget {
        let limit = self.options.state_limit;
        Budget::of(if limit < DEFAULT_STATE_LIMIT {
            limit
        } else {
            limit.max(self.pattern.tree.written_size() + 1)
        })
    }

    fn has_lookaround(&self) -> bool {
        self.pattern.tree.find(Kind::is_lookaround).is_some()
    }

    fn has_nfa(&self, placement: Placement) -> bool {
        (placement == Placement::Anywhere || !self.has_lookaround())
            && self.fallback_nfa().is_some()
    }

    /// Whether the user has ruled out every DFA.
    pub(super) fn is_nfa_only(&self) -> bool {
        self.engines == Engines::Only(Engine::Nfa)
    }

    /// The NFA for matches anywhere, if the item may and can have one.
    pub(super) fn fallback_nfa(&self) -> Option<Rc<Nfa>> {
        (self.engines != Engines::Only(Engine::Dfa)).then(|| self.nfa().ok()).flatten()
    }

    /// Whoever pins the engine or asks for small code gets no engine beside the DFA or the NFA.
    pub(super) fn may_add_engines(&self) -> bool {
        self.engines == Engines::Either && !self.options.style().is_small()
    }

    /// The backtracker, if the options and the pattern allow one.
    pub(super) fn backtracker(&self) -> Option<Rc<Backtracker>> {
        let build = || {
            Backtracker::new(&*self.nfa().ok()?, self.by_characters(), self.classes()).map(Rc::new)
        };
        self.backtracker.get_or_init(|| self.may_add_engines().then(build).flatten()).clone()
    }

    pub(super) fn nfa(&self) -> Result<Rc<Nfa>, Error> {
        self.nfa
            .get_or_init(|| {
                searching_nfa(self.pattern, self.groups, self.classes(), self.options).map(Rc::new)
            })
            .clone()
    }
}
