//! The registers of a tagged DFA in direct code. Each is a variable, which compiles more quickly
//! than an entry of an array.

use super::direct::Exits;
use crate::automaton::{ActionId, Outcome, StateId};
use crate::construct::tagged::{Registers, Source};
use crate::render::{Code, code};
use crate::support::{CollectVec, PushAll, sort_distinct};

/// The exits of a function that returns `None` on a mismatch.
pub(crate) struct TagExits<'a> {
    pub(crate) registers: &'a Registers,
    /// The statement that leaves a state at the end of the input, unless that is a mismatch.
    pub(crate) accept: &'a dyn Fn(StateId) -> Option<Code>,
}

/// Statements that declare each register that is used.
pub(crate) fn declarations(Registers { actions, outcomes, .. }: &Registers) -> Code {
    let mut used = Vec::new();
    for &(to, from) in actions.iter().flatten() {
        used.push(to);
        used.push_all(from);
    }
    for sources in outcomes {
        used.extend(sources.iter().flatten());
    }
    sort_distinct(&mut used);
    Code::list(
        used.iter().map(
            |&it| code!([name = value(Some(it), &Code::default())] let mut #name = usize::MAX;),
        ),
        "",
    )
}

/// An expression for each tag of a match that has this outcome and ends at `end`.
pub(crate) fn tag_values(registers: &Registers, outcome: Outcome, end: &Code) -> Vec<Code> {
    registers.outcomes[outcome.index()].iter().map(|&source| value(source, end)).collect_vec()
}

fn value(source: Source, position: &Code) -> Code {
    source.map_or(position.clone(), |from| Code::spelt(format!("register_{}", from.0)))
}

impl Exits for TagExits<'_> {
    fn stop(&self, _: Option<Outcome>) -> Code {
        code!([] return None;)
    }

    fn end(&self, state: StateId) -> Code {
        (self.accept)(state).unwrap_or_else(|| self.stop(None))
    }

    fn act(&self, action: ActionId, position: &Code) -> Code {
        let moves = &self.registers.actions[action.index()];
        let targets = Code::list(moves.iter().map(|step| value(Some(step.0), position)), ",");
        let values = Code::list(moves.iter().map(|step| value(step.1, position)), ",");
        match moves.len() {
            0 => Code::default(),
            1 => code!([targets, values] #targets = #values;),
            _ => code!([targets, values] (#targets) = (#values);),
        }
    }
}
