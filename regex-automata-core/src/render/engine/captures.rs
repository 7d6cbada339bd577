//! The module behind `captures`: one pass of the tagged machine over a match.

use super::search::Searcher;
use crate::automaton::{ActionId, ByNeighbour, Machine, Outcome, StateId};
use crate::construct::tagged::{Registers, Source};
use crate::plan::captures::{Captures, Tagging};
use crate::plan::nfa::Nfa;
use crate::plan::runs::InputLength;
use crate::plan::scanner::{Scanner, Steps};
use crate::plan::transitions::Transitions;
use crate::render::kernel::direct::Exits;
use crate::render::kernel::step::{columns, outcome_code};
use crate::render::{Code, Helper, INLINE, Module, Path, Scope, code};
use std::rc::Rc;

/// `fn(input, start, end) -> Option<[usize; N]>`. A group that takes no part has `usize::MAX` for both
/// its tags. The range must be a match, unless it ends with the input. `searcher` is the same item's.
pub(crate) fn tagger(scope: &Scope, plan: &Captures, searcher: Option<&Searcher>) -> Path {
    match &plan.tagging {
        Tagging::Dfa(scanner, registers) => by_dfa(
            &Module::new(scope, "groups", &scanner.classifier, InputLength::Short),
            scanner,
            registers,
            // As `Searcher::search` explains.
            if searcher.is_some() { "#[inline(never)]" } else { INLINE },
        ),
        Tagging::Nfa(nfas, classifier) => {
            let written = searcher.map_or(&[][..], |searcher| &searcher.nfas);
            by_nfas(
                &Module::new(scope, "groups", classifier, InputLength::Short),
                nfas,
                written,
                2 * plan.groups.len(),
            )
        }
    }
}

/// The first that matches has the groups. Those in `written` have a constant already.
fn by_nfas(
    module: &Module<'_>,
    nfas: &[Rc<Nfa>],
    written: &[(Rc<Nfa>, Path)],
    count: usize,
) -> Path {
    module.scope.helper(Helper::NfaTags, "");
    let tries = nfas.iter().enumerate().map(|(number, nfa)| {
        let known = written.iter().find(|known| Rc::ptr_eq(&known.0, nfa)).map(|known| known.1.clone());
        let name = known.unwrap_or_else(|| module.path(module.searcher(number, nfa, None)));
        code!([name, window = nfa.window(), steps = nfa.step_room()] #name.tags::<#window, #steps>(input, start, end, &mut tags))
    });
    let tries = Code::list(tries, "||");
    module.path(module.define("tags", || {
        code! { [count, tries]
            #[inline]
            pub const fn tags(input: &[u8], start: usize, end: usize) -> Option<[usize; #count]> {
                let mut tags = [usize::MAX; #count];
                if #tries { Some(tags) } else { None }
            }
        }
    }))
}

fn by_dfa(module: &Module<'_>, plan: &Scanner, registers: &Registers, inlining: &str) -> Path {
    let machine = &plan.machine;
    let start = module.start_state(machine, "0", &|| module.look_behind(machine, None));
    let peeks = machine.verdicts.iter().any(ByNeighbour::varies);
    let next = if peeks { code!([module: read] #read(input, end).0) } else { code!([] 0) };
    let settle = machine.far.doubts.as_ref().map(|doubts| module.settle(doubts));
    let settled = |outcome: Code| match &settle {
        Some(settle) => code!([settle, outcome] #settle(#outcome, input, end)),
        None => outcome,
    };
    let body = match &plan.steps {
        Steps::Direct(direct) => {
            let code = module.direct_code(direct, &Capture { module, machine, registers, next });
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
        code! { [inlining, tags, start, count, body]
            #inlining
            pub const fn tags(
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
    module.path(tags)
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
