//! The module behind `captures`: one pass of the tagged machine over a match.

use crate::automaton::{ActionId, ByNeighbour, Machine, Outcome, StateId};
use crate::construct::tagged::{Registers, Source};
use crate::plan::runs::Reach;
use crate::plan::scanner::{Scanner, Steps};
use crate::plan::transitions::Transitions;
use crate::render::kernel::direct::Exits;
use crate::render::kernel::step::{columns, outcome_code};
use crate::render::{Code, INLINE, Module, Path, code};

pub(crate) struct Tagger {
    pub(crate) module: Code,
    /// `fn(input, start, end) -> Option<[usize; N]>`. A group that takes no part has `usize::MAX`
    /// for both its tags. The range must be a match, unless it ends with the input.
    pub(crate) tags: Path,
}

pub(crate) fn tagger(plan: &Scanner, registers: &Registers) -> Tagger {
    let machine = &plan.machine;
    let module = Module::new("groups", &plan.classifier, Reach::Near);
    let start = module.start_state(machine, "0", &|| module.look_behind(machine, None));
    let peeks = machine.verdicts.iter().any(ByNeighbour::varies);
    let next =
        if peeks { code!([module: class_after] #class_after(input, end)) } else { code!([] 0) };
    let settle = machine.far.doubts.as_ref().map(|doubts| module.settle(doubts));
    let settled = |outcome: Code| match &settle {
        Some(settle) => code!([settle, outcome] #settle(#outcome, input, end)),
        None => outcome,
    };
    let body = match &plan.steps {
        Steps::Direct(direct) => {
            let code =
                module.direct_code(direct, &Capture { module: &module, machine, registers, next });
            let arms = registers.outcomes.iter().enumerate().map(|(outcome, sources)| {
                let (code, values) = (
                    outcome_code(Some(Outcome::new(outcome))),
                    sources.iter().map(|&source| value(source, &code!([] end))),
                );
                code!([code, values = Code::list(values, ",")] #code => Some([#values]),)
            });
            // The idle `break` keeps a machine that never matches from drawing a warning.
            code! { [code, outcome = settled(code!([] outcome)), arms = Code::list(arms, "")]
                let outcome: usize = 'done: { if false { break 'done 0; } #code };
                match #outcome { #arms _ => None }
            }
        }
        Steps::Table(table) => module.tabled_captures(machine, *table, registers, &next, &settled),
    };
    let (tags, count) = (registers.tag_count, registers.count + 1);
    let tags = module.define("tags", || {
        code! { [INLINE, tags, start, count, body]
            #INLINE
            pub(super) const fn tags(
                input: &[u8], mut at: usize, end: usize,
            ) -> Option<[usize; #tags]> {
                let bytes = input;
                let mut state = #start;
                let Some((bytes, _)) = input.split_at_checked(end) else { return None };
                let mut registers = [usize::MAX; #count];
                #body
            }
        }
    });
    Tagger { tags: module.path(tags), module: module.finish() }
}

fn value(source: Source, position: &Code) -> Code {
    match source.map(|register| register.index()) {
        Some(register) => code!([register] registers[#register]),
        None => position.clone(),
    }
}

impl Module<'_> {
    /// Actions and outcomes are data here. The last register holds the current position.
    fn tabled_captures(
        &self,
        machine: &Machine,
        transitions: Transitions,
        registers: &Registers,
        next: &Code,
        settled: &dyn Fn(Code) -> Code,
    ) -> Code {
        let (step, verdict) = (self.transition(machine, transitions), self.verdict_of(machine));
        let index = |source: Source| source.map_or(registers.count, |register| register.index());
        let (mut offsets, mut moves) = (vec![0], Vec::new());
        for action in &registers.actions {
            moves.extend(action.iter().flat_map(|&(to, from)| [to.index(), index(from)]));
            offsets.push(moves.len());
        }
        let action_of = self.table("action_of", || {
            columns(&machine.actions, machine.classes.len(), |action| action.0)
        });
        let action_offset = self.table("action_offset", || offsets);
        let action_move = self.table("action_move", || moves);
        let tag_source = self.table("tag_source", || {
            registers.outcomes.iter().flatten().map(|&source| index(source)).collect()
        });
        let (height, position, tags) = (machine.len(), registers.count, registers.tag_count);
        let outcome = settled(code!([verdict, next] #verdict(state, #next)));
        let first_outcome = outcome_code(Some(Outcome(0)));
        code! { [self: read; action_of, height, position, action_offset, action_move, step,
             outcome, first_outcome, tags, tag_source]
            while at < bytes.len() && state != 0 {
                let (class, length) = #read(bytes, at);
                let action = #action_of(class * #height + state);
                if action != 0 {
                    registers[#position] = at;
                    let (old, mut i) = (registers, #action_offset(action));
                    while i < #action_offset(action + 1) {
                        let (to, from) = (#action_move(i), #action_move(i + 1));
                        if to < old.len() && from < old.len() {
                            registers[to] = old[from];
                        }
                        i += 2;
                    }
                }
                state = #step(state, class);
                at += length;
            }
            let Some(outcome) = #outcome.checked_sub(#first_outcome) else {
                return None
            };
            registers[#position] = end;
            let (mut tags, mut i) = ([0; #tags], 0);
            while i < tags.len() {
                let from = #tag_source(outcome * tags.len() + i);
                if from < registers.len() {
                    tags[i] = registers[from];
                }
                i += 1;
            }
            Some(tags)
        }
    }
}

struct Capture<'a> {
    module: &'a Module<'a>,
    machine: &'a Machine,
    registers: &'a Registers,
    /// The class after the match.
    next: Code,
}

impl Exits for Capture<'_> {
    fn stop(&self, _: Option<Outcome>) -> Code {
        code!([] return None;)
    }

    fn end(&self, state: StateId) -> Code {
        match self.machine.verdict(state) {
            ByNeighbour::Same(None) => self.stop(None),
            ByNeighbour::Same(outcome) => {
                let code = outcome_code(*outcome);
                code!([code] break 'done #code;)
            }
            ByNeighbour::Varies { .. } => {
                let (state, next) = (state.index(), &self.next);
                let verdict = self.module.verdict_of(self.machine);
                code!([verdict, state, next] break 'done #verdict(#state, #next);)
            }
        }
    }

    fn act(&self, action: ActionId, position: &Code) -> Code {
        let moves = &self.registers.actions[action.index()];
        if moves.is_empty() {
            return Code::default();
        }
        let (targets, values) = (
            moves.iter().map(|step| step.0.index()),
            moves.iter().map(|step| value(step.1, position)),
        );
        let targets = Code::list(targets.map(|target| code!([target] registers[#target],)), "");
        code!([targets, values = Code::list(values, ",")] (#targets) = (#values,);)
    }
}
