//! The breadth-first walk from the start states that turns derivatives into a machine.

use crate::automaton::{
    ActionId, ByNeighbour, ClassId, History, LongLookaround, Machine, Outcome, StateId, Verdict,
};
use crate::diagnostic::{Error, Fault, Span};
use crate::limits::Budget;
use crate::support::{CollectVec, Interner, PushAll};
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
    /// Room for the key that is being looked up.
    key: Vec<u32>,
}

impl States {
    fn id(&mut self, arena: &Arena, contents: &Contents, before: Context) -> StateId {
        if contents.terms.is_empty() {
            return StateId::DEAD;
        }
        let key = &mut self.key;
        key.clear();
        key.push(arena.context_for(&contents.terms, before).0);
        key.push(contents.terms.len() as u32);
        for term in contents.terms.as_slice() {
            key.push(term.0);
        }
        key.extend_from_slice(&contents.notes);
        StateId(self.keys.intern(key))
    }

    /// Puts what `state` holds in `contents`, and returns its context.
    fn load(&self, state: usize, contents: &mut Contents) -> Context {
        let key = self.keys.get(state as u32);
        let (terms, notes) = key[2..].split_at(key[1] as usize);
        contents.terms.clear();
        for &term in terms {
            contents.terms.push(TermId(term));
        }
        contents.notes.clear();
        contents.notes.extend_from_slice(notes);
        Context(key[0])
    }
}

/// The machine of all that is reachable from `starts`, not yet minimised. A limit is blamed on
/// `span`.
pub(super) fn explore(
    arena: &mut Arena,
    semantics: &mut dyn Semantics,
    starts: &[Contents],
    budget: Budget,
    span: &Span,
) -> Result<Machine, Error> {
    let width = arena.classes.len();
    let mut states = States { keys: Interner::new(), key: Vec::new() };
    states.keys.intern(&[]);
    let mut machine = Machine {
        classes: arena.classes.clone(),
        starts: Vec::new(),
        verdicts: vec![Verdict::Same(None)],
        targets: vec![StateId::DEAD; width],
        actions: Vec::new(),
        lookaround: LongLookaround::default(),
    };
    let first = arena.first_context();
    let mut neighbours = Vec::new();
    if semantics.starts_anywhere() {
        if starts.iter().flat_map(|start| &start.terms).any(|&term| arena.has_lookbehind(term)) {
            machine.lookaround.history = Some(history(arena, &mut neighbours, budget, span)?);
        } else {
            neighbours.push_all(arena.classes.ids().map(|class| arena.context_after(first, class)));
        }
    }
    for start in starts {
        let edge = states.id(arena, start, first);
        let after =
            neighbours.iter().map(|&context| states.id(arena, start, context)).collect_vec();
        machine.starts.push(ByNeighbour::new(after, edge));
    }
    let mut contents = Contents::default();
    loop {
        check_budget(arena, states.keys.len() - 1, budget, span)?;
        if machine.len() == states.keys.len() {
            break;
        }
        add_row(arena, semantics, &mut states, &mut machine, &mut contents)?;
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
        rows.push(row.collect_vec());
        contexts.push(context);
        check_budget(arena, found.len(), budget, span)?;
    }
    Ok(History { reach: arena.reach_behind, rows })
}

/// Adds the row of the first state that has none. Most of a row is copied, from the class that
/// represents each group.
fn add_row(
    arena: &mut Arena,
    semantics: &mut dyn Semantics,
    states: &mut States,
    machine: &mut Machine,
    contents: &mut Contents,
) -> Result<(), Error> {
    let before = states.load(machine.len(), contents);
    let at_end = semantics.step(arena, contents, before, None)?.outcome;
    let representatives = arena.representatives(&contents.terms);
    let (groups, width) = (representatives.as_slice(), representatives.len());
    arena.charge(width / 4);
    let looks_behind = arena.looks_behind(&contents.terms);

    let first_cell = machine.targets.len();
    machine.targets.extend_from_within(..width);
    let row = &mut machine.targets[first_cell..];
    // For each representative, its move, and the context and class of its last target.
    let mut moves: Vec<(Move, Context, usize)> = Vec::with_capacity(4);
    let mut indices = vec![0_u32; width];
    let indices = indices.as_mut_slice();
    let mut class = 0;
    while class < width {
        let (id, representative) = (ClassId::new(class), groups[class].index());
        if representative == class {
            indices[class] = moves.len() as u32;
            let step = semantics.step(arena, contents, before, Some(id))?;
            moves.push((step, Context(u32::MAX), class));
        } else {
            (indices[class], row[class]) = (indices[representative], row[representative]);
        }
        if representative == class || looks_behind {
            let after = arena.context_after(before, id);
            let (step, context, last) = &mut moves[indices[class] as usize];
            if context.0 != after.0 {
                (*context, *last) = (after, class);
                row[class] = states.id(arena, &step.target, after);
                arena.charge(4 + step.target.notes.len() / 4);
            }
            row[class] = row[*last];
        }
        class += 1;
    }

    let (mut acts, mut peeks) = (false, false);
    for (step, ..) in &moves {
        acts |= step.action.0 != 0;
        peeks |= step.outcome != at_end;
    }
    let steps = indices.iter().map(|&index| &moves[index as usize].0);
    if acts {
        machine.actions.resize(first_cell, ActionId::default());
        machine.actions.push_all(steps.clone().map(|step| step.action));
    }
    machine.verdicts.push(if peeks && semantics.starts_anywhere() {
        Verdict::new(steps.map(|step| step.outcome).collect_vec(), at_end)
    } else {
        Verdict::Same(at_end)
    });
    Ok(())
}
