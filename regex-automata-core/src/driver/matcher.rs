//! The passes for one `fn` or `struct` of `regex_dfa!`.

use super::ladder::Ladder;
use crate::construct::program::Program;
use crate::construct::search_machine;
use crate::construct::tagged::{groups_of, tagged_machine};
use crate::construct::whole::{occurrence_machine, whole_machine};
use crate::diagnostic::{Error, Fault};
use crate::plan::captures::{Captures, Tagging};
use crate::plan::nfa::{BitParallel, Placement};
use crate::plan::occurrence::Occurrence;
use crate::plan::options::Options;
use crate::plan::prefilter::Survey;
use crate::plan::search::{Finder, Search};
use crate::plan::validator::Validator;
use crate::plan::whole::{Stepper, Whole};
use crate::plan::{Fallback, Matcher, Methods};
use crate::syntax::Pattern;
use crate::term::Group;

pub(crate) fn plan(
    pattern: &Pattern,
    wanted: Methods,
    options: &Options,
) -> Result<Matcher, Error> {
    let groups = if wanted.captures { groups_of(pattern)? } else { Vec::new() };
    let is_validator = !wanted.find && !wanted.captures;
    let fallback = if is_validator { Fallback::Forbidden } else { wanted.fallback };
    let ladder = Ladder::new(pattern, options, fallback, &groups);

    let whole = whole(&ladder)
        .map_err(|error| if is_validator { suggest_nfa(error, pattern) } else { error })?;
    let finder = wanted.find.then(|| finder(&ladder, true)).transpose()?;
    // `\b\s\b` is no whole input, and yet it can be found.
    let finds_nothing = finder.as_ref().is_none_or(|finder| finder.occurrence.matches_nothing());
    refuse_emptiness(&ladder, whole.matches_nothing() && finds_nothing)?;
    let captures = wanted.captures.then(|| captures(&ladder, &groups, wanted.find)).transpose()?;
    Ok(Matcher {
        alphabet: pattern.alphabet.clone(),
        style: options.style(),
        whole,
        finder,
        captures,
    })
}

/// For a function that says whether the pattern occurs.
pub(crate) fn plan_occurrence(
    pattern: &Pattern,
    fallback: Fallback,
    options: &Options,
) -> Result<Finder, Error> {
    let ladder = Ladder::new(pattern, options, fallback, &[]);
    let finder = finder(&ladder, false)?;
    refuse_emptiness(&ladder, finder.occurrence.matches_nothing())?;
    Ok(finder)
}

pub(super) fn whole(ladder: &Ladder<'_>) -> Result<Whole, Error> {
    let (pattern, style) = (ladder.pattern, ladder.options.style());
    let dfa = ladder
        .dfa(Placement::Whole, &|budget| whole_machine(pattern, budget), |dfa| &dfa.machine)?;
    Ok(Whole::new(match dfa {
        Some(dfa) => Stepper::Dfa(Validator::new(&dfa, style)),
        None => {
            let program = Program::for_stream(pattern)?;
            Stepper::Nfa(BitParallel::new(pattern, program, Vec::new(), Placement::Whole, style))
        }
    }))
}

fn finder(ladder: &Ladder<'_>, wants_bounds: bool) -> Result<Finder, Error> {
    let (pattern, style) = (ladder.pattern, ladder.options.style());
    let survey = Survey::of(pattern, style.simd);
    let search = wants_bounds.then(|| search(ladder, &survey)).transpose()?;
    let build = |budget| occurrence_machine(pattern, budget);
    let occurrence = match ladder.dfa(Placement::Anywhere, &build, |machine| machine)? {
        Some(machine) => Occurrence::by_dfa(machine, &survey, &pattern.alphabet, style),
        None => Occurrence::by_nfa(ladder.nfa()?, &survey, style),
    };
    Ok(Finder { survey, occurrence, search })
}

fn search(ladder: &Ladder<'_>, survey: &Survey) -> Result<Search, Error> {
    let (pattern, style) = (ladder.pattern, ladder.options.style());
    if survey.spans_text {
        return Ok(Search::default());
    }
    let build = |budget| search_machine(pattern, budget);
    Ok(match ladder.dfa(Placement::Anywhere, &build, |machine| machine)? {
        Some(machine) => {
            Search::by_scans(machine, &|| ladder.fallback_nfa(), survey, &pattern.alphabet, style)
        }
        None => Search::by_nfa(ladder.nfa()?, survey, style),
    })
}

fn captures(ladder: &Ladder<'_>, groups: &[Group], can_find: bool) -> Result<Captures, Error> {
    let (pattern, style) = (ladder.pattern, ladder.options.style());
    let build = |budget| tagged_machine(pattern, can_find, budget);
    Ok(match ladder.dfa(Placement::Anywhere, &build, |tagged| &tagged.machine)? {
        Some(tagged) => Captures::by_dfa(tagged, &pattern.alphabet, style),
        None => Captures { groups: groups.to_vec(), tagging: Tagging::Nfa(ladder.nfa()?) },
    })
}

pub(super) fn refuse_emptiness(ladder: &Ladder<'_>, is_empty: bool) -> Result<(), Error> {
    if is_empty && !ladder.options.allow_empty {
        Err(ladder.pattern.blame_emptiness())
    } else {
        Ok(())
    }
}

fn suggest_nfa(mut error: Error, pattern: &Pattern) -> Error {
    if let Fault::TooManyStates { fits_nfa, .. } = &mut *error.fault {
        *fits_nfa = Program::for_stream(pattern).is_ok();
    }
    error
}
