//! The breadth-first walk from the start states that turns derivatives into a machine.

use crate::automaton::{ActionId, ByNeighbour, ClassId, Machine, Outcome, StateId, Verdict};
use crate::diagnostic::{Error, Fault, Span};
use crate::limits::Budget;
use crate::support::Interner;
use crate::term::{Arena, Side, TermId};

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
        before: Side,
        next: Option<ClassId>,
    ) -> Result<Move, Error>;
}

/// A state is its contents and, if they look behind, the character before them.
struct States {
    keys: Interner<u32>,
}

impl States {
    fn id(&mut self, arena: &Arena, contents: &Contents, before: Side) -> StateId {
        if contents.terms.is_empty() {
            return StateId::DEAD;
        }
        let mut key = vec![Side::Other as u32, contents.terms.len() as u32];
        for &term in &contents.terms {
            key.push(term.0);
            if arena.looks_behind(term) {
                key[0] = before as u32;
            }
        }
        key.extend_from_slice(&contents.notes);
        StateId(self.keys.intern(&key))
    }

    fn get(&self, state: usize) -> (Contents, Side) {
        let key = self.keys.get(state as u32);
        let (terms, notes) = key[2..].split_at(key[1] as usize);
        let terms = terms.iter().map(|&term| TermId(term)).collect();
        (Contents { terms, notes: notes.to_vec() }, Side::ALL[key[0] as usize])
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
    };
    for start in starts {
        let edge = states.id(arena, start, Side::Edge);
        let neighbours = arena.classes.ids().filter(|_| semantics.starts_anywhere());
        let after =
            neighbours.map(|class| states.id(arena, start, arena.side(Some(class)))).collect();
        machine.starts.push(ByNeighbour::new(after, edge));
    }
    loop {
        if states.keys.len() - 1 > budget.states {
            return Err(Error::new(
                Fault::TooManyStates { limit: budget.states, fits_nfa: false },
                span,
            ));
        } else if arena.is_exhausted() {
            return Err(Error::new(Fault::TooMuchWork { limit: budget.work }, span));
        } else if machine.len() == states.keys.len() {
            break;
        }
        add_row(arena, semantics, &mut states, &mut machine)?;
    }
    if !machine.actions.is_empty() {
        machine.actions.resize(machine.targets.len(), ActionId::default());
    }
    Ok(machine)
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
    // For each representative: its move, and its target as last computed, with the side it was for.
    let mut known = vec![(0, Side::Edge, StateId::DEAD); representatives.len()];
    let mut outcomes = Vec::with_capacity(representatives.len());
    for (class, representative) in representatives.iter().enumerate() {
        let next = Some(ClassId::new(class));
        let (index, side, target) = &mut known[representative.index()];
        if representative.index() == class {
            *index = moves.len();
            moves.push(semantics.step(arena, &contents, before, next)?);
        }
        let step: &Move = &moves[*index];
        if *side != arena.side(next) {
            *side = arena.side(next);
            *target = states.id(arena, &step.target, *side);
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
