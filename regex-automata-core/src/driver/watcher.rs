//! The passes for the watcher of a `struct` or a set.

use super::automata::{Automata, item_classes};
use super::set::{Indexed, join_or_halve};
use crate::Alphabet;
use crate::automaton::{Machine, Outcome};
use crate::construct::program::Program;
use crate::construct::whole::occurrence_machine;
use crate::construct::{search_machine, watch};
use crate::diagnostic::Error;
use crate::limits::Budget;
use crate::plan::nfa::{Nfa, Placement};
use crate::plan::options::Options;
use crate::plan::prefilter::Analysis;
use crate::plan::set::JOINT_CELLS;
use crate::plan::watcher::{Decoding, Watcher};
use crate::support::{CollectVec, PushAll};
use crate::syntax::{Kind, Pattern};

/// There must be a pattern. `units` are those that the item's other automata read. The patterns at
/// the `optional` indices may be left out of a build, so no other shares their automata.
pub(crate) fn plan(
    written: &[&Pattern],
    optional: &[usize],
    units: &Alphabet,
    options: &Options,
) -> Result<Watcher, Indexed<Error>> {
    let (style, budget) = (options.style(), Budget::of(options.state_limit));
    let converted = written.iter().map(|pattern| in_units(pattern, units)).collect_vec();
    let item = item_classes(&Vec::from_iter(&converted), style);
    let (mut joinable, mut machines, mut nfas, mut errors) = (vec![], vec![], vec![], vec![]);
    for (index, pattern) in converted.iter().enumerate() {
        let mut build = || {
            watch::check(pattern, budget)?;
            let (automata, dfa) =
                (Automata::new(pattern, options, &[]), |it| occurrence_machine(pattern, it));
            match automata.dfa(Placement::Whole, &dfa, |machine| machine)? {
                Some(machine) if optional.contains(&index) => {
                    machines.push_all(join(&[(index, machine)], units))
                }
                Some(machine) => joinable.push((index, machine)),
                None => {
                    let program = Program::for_stream(pattern)?;
                    nfas.push((Nfa::new(program, Vec::new(), Placement::Anywhere, &item), index));
                }
            }
            Ok(())
        };
        errors.push_all(build().err().map(|error| (index, error)));
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    machines.push_all(join_or_halve(&joinable, &|members| join(members, units)));
    let machines = machines.into_iter().map(|it: Machine| it.over(&item.classes)).collect_vec();
    let invalid = item.classes.of(char::REPLACEMENT_CHARACTER.into());
    let decoding = Decoding::new(&item.classifier, invalid, converted.iter().all(watch::is_ascii));
    let analysis = Analysis::of_any(written);
    let reach = converted.iter().map(|pattern| pattern.tree.reach_behind()).max().unwrap_or(0);
    let context = reach as usize * if decoding == Decoding::None { 1 } else { 4 };
    let lengths = written.iter().map(|pattern| lengths(pattern, budget));
    let lengths = lengths.reduce(|a, b| (a.0.min(b.0), a.1.zip(b.1).map(|(a, b)| a.max(b))));
    let sizes = (context, lengths.unwrap_or_default());
    Ok(Watcher::new((machines, nfas), (item.classifier, decoding), analysis, sizes, style))
}

fn in_units(pattern: &Pattern, units: &Alphabet) -> Pattern {
    let converted = match units {
        Alphabet::Bytes => pattern.over_bytes(),
        _ => pattern.over_decoded_bytes_if(*units == Alphabet::DecodedBytes),
    };
    converted.unwrap_or_else(|| pattern.clone())
}

/// One machine for all members, if they fit.
fn join(members: &[(usize, Machine)], units: &Alphabet) -> Option<Machine> {
    let machines = members.iter().map(|member| &member.1).collect_vec();
    let max_cells = if members.len() == 1 { usize::MAX } else { JOINT_CELLS };
    let mut machine = watch::first_end_machine(&machines, units, max_cells)?;
    machine.rename_outcomes(|member| Outcome::new(members[member.index()].0));
    Some(machine)
}

/// The tree gives only bounds for an operator, so there the automaton is asked.
fn lengths(pattern: &Pattern, budget: Budget) -> (usize, Option<usize>) {
    let machine =
        pattern.tree.find(Kind::is_operator).and_then(|_| search_machine(pattern, budget).ok());
    machine.map(|machine| watch::match_lengths(&machine, &pattern.alphabet)).unwrap_or_else(|| {
        let facts = Analysis::of(pattern).facts();
        (facts.min_length, facts.max_length)
    })
}
