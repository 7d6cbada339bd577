//! The direct shape: each state is a block of code, and the program counter is the state.

use super::byte_set::ByteSet;
use super::classifier::Classifier;
use super::layout::Layout;
use super::literal::LiteralTest;
use super::purpose::Purpose;
use super::runs::Run;
use crate::automaton::{ActionId, ByNeighbour, ClassId, Machine, Outcome, StateId};
use crate::support::{CollectVec, PushAll, sort_by_key};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    /// A match that ends before the character, and that no later one is sure to replace.
    pub(crate) outcome: Option<Outcome>,
    pub(crate) action: ActionId,
    pub(crate) target: StateId,
}

#[derive(Debug)]
pub(crate) enum Block {
    /// No character leads on.
    Terminal,
    /// Several states with one way through, tested at once.
    Chain {
        literal: LiteralTest,
        actions: Vec<ActionId>,
        target: StateId,
    },
    Branch(Branch),
}

#[derive(Debug)]
pub(crate) struct Branch {
    /// Bytes that loop on the state, and are skipped first.
    pub(crate) run: Option<Run>,
    /// A bit for each class of wide characters that belongs to the run too.
    pub(crate) run_classes: u32,
    /// Whether the one edge in `narrow` is the only way on, and the input may not end here.
    pub(crate) has_one_way: bool,
    /// If wide characters also take that one edge, a bit for each class that does.
    pub(crate) only_classes: u32,
    /// The largest sets come first, since they are the likeliest.
    pub(crate) narrow: Vec<(ByteSet, Edge)>,
    /// How many of `narrow` get a branch each, which is cheaper than the jump table for the rest.
    pub(crate) tested: usize,
    /// For characters of several bytes. With one entry, the character need not be decoded.
    pub(crate) wide: Vec<(Vec<ClassId>, Edge)>,
    /// For all other bytes. It leads to the dead state.
    pub(crate) otherwise: Edge,
}

pub(crate) struct Direct {
    /// As `Purpose::shares_steps` says.
    pub(crate) shares_steps: bool,
    /// By state; `None` inside a chain.
    pub(crate) blocks: Vec<Option<Block>>,
    pub(crate) layout: Layout,
}

/// What decoding a character adds to a block, in jumps.
const DECODING_COST: usize = 3;
/// Four vectors. "UUID" takes three.
const MAX_CHAIN: usize = 64;
/// Names, numbers and blanks, in "Rust". An arm of one or two bytes is too rare for a branch.
const TESTED_ARMS: usize = 3;
const RARE_BYTES: u32 = 2;

impl Direct {
    /// Roughly the number of places in the code that jump, which rustc's time follows.
    pub(crate) fn cost(machine: &Machine, classifier: &Classifier) -> usize {
        let wide = classifier.wide_classes();
        let decodes = |state| {
            wide.iter().any(|&class| machine.next(state, class) != machine.next(state, wide[0]))
        };
        machine
            .states()
            .map(|state| {
                1 + machine.successors(state).len() + usize::from(decodes(state)) * DECODING_COST
            })
            .sum()
    }

    pub(crate) fn new(machine: &Machine, classifier: &Classifier, purpose: Purpose) -> Self {
        let wide_classes = classifier.wide_classes();
        let mut blocks = vec![None];
        blocks.push_all(
            machine
                .states()
                .map(|state| Some(block(machine, classifier, &wide_classes, purpose, state))),
        );
        let (starts, shares_steps) = (machine.distinct_starts(), purpose.shares_steps(classifier));
        for (block, verdict) in blocks.iter_mut().zip(&machine.verdicts) {
            if let (Some(Block::Branch(branch)), ByNeighbour::Same(None)) = (block, verdict) {
                branch.has_one_way = branch.narrow.len() == 1 && branch.wide.is_empty();
            }
        }
        if shares_steps || !purpose.takes_longest() {
            form_chains(machine, &starts, &mut blocks);
        }
        let jumps = blocks
            .iter()
            .map(|block| block.as_ref().map_or(Vec::new(), Block::jumps))
            .collect_vec();
        Self { shares_steps, layout: Layout::new(&starts, &jumps), blocks }
    }
}

impl Block {
    /// The live target of each place in the block's code that jumps.
    fn jumps(&self) -> Vec<StateId> {
        match self {
            Self::Terminal => Vec::new(),
            Self::Chain { target, .. } => vec![*target],
            Self::Branch(branch) => {
                let edges = branch
                    .narrow
                    .iter()
                    .map(|arm| arm.1)
                    .chain(branch.wide.iter().map(|arm| arm.1));
                edges
                    .map(|edge| edge.target)
                    .filter(|&target| target != StateId::DEAD)
                    .collect_vec()
            }
        }
    }
}

fn block(
    machine: &Machine,
    classifier: &Classifier,
    wide_classes: &[ClassId],
    purpose: Purpose,
    state: StateId,
) -> Block {
    let verdict = machine.verdict(state);
    if machine.successors(state).is_empty() && (!purpose.takes_longest() || !verdict.varies()) {
        return Block::Terminal;
    }
    let edge = |class| {
        let target = machine.next(state, class);
        let is_replaced = matches!(machine.verdict(target), ByNeighbour::Same(Some(_)));
        let outcome = verdict.get(Some(class)).filter(|_| purpose.takes_longest() && !is_replaced);
        Edge { outcome, action: machine.action(state, class), target }
    };
    let mut narrow: Vec<(ByteSet, Edge)> = Vec::new();
    for (class, &set) in
        machine.classes.ids().zip(&classifier.narrow).filter(|(_, set)| !set.is_empty())
    {
        let edge = edge(class);
        match narrow.iter_mut().find(|arm| arm.1 == edge) {
            Some(arm) => arm.0 = arm.0 | set,
            None => narrow.push((set, edge)),
        }
    }
    let mut wide: Vec<(Vec<ClassId>, Edge)> = Vec::new();
    for &class in wide_classes {
        let edge = edge(class);
        match wide.iter_mut().find(|arm| arm.1 == edge) {
            Some(arm) => arm.0.push(class),
            None => wide.push((vec![class], edge)),
        }
    }

    let stay = Edge { outcome: None, action: ActionId::default(), target: state };
    let stops = narrow.iter().filter(|arm| arm.1.target == StateId::DEAD);
    let otherwise = stops
        .max_by_key(|arm| arm.0.len())
        .map_or(Edge { target: StateId::DEAD, ..stay }, |arm| arm.1);
    let mut run = narrow.iter().find(|arm| arm.1 == stay).map_or(ByteSet::EMPTY, |arm| arm.0);
    narrow.retain(|arm| arm.1 != stay && arm.1 != otherwise);
    match wide[..] {
        [(_, only)] if only == stay => {
            run = run | ByteSet::NON_ASCII;
            wide.clear();
        }
        [(_, only)] if only == otherwise => wide.clear(),
        _ => {}
    }
    sort_by_key(&mut narrow, |arm| (!arm.0).len().into());
    let tested = narrow.iter().take(TESTED_ARMS).take_while(|arm| arm.0.len() > RARE_BYTES).count();
    let (mut run, mut run_classes, mut only_classes) = (Run::new(run, classifier, purpose), 0, 0);
    let classes_of = |wanted: Edge| {
        machine.classes.ids().filter(|&it| edge(it) == wanted).map(|it| 1 << it.0).sum()
    };
    if purpose.shares_steps(classifier) && machine.classes.len() <= 32 && wide.len() > 1 {
        let is_only = |wide: &[(_, Edge)], live: Edge| {
            wide.iter().any(|arm| arm.1 == live)
                && wide.iter().all(|arm| arm.1 == live || arm.1 == otherwise)
        };
        if run.is_some() && is_only(&wide, stay) {
            (run, run_classes) = (run.map(Run::often_empty), classes_of(stay));
            wide.clear();
        } else if let (&[(_, only)], ByNeighbour::Same(None)) = (&narrow[..], verdict) {
            if is_only(&wide, only) {
                only_classes = classes_of(only);
                wide.clear();
            }
        }
    }
    Block::Branch(Branch {
        run,
        run_classes,
        has_one_way: false,
        only_classes,
        narrow,
        tested,
        wide,
        otherwise,
    })
}

fn form_chains(machine: &Machine, starts: &[StateId], blocks: &mut [Option<Block>]) {
    let mut entries = vec![0; blocks.len()];
    for target in blocks.iter().flatten().flat_map(Block::jumps).chain(starts.iter().copied()) {
        entries[target.index()] += 1;
    }
    let link = |blocks: &[Option<Block>], state: StateId| match &blocks[state.index()] {
        Some(Block::Branch(Branch {
            run: None,
            has_one_way: true,
            only_classes: 0,
            narrow,
            ..
        })) => Some(narrow[0]),
        _ => None,
    };
    // Numbering is breadth first among the states that reject, so a chain's head comes before its
    // links.
    for head in machine.states() {
        let Some((set, edge)) = link(blocks, head) else { continue };
        let (mut links, mut target) = (vec![(set, edge.action)], edge.target);
        while let Some((set, edge)) =
            link(blocks, target).filter(|_| entries[target.index()] == 1 && links.len() < MAX_CHAIN)
        {
            blocks[target.index()] = None;
            links.push((set, edge.action));
            target = edge.target;
        }
        let (sets, actions) = links.into_iter().unzip();
        blocks[head.index()] =
            Some(Block::Chain { literal: LiteralTest::new(sets), actions, target });
    }
}
