//! The passes for `#[derive(FromPattern)]`, and for the groups of a lexer's rule.

use super::automata::Automata;
use super::{matcher, set};
use crate::Alphabet;
use crate::automaton::{ByNeighbour, Dfa, Machine, Outcome, Product};
use crate::construct::sets::ever_first;
use crate::construct::tagged::{groups_of, tagged_machine};
use crate::construct::whole::whole_machine;
use crate::diagnostic::Error;
use crate::limits::{self, Budget, DEFAULT_STATE_LIMIT};
use crate::plan::Target;
use crate::plan::form::MANY_PATTERNS_JUMPS;
use crate::plan::nfa::Placement;
use crate::plan::options::{Engine, Options};
use crate::plan::parser::{Choice, FieldGroups, FieldRequest, JointDfa, OnePass, Parser, Walk};
use crate::plan::set::JOINT_CELLS;
use crate::plan::validator::Validator;
use crate::plan::whole::Whole;
use crate::support::CollectVec;
use crate::syntax::{Kind, Pattern};

/// What is wrong with the pattern at some index.
pub enum Refusal {
    /// It cannot be built.
    Pattern(Error),
    /// Earlier patterns match all that it does.
    Hidden {
        /// A text that it matches, as a Rust literal, and the index of the pattern that takes it.
        example: Option<(String, usize)>,
    },
}

/// A parser that decodes bytes cannot say what it expected, so it decodes only for a counted
/// Unicode class: `\w{1,64}` saves this many leaves, and a few plain `\w+` do not.
const DECODING_GAIN: u64 = 10_000;

type Refusals = Vec<(usize, Refusal)>;

/// Each variant is a pattern, and what its fields take. There must be a variant.
pub(crate) fn plan(
    variants: &[(&Pattern, Vec<FieldRequest>)],
    options: &Options,
) -> Result<Parser, Refusals> {
    let (count, style, alphabet) = (variants.len(), options.style(), &variants[0].0.alphabet);
    let mut groups =
        each(count, |i| Ok(FieldGroups::new(&variants[i].0.captures()?, &variants[i].1)))?;
    let patterns = each(count, |i| Ok(variants[i].0.capturing(&groups[i].tagged)))?;
    let patterns = set::in_units(&Vec::from_iter(&patterns), DECODING_GAIN);
    let target = Target::new(alphabet, &patterns[0].alphabet, style);
    let automata = |i: usize| Automata::new(&patterns[i], options, &[]);
    let dfas = each(count, |i| budgeted_dfa(&patterns[i], options))?;
    // The joint table counts a mismatch in characters, and over bytes it may lie inside one.
    let joint = joint_machine(&dfas, options).filter(|_| patterns[0].alphabet == *alphabet);
    refuse_hidden(&patterns, &dfas, joint.as_ref())?;

    let needs_tags = groups.iter().any(|groups| !groups.tagged.is_empty());
    let choice = match &dfas[..] {
        [_] if !needs_tags && style.is_small() && joint.is_some() => Choice::Walk,
        [Some(dfa)] if !needs_tags && options.engine == Engine::Dfa => {
            Choice::Validator(Box::new(Whole::by_dfa(Validator::new(dfa, style))))
        }
        [_] if !needs_tags => {
            Choice::Validator(Box::new(each(1, |_| matcher::whole(&automata(0), true))?.remove(0)))
        }
        _ => match joint.as_ref().and_then(|_| one_pass(&patterns, &groups, options)) {
            Some(pass) => Choice::OnePass(Box::new(pass)),
            None if count == 1 => Choice::Tagger,
            None => Choice::Walk,
        },
    };
    if !matches!(choice, Choice::OnePass(_)) {
        each(count, |i| add_tagger(&mut groups[i], &patterns[i], false, options))?;
    }
    let chooses = matches!(choice, Choice::Walk);
    let walk = match joint {
        Some(machine) => Walk::Joint(Box::new(JointDfa::new(machine, alphabet, style, chooses))),
        None => Walk::Separate(each(count, |i| {
            let whole = matcher::whole(&automata(i), false)?;
            matcher::refuse_emptiness(&patterns[i], options, whole.matches_nothing())
                .map(|()| whole)
        })?),
    };
    Ok(Parser { target, style, variants: groups, choice, walk })
}

/// The units in which the taggers of these rules read. They share helpers, so all must agree.
pub(crate) fn units_of_rules(patterns: &[&Pattern]) -> Option<Alphabet> {
    set::in_units(patterns, DECODING_GAIN).pop().map(|pattern| pattern.alphabet)
}

/// The groups of a token that `pattern` is known to match, and whether finding them may read the
/// text before the token.
pub(crate) fn plan_rule(
    pattern: &Pattern,
    units: &Alphabet,
    wanted: &[FieldRequest],
    options: &Options,
) -> Result<(FieldGroups, bool), Error> {
    let mut groups = FieldGroups::new(&pattern.captures()?, wanted);
    let pattern = pattern.capturing(&groups.tagged).without_outer_context();
    let pattern = pattern.over_decoded_bytes_if(*units != pattern.alphabet).unwrap_or(pattern);
    let reads_context = pattern.tree.find(Kind::reads_context).is_some();
    add_tagger(&mut groups, &pattern, reads_context, options)?;
    let looks_behind = groups.tagger.is_some() && pattern.looks_before_start();
    Ok((groups, looks_behind))
}

/// A shortest text that `group` matches and that is no number, as a Rust literal.
pub(crate) fn non_number(group: &Pattern, radix: u32) -> Option<String> {
    if group.is_only_digits(radix) {
        return None;
    }
    let digits: String = ('0'..='z').filter(|c| c.is_digit(radix)).collect();
    let numbers = Pattern::text(&format!("[+-]?[{digits}]+")).ok()?;
    let others = whole_machine(&group.without(&numbers).ok()?, DIAGNOSIS).ok()?;
    Some(group.alphabet.spell(&others.shortest_match()?))
}

/// What looking for a likely mistake may cost.
const DIAGNOSIS: Budget = Budget { states: DEFAULT_STATE_LIMIT, work: limits::DIAGNOSIS_WORK / 8 };

/// Runs `pass` for each index below `count`, and returns all results or all errors.
fn each<T>(
    count: usize,
    mut pass: impl FnMut(usize) -> Result<T, Error>,
) -> Result<Vec<T>, Refusals> {
    let (mut results, mut refusals) = (Vec::new(), Vec::new());
    for index in 0..count {
        match pass(index) {
            Ok(result) => results.push(result),
            Err(error) => refusals.push((index, Refusal::Pattern(error))),
        }
    }
    if refusals.is_empty() { Ok(results) } else { Err(refusals) }
}

/// Only a DFA can say what was expected, so one is tried for whatever the engine.
fn budgeted_dfa(pattern: &Pattern, options: &Options) -> Result<Option<Dfa>, Error> {
    let options = options.preferring_dfa();
    let automata = Automata::new(pattern, &options, &[]);
    let build = |budget| whole_machine(pattern, budget);
    let dfa = automata.dfa(Placement::Whole, &build, |dfa| &dfa.machine)?;
    matcher::refuse_emptiness(pattern, &options, dfa.as_ref().is_some_and(Dfa::is_empty))?;
    Ok(dfa)
}

/// The DFA whose outcome is the index of the first that matches, if it is small enough.
fn joint_machine(dfas: &[Option<Dfa>], options: &Options) -> Option<Machine> {
    let machines =
        dfas.iter().map(|dfa| Some(&dfa.as_ref()?.machine)).collect::<Option<Vec<_>>>()?;
    if let [machine] = machines[..] {
        return Some(machine.clone());
    }
    let max_cells = JOINT_CELLS.saturating_mul(options.state_limit.div_ceil(DEFAULT_STATE_LIMIT));
    let all = dfas[0].as_ref()?.alphabet.all();
    let Product { mut machine, lists, .. } = Product::of(&machines, &all, false, max_cells)?;
    machine.rename_outcomes(|list| Outcome(lists.get(list.0)[0]));
    machine.actions.clear();
    machine.starts = vec![ByNeighbour::Same(machine.start())];
    Some(machine.minimized())
}

fn refuse_hidden(
    patterns: &[Pattern],
    dfas: &[Option<Dfa>],
    joint: Option<&Machine>,
) -> Result<(), Refusals> {
    let winners = match joint {
        Some(machine) => machine
            .verdicts
            .iter()
            .filter_map(|verdict| Some(verdict.get(None)?.index()))
            .collect_vec(),
        None if patterns.len() == 1 => return Ok(()),
        None => match ever_first(&Vec::from_iter(patterns), false, DIAGNOSIS) {
            Ok(winners) => winners,
            Err(_) => return Ok(()),
        },
    };
    let example = |index: usize| {
        let word = dfas[index].as_ref()?.shortest_match()?;
        let takes = |dfa: &Dfa| dfa.accepts(word.iter().copied());
        let rival = dfas[..index].iter().position(|dfa| dfa.as_ref().is_some_and(takes))?;
        Some((patterns[index].alphabet.spell(&word), rival))
    };
    let hidden = (1..patterns.len()).filter(|index| !winners.contains(index));
    let refusals: Refusals =
        hidden.map(|index| (index, Refusal::Hidden { example: example(index) })).collect_vec();
    if refusals.is_empty() { Ok(()) } else { Err(refusals) }
}

fn one_pass(patterns: &[Pattern], groups: &[FieldGroups], options: &Options) -> Option<OnePass> {
    if options.engine == Engine::Nfa || !options.style().allows_direct() {
        return None;
    }
    let union = Pattern::marked_union(patterns).ok()?;
    // A machine too large for direct code is of no use here, and a failed try is build time too.
    let budget = match Budget::of(options.state_limit) {
        full if options.shape.is_some() => full,
        full => Budget { states: full.states.min(2 * MANY_PATTERNS_JUMPS), work: full.work / 4 },
    };
    let tagged = tagged_machine(&union, false, budget).ok()?;
    OnePass::new(tagged, groups, &union.alphabet, options.style())
}

/// Only the groups that have tags capture in `pattern`.
fn add_tagger(
    groups: &mut FieldGroups,
    pattern: &Pattern,
    starts_anywhere: bool,
    options: &Options,
) -> Result<(), Error> {
    if groups.tagged.is_empty() {
        return Ok(());
    }
    let listed = groups_of(pattern)?;
    let automata = Automata::new(pattern, options, &listed);
    groups.tagger = Some(matcher::captures(&automata, starts_anywhere)?);
    Ok(())
}
