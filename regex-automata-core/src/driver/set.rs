//! The passes for an `enum` of patterns.

use super::automata::{Automata, item_classes};
use super::matcher::{self, DECODING_GAIN, Needs};
use super::search;
use crate::automaton::{Machine, Product};
use crate::construct::sets::ever_first;
use crate::construct::whole::{occurrence_machine, whole_machine};
use crate::diagnostic::{Error, Fault, Warning};
use crate::limits::{self, Budget, DEFAULT_STATE_LIMIT};
use crate::plan::Target;
use crate::plan::matcher::Matcher;
use crate::plan::nfa::Placement;
use crate::plan::options::{Engines, Options};
use crate::plan::prefilter::Analysis;
use crate::plan::search::Query;
use crate::plan::set::{JOINT_CELLS, Joint, Set, Subset, SubsetEngine};
use crate::support::{CollectVec, PushAll};
use crate::syntax::Pattern;

#[derive(Clone, Copy)]
struct SetPattern<'a> {
    index: usize,
    written: &'a Pattern,
    /// In the units that the automata read.
    pattern: &'a Pattern,
}

/// A member, with the DFA of the inputs that it matches.
type Determinised<'a> = (SetPattern<'a>, Machine);

/// Errors or warnings, each with the index of its pattern in the set.
pub(crate) type Indexed<T> = Vec<(usize, T)>;

/// With at least this many members that have a rare literal, each gets an NFA behind one filter,
/// unless one table holds them all. A member of more than `JOINABLE_STATES` is taken not to fit in
/// one. The scanner rules set both.
const FILTERED_MEMBERS: usize = 3;
const JOINABLE_STATES: usize = 400;

/// All the patterns in the same units, so that they can share their code.
pub(super) fn in_units(patterns: &[&Pattern], least_gain: u64) -> Vec<Pattern> {
    let gains = patterns.iter().any(|pattern| pattern.over_decoded_bytes(least_gain).is_some());
    let decoded = patterns.iter().map(|pattern| pattern.over_decoded_bytes_if(gains));
    decoded
        .collect::<Option<_>>()
        .unwrap_or_else(|| patterns.iter().copied().cloned().collect_vec())
}

/// For a set whose variants are patterns that can be used alone. There must be one.
pub(crate) fn plan_each(
    written: &[&Pattern],
    needs: Needs,
    options: &Options,
) -> Result<Vec<Matcher>, Indexed<Error>> {
    let (mut plans, mut errors) = (Vec::new(), Vec::new());
    for (index, pattern) in in_units(written, DECODING_GAIN).iter().enumerate() {
        match matcher::plan_in_units(written[index], pattern, needs, options) {
            Ok(plan) => plans.push(plan),
            Err(error) => errors.push((index, error)),
        }
    }
    if errors.is_empty() { Ok(plans) } else { Err(errors) }
}

/// There must be a pattern.
pub(crate) fn plan(
    written: &[&Pattern],
    names: &[String],
    placement: Placement,
    options: &Options,
) -> Result<(Set, Indexed<Warning>), Indexed<Error>> {
    let patterns = in_units(written, DECODING_GAIN);
    let member = |(index, pattern)| SetPattern { index, written: written[index], pattern };
    let mut members = patterns.iter().enumerate().map(member).collect_vec();
    let (mut subsets, mut joinable, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    if placement == Placement::Anywhere {
        subsets.push_all(filtered(&mut members, options));
    }
    for member in members {
        match alone(member, placement, options) {
            Ok(Ok(machine)) => joinable.push((member, machine)),
            Ok(Err(plan)) => subsets.push(Subset {
                indices: vec![member.index],
                engine: SubsetEngine::Single(Box::new(plan)),
            }),
            Err(error) => errors.push((member.index, error)),
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    subsets.push_all(join_or_halve(&joinable, &|members| joint(members, placement, options)));
    crate::support::sort_by_key(&mut subsets, |subset| subset.indices[0] as u64);
    let warnings = (1..joinable.len())
        .filter_map(|last| hidden(&joinable[..=last], names, placement))
        .collect_vec();
    let target = Target::new(&written[0].alphabet, &patterns[0].alphabet, options.style());
    Ok((Set { target, len: patterns.len(), subsets }, warnings))
}

/// Takes out the members that are to stand behind one filter.
fn filtered(members: &mut Vec<SetPattern<'_>>, options: &Options) -> Option<Subset> {
    let style = options.style();
    if options.engines() != Engines::Either
        || style.is_small()
        || style.shape.is_some()
        || options.state_limit > DEFAULT_STATE_LIMIT
    {
        return None;
    }
    let has_nfa = |member: &&SetPattern<'_>| {
        member.written.tree.find(|kind| kind.is_operator() || kind.is_lookaround()).is_none()
    };
    let chosen = members
        .iter()
        .filter(has_nfa)
        .filter(|it| Analysis::of(it.written).has_rare_literal())
        .copied()
        .collect_vec();
    if chosen.len() < FILTERED_MEMBERS {
        return None;
    }
    let budget = Budget { states: JOINABLE_STATES, work: limits::DIAGNOSIS_WORK };
    let machines = chosen
        .iter()
        .map(|member| Some((*member, occurrence_machine(member.pattern, budget).ok()?)));
    if machines
        .collect::<Option<Vec<_>>>()
        .is_some_and(|all| product(&all, Placement::Anywhere, options).is_some())
    {
        return None;
    }
    let item = item_classes(&chosen.iter().map(|member| member.pattern).collect_vec(), style);
    let pairs = chosen.iter().map(|member| (member.pattern, member.written)).collect_vec();
    let branches = search::branches(&pairs, &[], &item, options).ok();
    let branches = branches.filter(|all| all.nfas.iter().all(|nfa| !nfa.0.matches_nothing))?;
    let indices = chosen.iter().map(|member| member.index).collect_vec();
    members.retain(|member| !indices.contains(&member.index));
    Some(Subset { indices, engine: SubsetEngine::Branches(Box::new(branches), item.classifier) })
}

/// The member's DFA, or else a plan of its own.
fn alone(
    member: SetPattern<'_>,
    placement: Placement,
    options: &Options,
) -> Result<Result<Machine, Matcher>, Error> {
    let (SetPattern { written, pattern, .. }, is_whole) = (member, placement == Placement::Whole);
    let automata = Automata::new(pattern, options, &[]);
    let automata = if is_whole { automata.without_fallback() } else { automata };
    let build = |budget| {
        if is_whole {
            Ok(whole_machine(pattern, budget)?.machine)
        } else {
            occurrence_machine(pattern, budget)
        }
    };
    let Some(machine) = automata.dfa(placement, &build, |machine| machine)? else {
        let needs = Needs {
            whole: is_whole,
            search: (!is_whole).then_some(Query::IsMatch),
            captures: false,
        };
        return matcher::plan_in_units(written, pattern, needs, options).map(Err);
    };
    matcher::refuse_emptiness(written, options, machine.len() == 1)?;
    Ok(Ok(machine))
}

fn product(
    members: &[Determinised<'_>],
    placement: Placement,
    options: &Options,
) -> Option<Product> {
    let machines = members.iter().map(|member| &member.1).collect_vec();
    let max_cells = match members.len() {
        1 => usize::MAX,
        _ => JOINT_CELLS.saturating_mul(options.state_limit.div_ceil(DEFAULT_STATE_LIMIT)),
    };
    Product::of(
        &machines,
        &members[0].0.pattern.alphabet.all(),
        placement == Placement::Anywhere,
        max_cells,
    )
}

/// What `join` makes of all members, or if they do not fit, of each half. One member must always
/// fit.
pub(super) fn join_or_halve<M, T>(members: &[M], join: &dyn Fn(&[M]) -> Option<T>) -> Vec<T> {
    if members.is_empty() {
        return Vec::new();
    } else if let Some(all) = join(members) {
        return vec![all];
    }
    let (left, right) = members.split_at(members.len() / 2);
    let mut parts = join_or_halve(left, join);
    parts.append(&mut join_or_halve(right, join));
    parts
}

fn joint(members: &[Determinised<'_>], placement: Placement, options: &Options) -> Option<Subset> {
    let product = product(members, placement, options)?;
    let can_skip = placement == Placement::Anywhere
        && !members.iter().any(|member| member.1.has_long_lookaround());
    let written = members.iter().map(|member| member.0.written).collect_vec();
    let analysis = can_skip
        .then(|| Analysis::of_any(&written))
        .flatten()
        .filter(|it| !it.facts().is_anchored_at_start);
    let joint = Joint::new(product, analysis, &members[0].0.pattern.alphabet, options.style());
    let indices = members.iter().map(|member| member.0.index).collect_vec();
    Some(Subset { indices, engine: SubsetEngine::Joint(Box::new(joint)) })
}

/// A warning if the earlier members match all that the last one does. Its shortest match is tried
/// first, which nearly always settles that without an automaton for them all.
fn hidden(
    members: &[Determinised<'_>],
    names: &[String],
    placement: Placement,
) -> Option<(usize, Warning)> {
    let ((last, machine), earlier) = members.split_last()?;
    let word = machine.shortest_accepted()?;
    let rival = &earlier.iter().find(|member| member.1.accepts_word(word.iter().copied()))?.0;
    let budget = Budget { states: DEFAULT_STATE_LIMIT, work: limits::DIAGNOSIS_WORK / 8 };
    let hides = |rivals: &[&SetPattern<'_>]| {
        let patterns = rivals.iter().chain([&last]).map(|member| member.pattern).collect_vec();
        ever_first(&patterns, placement == Placement::Anywhere, budget)
            .is_ok_and(|firsts| !firsts.contains(&rivals.len()))
    };
    let by = if hides(&[rival]) {
        format!("`{}`", names[rival.index])
    } else if earlier.len() > 1 && hides(&earlier.iter().map(|member| &member.0).collect_vec()) {
        format!("`{}` or another earlier variant", names[rival.index])
    } else {
        return None;
    };
    let (variant, text) = (format!("`{}`", names[last.index]), last.pattern.alphabet.spell(&word));
    Some((last.index, Warning::new(Fault::VariantHidden { variant, by, text }, &last.pattern.span)))
}
