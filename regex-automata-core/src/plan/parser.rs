//! The plan of a parser: how it picks a variant, finds that variant's groups, and says where a
//! text went wrong. A lexer's rule with groups needs only the second.

use super::captures::{Captures, Offset};
use super::classifier::Classifier;
use super::direct::Direct;
use super::expected::Expected;
use super::purpose::Purpose;
use super::transitions::Transitions;
use super::whole::Whole;
use super::{Style, Target};
use crate::Alphabet;
use crate::automaton::Machine;
use crate::construct::tagged::{Registers, Tagged};
use crate::support::CollectVec;
use crate::syntax::Capture;

pub(crate) struct Parser {
    pub(crate) target: Target,
    pub(crate) style: Style,
    /// A struct has one, unless it has several patterns.
    pub(crate) variants: Vec<FieldGroups>,
    pub(crate) choice: Choice,
    pub(crate) walk: Walk,
}

/// What decides whether the input matches, and which variant it is.
pub(crate) enum Choice {
    /// One pass, which finds the groups too.
    OnePass(Box<OnePass>),
    /// For one variant that needs no tags.
    Validator(Box<Whole>),
    /// For one variant, whose own pass for the groups fails on a mismatch.
    Tagger,
    /// The walk, and then the variant's pass for the groups.
    Walk,
}

/// A tagged DFA of all the variants, as direct code.
pub(crate) struct OnePass {
    pub(crate) machine: Machine,
    pub(crate) classifier: Classifier,
    pub(crate) direct: Direct,
    /// An outcome has the tags of its own variant alone.
    pub(crate) registers: Registers,
    /// For each outcome, the index of its variant.
    pub(crate) variants: Vec<usize>,
}

/// Reads a character at a time, and so knows where a mismatch is.
pub(crate) enum Walk {
    Joint(Box<JointDfa>),
    /// Where that would be too large: an automaton for each variant.
    Separate(Vec<Whole>),
}

/// The DFA of all the variants. An outcome is the index of the first that matches.
pub(crate) struct JointDfa {
    pub(crate) machine: Machine,
    pub(crate) classifier: Classifier,
    pub(crate) transitions: Transitions,
    /// Whether it picks the variant. Otherwise it runs only after a mismatch.
    pub(crate) chooses: bool,
    /// Left out of code that is to be small.
    pub(crate) expected: Option<Expected>,
}

/// Where the text of each field is.
pub(crate) struct FieldGroups {
    pub(crate) fields: Vec<FieldText>,
    /// The numbers of the groups that have tags, in order.
    pub(crate) tagged: Vec<usize>,
    /// The pass that finds those, unless there are none or `OnePass` does.
    pub(crate) tagger: Option<Captures>,
}

#[derive(Clone, Copy)]
pub(crate) struct FieldText {
    pub(crate) start: Offset,
    pub(crate) end: Offset,
    /// Whether it is for an integer, and the pattern admits more than its digits.
    pub(crate) needs_check: bool,
}

/// What one field takes.
#[derive(Clone, Copy)]
pub(crate) struct FieldRequest {
    pub(crate) group: usize,
    /// For an integer.
    pub(crate) radix: Option<u32>,
}

/// Up to this size a dense table, which takes the least code, is kept even for mismatches alone.
const DENSE_CELLS: usize = 4096;

impl Parser {
    /// The most that any variant has.
    pub(crate) fn tag_count(&self) -> usize {
        self.variants.iter().map(FieldGroups::tag_count).max().unwrap_or(0)
    }
}

impl FieldGroups {
    /// A group that is always at the same distance from an end of the match needs no tags.
    pub(crate) fn new(captures: &[Capture], wanted: &[FieldRequest]) -> Self {
        let fixed = Offset::fixed;
        let moves = |group: usize| captures[group].margins.iter().any(|&end| fixed(end).is_none());
        let tagged = (0..captures.len())
            .filter(|&group| wanted.iter().any(|field| field.group == group) && moves(group))
            .collect_vec();
        let text = |field: &FieldRequest| {
            let Capture { margins, contents, .. } = &captures[field.group];
            let tag = 2 * tagged.iter().take_while(|&&group| group < field.group).count();
            FieldText {
                start: fixed(margins[0]).unwrap_or(Offset::Tag(tag)),
                end: fixed(margins[1]).unwrap_or(Offset::Tag(tag + 1)),
                needs_check: field.radix.is_some_and(|radix| !contents.is_only_digits(radix)),
            }
        };
        Self { fields: wanted.iter().map(text).collect_vec(), tagged, tagger: None }
    }

    pub(crate) fn tag_count(&self) -> usize {
        2 * self.tagged.len()
    }
}

impl OnePass {
    /// `tagged` is of the marked union of the variants. `None` if its code would be too long.
    pub(crate) fn new(
        tagged: Tagged,
        groups: &[FieldGroups],
        alphabet: &Alphabet,
        style: Style,
    ) -> Option<Self> {
        let Tagged { machine, mut registers, .. } = tagged;
        let classifier = Classifier::new(alphabet, &machine.classes, style);
        let purpose = if groups.len() == 1 { Purpose::Captures } else { Purpose::Set };
        let direct = Direct::choose(&machine, &classifier, purpose, style)?;
        let mut variants = Vec::new();
        for sources in &mut registers.outcomes {
            // Each variant ends in an empty group that marks it. The matching variant's mark is at
            // the end of the input, so it is the first that no register holds.
            let (mut variant, mut first) = (0, 0);
            while sources[first + groups[variant].tag_count()].is_some() {
                (variant, first) = (variant + 1, first + groups[variant].tag_count() + 2);
            }
            *sources = sources[first..][..groups[variant].tag_count()].to_vec();
            variants.push(variant);
        }
        Some(Self { machine, classifier, direct, registers, variants })
    }
}

impl Walk {
    pub(crate) fn expected(&self) -> Option<&Expected> {
        match self {
            Self::Joint(table) => table.expected.as_ref(),
            Self::Separate(_) => None,
        }
    }
}

impl JointDfa {
    pub(crate) fn new(machine: Machine, alphabet: &Alphabet, style: Style, chooses: bool) -> Self {
        let expected = (!style.is_small()).then(|| Expected::new(&machine, alphabet));
        let transitions = if style.is_small() || !chooses && machine.targets.len() > DENSE_CELLS {
            Transitions::smallest(&machine)
        } else {
            Transitions::Dense
        };
        let classifier = Classifier::new(alphabet, &machine.classes, style);
        Self { machine, classifier, transitions, chooses, expected }
    }
}
