//! The plan of a set of patterns. It is one automaton, unless that would be too large.

use super::Shape;
use super::Style;
use super::blocks::{Direct, Goal};
use super::classifier::Classifier;
use super::prefilter::Survey;
use super::scanner::Steps;
use super::search::Finder;
use super::transitions::Transitions;
use super::whole::Whole;
use crate::Alphabet;
use crate::automaton::{ByNeighbour, Product};

pub(crate) struct Set {
    pub(crate) alphabet: Alphabet,
    pub(crate) len: usize,
    /// Each pattern is in one. Each reads the input once.
    pub(crate) parts: Vec<Part>,
}

pub(crate) enum Part {
    Joint(Box<Joint>),
    /// A pattern that needs an NFA, with its place: for whole inputs, or for matches anywhere.
    Whole(usize, Box<Whole>),
    Anywhere(usize, Box<Finder>),
}

pub(crate) struct Joint {
    /// The place in the set of each member of the product.
    pub(crate) places: Vec<usize>,
    pub(crate) product: Product,
    pub(crate) classifier: Classifier,
    pub(crate) steps: Steps,
    /// If present, the table runs only from each stop of its prefilter until it is idle.
    pub(crate) survey: Option<Survey>,
}

/// The largest table of one part, unless the user raises the limit on states.
pub(crate) const JOINT_CELLS: usize = 160_000;
/// A set stands for many patterns, so its code may be as long as a lexer's.
const DIRECT_COST: usize = 4000;
/// What a table takes for a byte, in the prefilter's terms.
const TABLE_COST: f32 = 2.0;

impl Joint {
    /// `survey` is of the union of the members, if a scan for them can start anywhere.
    pub(crate) fn new(
        places: Vec<usize>,
        mut product: Product,
        survey: Option<Survey>,
        alphabet: &Alphabet,
        style: Style,
    ) -> Self {
        let machine = &mut product.machine;
        let classifier = Classifier::new(alphabet, &machine.classes, style);
        let survey = survey.filter(|survey| {
            style.shape != Some(Shape::Match)
                && !survey.is_rooted
                && survey.pays_against(TABLE_COST, style)
        });
        if survey.is_none() {
            machine.starts = vec![ByNeighbour::Same(machine.start())];
        }
        let is_direct = survey.is_none()
            && style.shape.map_or_else(
                || !style.is_small() && Direct::cost(machine, &classifier) <= DIRECT_COST,
                |shape| shape == Shape::Match,
            );
        let steps = if is_direct {
            Steps::Direct(Direct::new(machine, &classifier, Goal::Whole))
        } else if style.is_small() {
            Steps::Table(Transitions::smallest(machine))
        } else {
            Steps::Table(Transitions::Dense)
        };
        Self { places, product, classifier, steps, survey }
    }
}
