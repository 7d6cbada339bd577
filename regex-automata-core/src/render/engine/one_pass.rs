//! A parser's one pass, which picks the variant and finds its groups.

use crate::automaton::{ActionId, Outcome, StateId};
use crate::construct::tagged::{Registers, Source};
use crate::plan::parser::OnePass;
use crate::render::kernel::direct::Exits;
use crate::render::{Code, INLINE, Module, Path, Scope, code};
use crate::support::sort_distinct;

/// `fn(&[u8]) -> Option<(usize, [usize; N])>`: the variant, and its tags.
pub(super) fn one_pass(scope: &Scope, pass: &OnePass, tag_count: usize) -> Path {
    let module = Module::new(scope, "pass", &pass.classifier);
    let body = module.direct_code(&pass.direct, &Writer { pass, tag_count });
    let Registers { actions, outcomes, .. } = &pass.registers;
    let moved = actions.iter().flatten().flat_map(|&(to, from)| [Some(to), from]);
    let mut used: Vec<_> = moved.chain(outcomes.iter().flatten().copied()).flatten().collect();
    sort_distinct(&mut used);
    // Variables compile more quickly than the entries of an array.
    let registers = used.iter().map(|&register| {
        code!([name = value(Some(register), &Code::default())] let mut #name = usize::MAX;)
    });
    module.path(module.define("choose", || {
        code! { [INLINE, tag_count, start = pass.machine.start().index(),
             registers = Code::list(registers, ""), body]
            #INLINE
            pub const fn choose(bytes: &[u8]) -> Option<(usize, [usize; #tag_count])> {
                let (mut state, mut at) = (#start, 0_usize);
                #registers
                #body
            }
        }
    }))
}

/// The result of `choose`.
pub(super) fn found(variant: usize, mut tags: Vec<Code>, tag_count: usize) -> Code {
    tags.resize(tag_count, code!([] 0));
    code!([variant, tags = Code::list(tags, ",")] Some((#variant, [#tags])))
}

struct Writer<'a> {
    pass: &'a OnePass,
    tag_count: usize,
}

fn value(source: Source, position: &Code) -> Code {
    source.map_or(position.clone(), |from| Code::spelt(format!("register_{}", from.0)))
}

impl Exits for Writer<'_> {
    fn stop(&self, _: Option<Outcome>) -> Code {
        code!([] return None;)
    }

    fn end(&self, state: StateId) -> Code {
        let Some(outcome) = self.pass.machine.verdict(state).get(None) else {
            return self.stop(None);
        };
        let sources = &self.pass.registers.outcomes[outcome.index()];
        let tags = sources.iter().map(|&source| value(source, &code!([] at)));
        let found = found(self.pass.variants[outcome.index()], tags.collect(), self.tag_count);
        code!([found] return #found;)
    }

    fn act(&self, action: ActionId, position: &Code) -> Code {
        let moves = &self.pass.registers.actions[action.index()];
        let places = Code::list(moves.iter().map(|step| value(Some(step.0), position)), ",");
        let values = Code::list(moves.iter().map(|step| value(step.1, position)), ",");
        match moves.len() {
            0 => Code::default(),
            1 => code!([places, values] #places = #values;),
            _ => code!([places, values] (#places) = (#values);),
        }
    }
}
