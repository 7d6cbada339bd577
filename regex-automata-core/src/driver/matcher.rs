//! The passes for one pattern of `regex_dfa!`.

use super::automata::Automata;
use super::search;
use crate::construct::program::Program;
use crate::construct::tagged::{groups_of, tagged_machine};
use crate::construct::whole::whole_machine;
use crate::diagnostic::{Error, Fault};
use crate::plan::Target;
use crate::plan::captures::Captures;
use crate::plan::matcher::Matcher;
use crate::plan::nfa::{Nfa, Placement};
use crate::plan::options::Options;
use crate::plan::search::{Linear, Query, Quick, Stages};
use crate::plan::validator::Validator;
use crate::plan::whole::Whole;
use crate::support::CollectVec;
use crate::syntax::Pattern;

/// The automata that an item needs.
#[derive(Clone, Copy, Default)]
pub(crate) struct Needs {
    pub(crate) whole: bool,
    pub(crate) search: Option<Query>,
    pub(crate) captures: bool,
}

/// A byte pattern decodes UTF-8 as it reads if spelling its classes out in bytes would add more
/// leaves than this. One `(?u:.)` stays below it, and one `\d` does not.
pub(super) const DECODING_GAIN: u64 = 100;

pub(crate) fn plan(written: &Pattern, needs: Needs, options: &Options) -> Result<Matcher, Error> {
    let converted = written.over_decoded_bytes(DECODING_GAIN).or_else(|| written.over_bytes());
    plan_in_units(written, converted.as_ref().unwrap_or(written), needs, options)
}

/// `pattern` is `written` in the units that the automata are to read.
pub(super) fn plan_in_units(
    written: &Pattern,
    pattern: &Pattern,
    needs: Needs,
    options: &Options,
) -> Result<Matcher, Error> {
    let groups = if needs.captures { groups_of(pattern)? } else { Vec::new() };
    let target = Target::new(&written.alphabet, &pattern.alphabet, options.style());
    let mut automata = Automata::new(pattern, options, &groups).written_as(written);
    let is_validator = needs.search.is_none() && !needs.captures;
    if is_validator {
        automata = automata.without_fallback();
    }
    let whole = needs.whole.then(|| whole(&automata, is_validator)).transpose();
    let whole =
        whole.map_err(|error| if is_validator { suggest_nfa(error, pattern) } else { error })?;
    let search = needs.search.map(|query| search::plan(&automata, written, query)).transpose()?;
    // `\b\s\b` is no whole input, and yet it can be found.
    let emptiness = whole
        .as_ref()
        .map(Whole::matches_nothing)
        .into_iter()
        .chain(search.as_ref().map(|it| it.1));
    refuse_emptiness(written, options, emptiness.reduce(|a, b| a && b) == Some(true))?;
    let search = search.map(|search| search.0);
    let branches = match search.as_ref().map(|search| &search.stages) {
        Some(Stages {
            quick: None | Some(Quick::Backtracker(_)),
            linear: Some(Linear::Branches(all)),
            ..
        }) => Some(all),
        _ => None,
    };
    // Fixed offsets read nothing, so other automata must confirm the match for every method.
    let is_known = needs.captures && whole.is_some() && search.is_some();
    let captures = match (is_known.then(|| Captures::fixed(written, &groups)).flatten(), branches) {
        _ if !needs.captures => None,
        (Some(fixed), _) => Some(fixed),
        (None, Some(all)) => {
            let nfas = all.nfas.iter().map(|nfa| nfa.0.clone()).collect_vec();
            let classifier = &automata.classes().classifier;
            Some(Captures::by_nfas(&groups, nfas, automata.backtracker(), classifier))
        }
        (None, None) => Some(captures(&automata, search.is_some())?),
    };
    if !needs.whole && search.is_none() {
        refuse_emptiness(
            written,
            options,
            captures.as_ref().is_some_and(Captures::matches_nothing),
        )?;
    }
    Ok(Matcher { target, whole, search, captures })
}

/// `is_tuned` asks for the fastest code, which is slow to build. Only an item that neither searches
/// nor captures gets it.
pub(super) fn whole(automata: &Automata<'_>, is_tuned: bool) -> Result<Whole, Error> {
    let (pattern, style) = (automata.pattern, automata.options.style());
    let dfa = automata
        .dfa(Placement::Whole, &|budget| whole_machine(pattern, budget), |dfa| &dfa.machine)?;
    if let (Some(dfa), true) = (&dfa, is_tuned) {
        return Ok(Whole::by_dfa(Validator::new(dfa, style)));
    }
    let item = automata.classes();
    Ok(match dfa {
        Some(dfa) => Whole::by_dfa(Validator::plain(
            &dfa.machine.over(&item.classes),
            &item.classifier,
            style,
        )),
        None => {
            let nfa = Nfa::new(Program::for_stream(pattern)?, Vec::new(), Placement::Whole, item);
            Whole::by_nfa(nfa, &item.classes, &item.classifier)
        }
    })
}

/// With `starts_anywhere` the match may be part of a longer input.
pub(super) fn captures(automata: &Automata<'_>, starts_anywhere: bool) -> Result<Captures, Error> {
    let (item, build) =
        (automata.classes(), |budget| tagged_machine(automata.pattern, starts_anywhere, budget));
    Ok(match automata.dfa_unless_backtracking(&build, |tagged| &tagged.machine)? {
        Some(mut tagged) => {
            tagged.machine = tagged.machine.over(&item.classes);
            Captures::by_dfa(tagged, &item.classifier, automata.options.style())
        }
        None => Captures::by_nfas(
            automata.groups,
            vec![automata.nfa()?],
            automata.backtracker(),
            &item.classifier,
        ),
    })
}

pub(super) fn refuse_emptiness(
    pattern: &Pattern,
    options: &Options,
    is_empty: bool,
) -> Result<(), Error> {
    if is_empty && !options.allow_empty { Err(pattern.blame_emptiness()) } else { Ok(()) }
}

fn suggest_nfa(mut error: Error, pattern: &Pattern) -> Error {
    if let Fault::TooManyStates { fits_nfa, .. } = &mut *error.fault {
        *fits_nfa = Program::for_stream(pattern).is_ok();
    }
    error
}
