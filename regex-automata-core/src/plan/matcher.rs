//! The plan of one pattern, with all that its item can be asked.

use super::Target;
use super::captures::{Captures, Tagging};
use super::form::Steps;
use super::search::{Linear, Search};
use super::whole::{Stepper, Whole};

pub(crate) struct Matcher {
    pub(crate) target: Target,
    pub(crate) whole: Option<Whole>,
    pub(crate) search: Option<Search>,
    pub(crate) captures: Option<Captures>,
}

impl Matcher {
    /// Whether to take the groups of the whole text with no search first: a match can be nothing
    /// else, and the pass for groups rejects a text as quickly as the search would.
    pub(crate) fn captures_without_search(&self) -> bool {
        let (Some(search), Some(captures)) = (&self.search, &self.captures) else { return false };
        search.facts.is_anchored_at_start
            && search.facts.is_anchored_at_end
            && match &captures.tagging {
                Tagging::Dfa(scanner, _) => matches!(scanner.steps, Steps::Direct(_)),
                Tagging::Fixed(_) => false,
                Tagging::Edges(..) => true,
                Tagging::Nfa(..) => matches!(search.stages.linear, Some(Linear::ReverseNfa(_))),
            }
    }

    /// The most that a call keeps in arrays on the stack.
    pub(crate) fn stack_bytes(&self) -> usize {
        let state = match &self.whole {
            Some(Whole { stepper: Stepper::Nfa(nfa), .. }) => nfa.step_bytes(),
            _ => 0,
        };
        let search = self.search.as_ref().map_or(0, Search::stack_bytes);
        // An iterator's memory stays while it finds groups, but one path is followed at a time.
        let kept = self.search.as_ref().map_or(0, Search::kept_bytes);
        state.max(search).max(kept + self.captures.as_ref().map_or(0, Captures::stack_bytes))
    }
}
