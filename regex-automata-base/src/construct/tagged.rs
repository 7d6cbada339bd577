//! The tagged DFA behind captures, after Laurikari, with the one character of lookahead of
//! Borsotti and Trofimovich: a tag is stored only once the next character commits a path to it.
//!
//! A state is a list of threads, and for each thread and tag the *version* of that tag's value that
//! the thread owns. Versions are numbered in order of first appearance, so equal layouts meet.

use super::deferred::{Begin, OpenDeferred};
use super::explore::{Contents, Move, Semantics, explore};
use crate::automaton::{ActionId, ClassId, Machine, Outcome};
use crate::diagnostic::{Automaton, Error, Fault};
use crate::limits::Budget;
use crate::support::{CollectVec, Interner, PushAll, id_type};
use crate::syntax::{Kind, Node, Pattern};
use crate::term::{Arena, Context, Group, Path, Pruning, TagId, TermId};

id_type! {
    /// A variable that holds one version of one tag. All start out as "no position".
    RegisterId
}

/// Where a value comes from: a register, or with `None` the current position.
pub type Source = Option<RegisterId>;

pub struct Tagged {
    pub machine: Machine,
    pub groups: Vec<Group>,
    pub registers: Registers,
}

pub struct Registers {
    pub count: usize,
    pub tag_count: usize,
    /// For each action, assignments that happen at once.
    pub actions: Vec<Vec<(RegisterId, Source)>>,
    /// For each outcome, the value of each tag.
    pub outcomes: Vec<Vec<Source>>,
}

const POSITION: u32 = u32::MAX;

struct Tagging {
    tag_count: usize,
    starts_anywhere: bool,
    /// Numbers each `[tag, version]`.
    registers: Interner<u32>,
    actions: Interner<u32>,
    outcomes: Interner<u32>,
    deferred: OpenDeferred,
}

impl Tagging {
    fn outcome(&mut self, from: &Contents, path: &Path) -> Outcome {
        let sources = (0..self.tag_count)
            .map(|tag| self.source(from, path.origin, &path.tags, tag))
            .collect_vec();
        Outcome(self.outcomes.intern(&sources))
    }

    /// The register that holds `tag` on a path, or `POSITION`.
    fn source(&mut self, from: &Contents, origin: usize, passed: &[TagId], tag: usize) -> u32 {
        if passed.contains(&TagId::new(tag)) {
            return POSITION;
        }
        self.registers.intern(&[tag as u32, from.notes[origin * self.tag_count + tag]])
    }
}

impl Semantics for Tagging {
    fn starts_anywhere(&self) -> bool {
        self.starts_anywhere
    }

    fn step(
        &mut self,
        arena: &mut Arena,
        from: &Contents,
        before: Context,
        next: Option<ClassId>,
    ) -> Result<Move, Error> {
        let step = arena.step_threads(&from.terms, before, next, Pruning::Never);
        arena.charge(step.threads.len() * self.tag_count);
        let mut candidates = Vec::new();
        for path in step.undecided.iter().filter(|_| self.starts_anywhere) {
            candidates.push((path.term, path));
        }
        candidates.push_all(step.matched.iter().map(|path| (TermId::ALL, path)));
        let candidates = candidates
            .into_iter()
            .map(|(condition, path)| (condition, self.outcome(from, path)))
            .collect_vec();
        let outcome = self.deferred.first_of(arena, candidates, before, Begin::AfterNext);
        let mut versions = vec![0; step.threads.len() * self.tag_count];
        let mut assignments = Vec::new();
        for tag in 0..self.tag_count {
            let mut sources = Vec::new();
            for (thread, path) in step.threads.iter().enumerate() {
                let source = self.source(from, path.origin, &path.tags, tag);
                let version =
                    sources.iter().position(|&known| known == source).unwrap_or(sources.len());
                if version == sources.len() {
                    sources.push(source);
                    let register = self.registers.intern(&[tag as u32, version as u32]);
                    if register != source {
                        assignments.push_all([register, source]);
                    }
                }
                versions[thread * self.tag_count + tag] = version as u32;
            }
        }
        let target = Contents {
            terms: step.threads.iter().map(|path| path.term).collect_vec(),
            notes: versions,
        };
        Ok(Move { outcome, action: ActionId(self.actions.intern(&assignments)), target })
    }
}

/// The pattern's groups, in the order in which they open, provided that each can be captured.
pub fn groups_of(pattern: &Pattern) -> Result<Vec<Group>, Error> {
    refuse_hidden_groups(&pattern.tree, None, false)?;
    let mut groups = Vec::new();
    Arena::new(&pattern.alphabet, &[&pattern.tree], usize::MAX)
        .lower_ranked(&pattern.tree, Some(&mut groups));
    let mut names = Interner::new();
    for group in &groups {
        if let Some(name) = group.name.as_ref().filter(|name| !names.insert(name.as_bytes())) {
            return Err(Error::new(Fault::DuplicateGroupName(name.clone()), &group.span));
        }
    }
    Ok(groups)
}

/// Builds the machine that reads a match and yields the groups of its best path. With
/// `starts_anywhere` the match may be part of a longer input, and must be known to be a match
/// unless it ends with the input.
pub fn tagged_machine(
    pattern: &Pattern,
    starts_anywhere: bool,
    budget: Budget,
) -> Result<Tagged, Error> {
    let mut arena = Arena::new(&pattern.alphabet, &[&pattern.tree], budget.work);
    let mut groups = Vec::new();
    let thread = arena.lower_ranked(&pattern.tree, Some(&mut groups));
    let tag_count = 2 * groups.len();
    let mut tagging = Tagging {
        tag_count,
        starts_anywhere,
        registers: Interner::new(),
        actions: Interner::new(),
        outcomes: Interner::new(),
        deferred: OpenDeferred::new(),
    };
    tagging.actions.intern(&[]);
    let start = Contents { notes: vec![0; tag_count], ..Contents::of(thread) };
    let named = |error: Error| error.while_building(Automaton::Captures);
    let mut machine =
        explore(&mut arena, &mut tagging, &[start], budget, &pattern.span).map_err(named)?;
    let plain = tagging.outcomes.len();
    tagging.deferred.settle(&mut arena, &mut machine, plain, pattern, budget).map_err(named)?;

    let source = |code: u32| (code != POSITION).then_some(RegisterId(code));
    let action = |id| {
        tagging
            .actions
            .get(id)
            .chunks(2)
            .map(|pair| (RegisterId(pair[0]), source(pair[1])))
            .collect_vec()
    };
    let outcome = |id| tagging.outcomes.get(id).iter().map(|&code| source(code)).collect_vec();
    let registers = Registers {
        count: tagging.registers.len(),
        tag_count,
        actions: (0..tagging.actions.len() as u32).map(action).collect_vec(),
        outcomes: (0..tagging.outcomes.len() as u32).map(outcome).collect_vec(),
    };
    Ok(Tagged { machine: machine.minimized(), groups, registers })
}

fn refuse_hidden_groups(
    node: &Node,
    within: Option<&'static str>,
    in_definition: bool,
) -> Result<(), Error> {
    if let (Kind::Group { name }, Some(within)) = (&node.kind, within) {
        if name.is_some() || !in_definition {
            return Err(Error::new(Fault::GroupInOperand(within), &node.span));
        }
    }
    let within = if node.kind.hides_paths() { Some(node.kind.name()) } else { within };
    let in_definition = in_definition || node.kind == Kind::Reference;
    node.children.iter().try_for_each(|child| refuse_hidden_groups(child, within, in_definition))
}
