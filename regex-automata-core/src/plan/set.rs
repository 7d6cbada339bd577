//! The plan of a set of patterns. It is one automaton, unless that would be too large.

use super::classifier::Classifier;
use super::form::Steps;
use super::matcher::Matcher;
use super::prefilter::{Analysis, Prefilter};
use super::purpose::Purpose;
use super::search::Branches;
use super::transitions::Transitions;
use super::{Shape, Style, Target};
use crate::Alphabet;
use crate::automaton::{ByNeighbour, Product};

pub(crate) struct Set {
    pub(crate) target: Target,
    pub(crate) len: usize,
    /// Each pattern is in one, and each reads the input once.
    pub(crate) subsets: Vec<Subset>,
}

pub(crate) struct Subset {
    /// The indices of its members in the set, in order.
    pub(crate) indices: Vec<usize>,
    pub(crate) engine: SubsetEngine,
}

pub(crate) enum SubsetEngine {
    Joint(Box<Joint>),
    Branches(Box<Branches>, Classifier),
    /// One pattern, with either its automaton for whole inputs or its search.
    Single(Box<Matcher>),
}

/// The product of the members' DFAs.
pub(crate) struct Joint {
    pub(crate) product: Product,
    pub(crate) classifier: Classifier,
    pub(crate) steps: Steps,
    /// If there are any, the table runs only from each candidate until it is idle.
    pub(crate) prefilters: Vec<Prefilter>,
}

/// The largest table of one subset, unless the user raises the limit on states. The row
/// "classifier" fits in it.
pub(crate) const JOINT_CELLS: usize = 160_000;
/// The nanoseconds that its table takes for a byte.
const TABLE_COST: f32 = 1.4;

impl Set {
    /// The member whose calls keep the most in arrays on the stack, and how many bytes that is.
    pub(crate) fn largest_stack(&self) -> Option<(usize, usize)> {
        let bytes = |subset: &Subset| match &subset.engine {
            SubsetEngine::Single(plan) => plan.stack_bytes(),
            _ => 16 * subset.indices.len(),
        };
        self.subsets.iter().map(|subset| (subset.indices[0], bytes(subset))).max_by_key(|it| it.1)
    }
}

impl Joint {
    /// `analysis` is of the union of the members.
    pub(crate) fn new(
        mut product: Product,
        analysis: Option<Analysis>,
        alphabet: &Alphabet,
        style: Style,
    ) -> Self {
        let machine = &mut product.machine;
        let classifier = Classifier::new(alphabet, &machine.classes, style);
        let analysis = analysis.filter(|_| style.shape != Some(Shape::Match));
        let prefilters = analysis.map_or(Vec::new(), |it| it.prefilters(TABLE_COST, style));
        let steps = if !prefilters.is_empty() {
            Steps::Table(Transitions::choose(machine, Purpose::Set, style))
        } else {
            machine.starts = vec![ByNeighbour::Same(machine.start())];
            Steps::choose(machine, &classifier, Purpose::Set, style)
        };
        Self { product, classifier, steps, prefilters }
    }
}
