//! The passes for an `enum` of patterns.

use super::ladder::Ladder;
use super::matcher;
use crate::automaton::{Machine, Product};
use crate::construct::sets::ever_first;
use crate::construct::whole::{occurrence_machine, whole_machine};
use crate::diagnostic::{Error, Fault, Warning};
use crate::limits::{self, Budget, DEFAULT_STATE_LIMIT};
use crate::plan::Fallback;
use crate::plan::nfa::Placement;
use crate::plan::options::Options;
use crate::plan::prefilter::Survey;
use crate::plan::set::{JOINT_CELLS, Joint, Part, Set};
use crate::syntax::{Kind, Node, Pattern};

/// A pattern with its place in the set, and the DFA of the inputs that it matches.
pub(crate) struct Member<'a> {
    place: usize,
    pattern: &'a Pattern,
    machine: Machine,
}

/// Errors or warnings, each with the place of its pattern in the set.
pub(crate) type Placed<T> = Vec<(usize, T)>;

/// There must be a pattern.
pub(crate) fn plan(
    patterns: &[&Pattern],
    names: &[String],
    placement: Placement,
    fallback: Fallback,
    options: &Options,
) -> Result<(Set, Placed<Warning>), Placed<Error>> {
    let (mut members, mut parts, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for (place, &pattern) in patterns.iter().enumerate() {
        match alone(place, pattern, placement, fallback, options) {
            Ok(Ok(machine)) => members.push(Member { place, pattern, machine }),
            Ok(Err(part)) => parts.push(part),
            Err(error) => errors.push((place, error)),
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    if !members.is_empty() {
        join(&members, placement, options, &mut parts);
    }
    let warnings =
        (1..members.len()).filter_map(|last| hidden(&members[..=last], names, placement)).collect();
    Ok((Set { alphabet: patterns[0].alphabet.clone(), len: patterns.len(), parts }, warnings))
}

/// The pattern's DFA, or else the part that runs its NFA.
fn alone(
    place: usize,
    pattern: &Pattern,
    placement: Placement,
    fallback: Fallback,
    options: &Options,
) -> Result<Result<Machine, Part>, Error> {
    let is_whole = placement == Placement::Whole;
    let ladder =
        Ladder::new(pattern, options, if is_whole { Fallback::Forbidden } else { fallback }, &[]);
    let build = |budget| {
        if is_whole {
            Ok(whole_machine(pattern, budget)?.machine)
        } else {
            occurrence_machine(pattern, budget)
        }
    };
    Ok(match ladder.dfa(placement, &build, |machine| machine)? {
        Some(machine) => {
            matcher::refuse_emptiness(&ladder, machine.len() == 1)?;
            Ok(machine)
        }
        None if is_whole => {
            let whole = matcher::whole(&ladder)?;
            matcher::refuse_emptiness(&ladder, whole.matches_nothing())?;
            Err(Part::Whole(place, Box::new(whole)))
        }
        None => Err(Part::Anywhere(
            place,
            Box::new(matcher::plan_occurrence(pattern, fallback, options)?),
        )),
    })
}

/// One part for all members if they fit, and else parts for each half.
fn join(members: &[Member<'_>], placement: Placement, options: &Options, parts: &mut Vec<Part>) {
    let (first, style, anywhere) =
        (members[0].pattern, options.style(), placement == Placement::Anywhere);
    let machines: Vec<_> = members.iter().map(|member| &member.machine).collect();
    let max_cells = match members.len() {
        1 => usize::MAX,
        _ => JOINT_CELLS.saturating_mul(options.state_limit.div_ceil(DEFAULT_STATE_LIMIT)),
    };
    let Some(product) = Product::of(&machines, &first.alphabet.all(), anywhere, max_cells) else {
        let (left, right) = members.split_at(members.len() / 2);
        join(left, placement, options, parts);
        return join(right, placement, options, parts);
    };
    let can_skip = anywhere && !machines.iter().any(|machine| machine.looks_far());
    let trees = members.iter().map(|member| member.pattern.tree.clone()).collect();
    let union = Node::list(Kind::Union, trees, first.span.clone()).ok().filter(|_| can_skip);
    let survey = union.map(|tree| Survey::of(&Pattern { tree, ..first.clone() }, style.simd));
    let places = members.iter().map(|member| member.place).collect();
    parts.push(Part::Joint(Box::new(Joint::new(places, product, survey, &first.alphabet, style))));
}

/// The warning, if the earlier members leave nothing to the last. One short text nearly always
/// shows that they do not, with no automaton for them all.
fn hidden(
    members: &[Member<'_>],
    names: &[String],
    placement: Placement,
) -> Option<(usize, Warning)> {
    let (last, earlier) = members.split_last()?;
    let word = last.machine.shortest_accepted()?;
    let rival = earlier.iter().find(|member| member.machine.accepts_word(word.iter().copied()))?;
    let budget = Budget { states: DEFAULT_STATE_LIMIT, work: limits::DIAGNOSIS_WORK / 8 };
    let hides = |rivals: &[&Member<'_>]| {
        let patterns: Vec<_> = rivals.iter().chain([&last]).map(|member| member.pattern).collect();
        ever_first(&patterns, placement == Placement::Anywhere, budget)
            .is_ok_and(|firsts| !firsts.contains(&rivals.len()))
    };
    let by = if hides(&[rival]) {
        format!("`{}`", names[rival.place])
    } else if earlier.len() > 1 && hides(&earlier.iter().collect::<Vec<_>>()) {
        format!("`{}` or another earlier variant", names[rival.place])
    } else {
        return None;
    };
    let (variant, text) = (format!("`{}`", names[last.place]), last.pattern.alphabet.spell(&word));
    Some((last.place, Warning::new(Fault::VariantHidden { variant, by, text }, &last.pattern.span)))
}
