//! The module behind `captures`: one pass of the tagged machine over a match.

use super::direct::Exits;
use super::step::{columns, outcome_code};
use super::template::template;
use super::{Module, inline_always, number};
use crate::automaton::{ActionId, ByNeighbour, Machine, Outcome, StateId};
use crate::construct::tagged::{Registers, Source};
use crate::plan::scanner::Scanner;
use proc_macro2::TokenStream;
use quote::quote;

/// `mod groups`, with `tags(input, start, end) -> Option<[usize; N]>`. A group that takes no part
/// has `usize::MAX` for both its tags.
pub(crate) fn captures_module(plan: &Scanner, registers: &Registers) -> TokenStream {
    let machine = &plan.machine;
    let mut module = Module::new(&plan.classifier);
    let start = module.start_state(machine, &quote!(0), &quote!(class_before(input, at)));
    let peeks = machine.verdicts.iter().any(ByNeighbour::varies);
    if peeks || plan.direct.is_none() {
        module.define_verdict(machine);
    }
    let next = if peeks {
        module.define_neighbours();
        quote!(class_after(input, end))
    } else {
        quote!(0)
    };
    let body = match &plan.direct {
        Some(direct) => {
            let code = module.direct_code(direct, &Capture { machine, registers, next });
            let arms = registers.outcomes.iter().enumerate().map(|(outcome, sources)| {
                let (code, values) = (
                    number(outcome_code(Some(Outcome::new(outcome)))),
                    sources.iter().map(|&source| value(source, &quote!(end))),
                );
                quote!(#code => Some([#(#values),*]))
            });
            // The idle `break` keeps a machine that never matches from drawing a warning.
            template! { [code, arms = quote!(#(#arms,)*)]
                let outcome: usize = 'done: { if false { break 'done 0; } #code };
                match outcome { #arms _ => None }
            }
        }
        None => module.tabled_captures(plan, registers, &next),
    };
    let (inline, tags, count) =
        (inline_always(), number(registers.tag_count), number(registers.count + 1));
    module.add(template! { [inline, tags, start, count, body]
        #inline
        pub(super) const fn tags(input: &[u8], mut at: usize, end: usize) -> Option<[usize; #tags]> {
            let Some((bytes, _)) = input.split_at_checked(end) else { return None };
            let mut state = #start;
            let mut registers = [usize::MAX; #count];
            #body
        }
    });
    module.finish("groups")
}

fn value(source: Source, position: &TokenStream) -> TokenStream {
    match source.map(|register| number(register.index())) {
        Some(register) => quote!(registers[#register]),
        None => position.clone(),
    }
}

impl Module<'_> {
    /// Actions and outcomes are data here. The last register holds the current position.
    fn tabled_captures(
        &mut self,
        plan: &Scanner,
        registers: &Registers,
        next: &TokenStream,
    ) -> TokenStream {
        let machine = &plan.machine;
        self.define_read();
        self.define_step(machine, plan.transitions);
        let index = |source: Source| source.map_or(registers.count, |register| register.index());
        let (mut offsets, mut moves) = (vec![0], Vec::new());
        for action in &registers.actions {
            moves.extend(action.iter().flat_map(|&(to, from)| [to.index(), index(from)]));
            offsets.push(moves.len());
        }
        self.define_table("action_of", || {
            columns(&machine.actions, machine.classes.len(), |action| action.0)
        });
        self.define_table("action_offset", || offsets);
        self.define_table("action_move", || moves);
        self.define_table("tag_source", || {
            registers.outcomes.iter().flatten().map(|&source| index(source)).collect()
        });
        let (height, position, tags) =
            (number(machine.len()), number(registers.count), number(registers.tag_count));
        let first_outcome = number(outcome_code(Some(Outcome(0))));
        template! { [height, position, next, first_outcome, tags]
            while at < bytes.len() && state != 0 {
                let (class, length) = read(bytes, at);
                let action = action_of(class * #height + state);
                if action != 0 {
                    registers[#position] = at;
                    let (old, mut i) = (registers, action_offset(action));
                    while i < action_offset(action + 1) {
                        let (to, from) = (action_move(i), action_move(i + 1));
                        if to < old.len() && from < old.len() {
                            registers[to] = old[from];
                        }
                        i += 2;
                    }
                }
                state = step(state, class);
                at += length;
            }
            let Some(outcome) = verdict(state, #next).checked_sub(#first_outcome) else { return None };
            registers[#position] = end;
            let (mut tags, mut i) = ([0; #tags], 0);
            while i < tags.len() {
                let from = tag_source(outcome * tags.len() + i);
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
    machine: &'a Machine,
    registers: &'a Registers,
    /// The class after the match.
    next: TokenStream,
}

impl Exits for Capture<'_> {
    fn stop(&self, _: Option<Outcome>) -> TokenStream {
        quote!(return None;)
    }

    fn end(&self, state: StateId) -> TokenStream {
        match self.machine.verdict(state) {
            ByNeighbour::Same(None) => self.stop(None),
            ByNeighbour::Same(outcome) => {
                let code = number(outcome_code(*outcome));
                quote!(break 'done #code;)
            }
            ByNeighbour::Varies { .. } => {
                let (state, next) = (number(state.index()), &self.next);
                quote!(break 'done verdict(#state, #next);)
            }
        }
    }

    fn act(&self, action: ActionId, position: &TokenStream) -> TokenStream {
        let moves = &self.registers.actions[action.index()];
        if moves.is_empty() {
            return TokenStream::new();
        }
        let (targets, values) = (
            moves.iter().map(|step| number(step.0.index())),
            moves.iter().map(|step| value(step.1, position)),
        );
        quote!((#(registers[#targets],)*) = (#(#values,)*);)
    }
}
