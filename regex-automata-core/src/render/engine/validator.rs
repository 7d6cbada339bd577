//! The module of a matcher for whole inputs.
//!
//! A DFA and an NFA each give a `State` with `START`, `DEAD`, `step`, `is_dead` and `is_accepting`.
//! The rest is written against those.

use crate::automaton::{Machine, Outcome, StateId};
use crate::plan::transitions::Transitions;
use crate::plan::validator::{Stride, Validator};
use crate::plan::whole::{Stepper, Whole};
use crate::render::kernel::direct::Exits;
use crate::render::{Code, Helper, Module, Name, Path, Scope, code};

/// A module, with the plan whose states it steps.
pub(crate) struct WholeWriter<'a> {
    module: Module<'a>,
    pub(super) plan: &'a Whole,
}

impl<'a> std::ops::Deref for WholeWriter<'a> {
    type Target = Module<'a>;

    fn deref(&self) -> &Module<'a> {
        &self.module
    }
}

/// `fn(&[u8]) -> bool`
pub(crate) fn matches(scope: &Scope, plan: &Whole) -> Path {
    let writer = WholeWriter::new(scope, plan);
    writer.path(writer.matches())
}

impl<'a> WholeWriter<'a> {
    pub(super) fn new(scope: &'a Scope, plan: &'a Whole) -> Self {
        let mut module = Module::new(scope, "whole", &plan.classifier);
        module.reads_characters = plan.matches_on_characters();
        Self { module, plan }
    }

    pub(super) fn state_type(&self) -> Name {
        self.define("State", || match &self.plan.stepper {
            Stepper::Nfa(nfa) => {
                self.scope.helper(Helper::NfaStream, "");
                code! { [words = nfa.words(), data = self.nfa_data(nfa), start = if nfa.matches_nothing { "DEAD" } else { "NFA.begin" }]
                    pub type State = [u64; #words];
                    const NFA: &shared::Nfa<#words> = &#data;
                    pub const START: State = #start;
                    const DEAD: State = [0; #words];

                    #[inline]
                    pub const fn is_dead(state: State) -> bool { !shared::meet(&state, &state) }

                    #[inline]
                    pub const fn is_accepting(state: State) -> bool { NFA.is_accepting(state) }
                }
            }
            Stepper::Dfa(dfa) => {
                let (start, first_accepting) = (dfa.machine.start().index(), dfa.first_accepting);
                code! { [start, first_accepting]
                    pub type State = usize;
                    pub const START: State = #start;
                    const DEAD: State = 0;
                    #[inline]
                    pub const fn is_dead(state: State) -> bool { state == DEAD }
                    #[inline]
                    pub const fn is_accepting(state: State) -> bool {
                        state >= #first_accepting
                    }
                }
            }
        })
    }

    pub(super) fn first_state(&self) -> Name {
        self.beside(self.state_type(), "START")
    }

    pub(super) fn is_dead(&self) -> Name {
        self.beside(self.state_type(), "is_dead")
    }

    pub(super) fn is_accepting(&self) -> Name {
        self.beside(self.state_type(), "is_accepting")
    }

    /// `fn(State, Class) -> State`
    pub(super) fn step(&self) -> Name {
        match &self.plan.stepper {
            Stepper::Dfa(dfa) => self.transition(&dfa.machine, dfa.transitions),
            Stepper::Nfa(_) => self.beside(self.state_type(), "NFA.step"),
        }
    }

    /// The `walk` of `stream::Stream`, if it is a shared loop.
    pub(super) fn shared_walk(&self) -> Option<Name> {
        let Stepper::Dfa(Validator { transitions: Transitions::Edges, machine, .. }) =
            &self.plan.stepper
        else {
            return None;
        };
        self.state_type();
        Some(self.edges(machine).method("walk"))
    }

    /// `fn(&[u8]) -> bool`
    pub(super) fn matches(&self) -> Name {
        let body = match &self.plan.stepper {
            Stepper::Dfa(Validator { direct: Some(direct), machine, .. }) => {
                let (start, code) =
                    (machine.start().index(), self.direct_code(direct, &ValidatorExits(machine)));
                code!([start, code] let (mut state, mut at) = (#start, 0_usize); #code)
            }
            Stepper::Dfa(Validator {
                stride: Some(stride @ Stride { unrolled: Some(unrolled), .. }),
                machine,
                ..
            }) => self.matches_unrolled(machine, stride, unrolled),
            _ => match self.shared_walk() {
                Some(walk) => {
                    code!([self: is_accepting; walk] #is_accepting(#walk(START, bytes).0))
                }
                None => code!([self: is_accepting, advance] #is_accepting(#advance(START, bytes))),
            },
        };
        let by_bit_streams = match &self.plan.stepper {
            Stepper::Dfa(Validator { bit_streams: Some(bit_streams), machine, .. }) => {
                Some(self.answer_by_bit_streams(machine, bit_streams))
            }
            _ => None,
        };
        let by_body = match &self.plan.stepper {
            Stepper::Dfa(Validator { stride: Some(stride), machine, .. }) => {
                self.answer_by_body(machine, stride)
            }
            _ => None,
        };
        self.define("matches", || {
            code! { [by_bit_streams, by_body, body]
                #[inline]
                pub const fn matches(bytes: &[u8]) -> bool { #by_bit_streams #by_body #body }
            }
        })
    }
}

struct ValidatorExits<'a>(&'a Machine);

impl Exits for ValidatorExits<'_> {
    fn stop(&self, _: Option<Outcome>) -> Code {
        code!([] return false;)
    }

    fn end(&self, state: StateId) -> Code {
        code!([accepts = self.0.accepts(state)] return #accepts;)
    }
}
