//! The breadth-first walk from the start states that turns derivatives into a machine.

use crate::automaton::{
    ActionId, ByNeighbour, ClassId, Far, History, Machine, Outcome, StateId, Verdict,
};
use crate::diagnostic::{Error, Fault, Span};
use crate::limits::Budget;
use crate::support::Interner;
use crate::term::{Arena, Context, TermId};

/// What a state holds. With no terms it is the dead state.
#[derive(Clone, Default)]
pub(super) struct Contents {
    pub(super) terms: Vec<TermId>,
    /// Whatever else tells states apart, in the terms of the [`Semantics`].
    pub(super) notes: Vec<u32>,
}

impl Contents {
    pub(super) fn of(term: TermId) -> Self {
        Self {
            terms: if term == TermId::NOTHING { Vec::new() } else { vec![term] },
            notes: Vec::new(),
        }
    }
}

/// What happens in a state before one character, or at the end of the input.
#[derive(Default)]
pub(super) struct Move {
    /// The match that ends here, before the character.
    pub(super) outcome: Option<Outcome>,
    pub(super) action: ActionId,
    pub(super) target: Contents,
}

pub(super) trait Semantics {
    /// Whether a match may be part of a longer input. If not, only the outcome at the end counts.
    fn starts_anywhere(&self) -> bool;

    fn step(
        &mut self,
        arena: &mut Arena,
        from: &Contents,
        before: Context,
        next: Option<ClassId>,
    ) -> Result<Move, Error>;
}

/// A state is its contents and as much of the context as they read.
struct States {
    keys: Interner<u32>,
}

impl States {
    fn id(&mut self, arena: &Arena, contents: &Contents, before: Context) -> StateId {
        if contents.terms.is_empty() {
            return StateId::DEAD;
        }
        let mut key =
            vec![arena.context_for(&contents.terms, before).0, contents.terms.len() as u32];
        for &term in &contents.terms {
            key.push(term.0);
        }
        key.extend_from_slice(&contents.notes);
        StateId(self.keys.intern(&key))
    }

    fn get(&self, state: usize) -> (Contents, Context) {
        let key = self.keys.get(state as u32);
        let (terms, notes) = key[2..].split_at(key[1] as usize);
        let terms = terms.iter().map(|&term| TermId(term)).collect();
        (Contents { terms, notes: notes.to_vec() }, Context(key[0]))
    }
}

/// The machine of all that is reachable from `starts`, not yet minimised. A limit is blamed on `span`.
pub(super) fn explore(
    arena: &mut Arena,
    semantics: &mut dyn Semantics,
    starts: &[Contents],
    budget: Budget,
    span: &Span,
) -> Result<Machine, Error> {
    let width = arena.classes.len();
    let mut states = States { keys: Interner::new() };
    states.keys.intern(&[]);
    let mut machine = Machine {
        classes: arena.classes.clone(),
        starts: Vec::new(),
        verdicts: vec![Verdict::Same(None)],
        targets: vec![StateId::DEAD; width],
        actions: Vec::new(),
        far: Far::default(),
    };
    let first = arena.first_context();
    let mut neighbours = Vec::new();
    if semantics.starts_anywhere() {
        if starts.iter().flat_map(|start| &start.terms).any(|&term| arena.has_lookbehind(term)) {
            machine.far.history = Some(history(arena, &mut neighbours, budget, span)?);
        } else {
            neighbours.extend(arena.classes.ids().map(|class| arena.context_after(first, class)));
        }
    }
    for start in starts {
        let edge = states.id(arena, start, first);
        let after = neighbours.iter().map(|&context| states.id(arena, start, context)).collect();
        machine.starts.push(ByNeighbour::new(after, edge));
    }
    loop {
        check_budget(arena, states.keys.len() - 1, budget, span)?;
        if machine.len() == states.keys.len() {
            break;
        }
        add_row(arena, semantics, &mut states, &mut machine)?;
    }
    if !machine.actions.is_empty() {
        machine.actions.resize(machine.targets.len(), ActionId::default());
    }
    Ok(machine)
}

pub(super) fn check_budget(
    arena: &Arena,
    states: usize,
    budget: Budget,
    span: &Span,
) -> Result<(), Error> {
    if states > budget.states {
        Err(Error::new(Fault::TooManyStates { limit: budget.states, fits_nfa: false }, span))
    } else if arena.is_exhausted() {
        Err(Error::new(Fault::TooMuchWork { limit: budget.work }, span))
    } else {
        Ok(())
    }
}

/// The machine of all contexts. Each row's context goes to `contexts`.
fn history(
    arena: &mut Arena,
    contexts: &mut Vec<Context>,
    budget: Budget,
    span: &Span,
) -> Result<History, Error> {
    let (mut found, mut rows) = (Interner::new(), Vec::new());
    found.intern(&[arena.first_context()]);
    while rows.len() < found.len() {
        let context = found.get(rows.len() as u32)[0];
        let row =
            arena.classes.ids().map(|class| found.intern(&[arena.context_after(context, class)]));
        rows.push(row.collect());
        contexts.push(context);
        check_budget(arena, found.len(), budget, span)?;
    }
    Ok(History { reach: arena.reach_behind, rows })
}

fn add_row(
    arena: &mut Arena,
    semantics: &mut dyn Semantics,
    states: &mut States,
    machine: &mut Machine,
) -> Result<(), Error> {
    let (contents, before) = states.get(machine.len());
    let at_end = semantics.step(arena, &contents, before, None)?.outcome;
    let representatives = arena.representatives(&contents.terms);
    arena.charge(representatives.len() / 4);

    let mut moves = Vec::new();
    // For each representative: its move, and its target as last computed, with the context for that.
    let mut known = vec![(0, Context(u32::MAX), StateId::DEAD); representatives.len()];
    let mut outcomes = Vec::with_capacity(representatives.len());
    for (class, representative) in representatives.iter().enumerate() {
        let next = Some(ClassId::new(class));
        let (index, context, target) = &mut known[representative.index()];
        if representative.index() == class {
            *index = moves.len();
            moves.push(semantics.step(arena, &contents, before, next)?);
        }
        let step: &Move = &moves[*index];
        let after = arena.context_after(before, ClassId::new(class));
        if context.0 != after.0 {
            (*context, *target) = (after, states.id(arena, &step.target, after));
            arena.charge(4 + step.target.notes.len() / 4);
        }
        if step.action.0 != 0 {
            machine.actions.resize(machine.targets.len(), ActionId::default());
            machine.actions.push(step.action);
        }
        machine.targets.push(*target);
        outcomes.push(step.outcome);
    }
    if !semantics.starts_anywhere() {
        outcomes.clear();
    }
    machine.verdicts.push(Verdict::new(outcomes, at_end));
    Ok(())
}
