//! The passes for one item of `regex_dfa!`.

use crate::construct::search_machine;
use crate::construct::tagged::tagged_machine;
use crate::diagnostic::{Error, Fault};
use crate::limits::Budget;
use crate::plan::bit_parallel::BitParallel;
use crate::plan::captures::Captures;
use crate::plan::options::{Engine, Options};
use crate::plan::search::Search;
use crate::plan::validator::Validator;
use crate::plan::whole::{Stepper, Whole};
use crate::plan::{Matcher, Methods};
use crate::syntax::Pattern;

pub(crate) fn plan(
    pattern: &Pattern,
    wanted: Methods,
    options: &Options,
) -> Result<Matcher, Error> {
    let (alphabet, style, budget) =
        (&pattern.alphabet, options.style(), Budget::of(options.state_limit));
    let whole = whole(pattern, options, !wanted.find && !wanted.captures)?;
    let search = wanted.find.then(|| search_machine(pattern, budget)).transpose()?;
    // `\b\s\b` is no whole input, and yet it can be found.
    let finds_nothing = search.as_ref().is_none_or(|machine| machine.len() == 1);
    if whole.matches_nothing() && finds_nothing && !options.allow_empty {
        return Err(pattern.blame_emptiness());
    }
    let tagged =
        wanted.captures.then(|| tagged_machine(pattern, wanted.find, budget)).transpose()?;
    Ok(Matcher {
        alphabet: alphabet.clone(),
        style,
        whole,
        search: search.map(|machine| Search::new(machine, alphabet, style)),
        captures: tagged.map(|tagged| Captures::new(tagged, alphabet, style)),
    })
}

/// `may_use_nfa` says whether an error should suggest that engine.
fn whole(pattern: &Pattern, options: &Options, may_use_nfa: bool) -> Result<Whole, Error> {
    let stepper = match options.engine {
        Engine::Nfa => Stepper::Nfa(BitParallel::new(pattern, options.style())?),
        Engine::Dfa => {
            let dfa = pattern.to_dfa_within(options.state_limit).map_err(|mut error| {
                if let Fault::TooManyStates { fits_nfa, .. } = &mut *error.fault {
                    *fits_nfa = may_use_nfa && BitParallel::admits(pattern);
                }
                error
            })?;
            Stepper::Dfa(Validator::new(&dfa, options.style()))
        }
    };
    Ok(Whole::new(stepper))
}
