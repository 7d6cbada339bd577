//! The module of a matcher for whole inputs.
//!
//! A DFA and an NFA each give a `State` with `START`, `DEAD`, `step`, `is_dead` and `is_accepting`.
//! The rest is written against those.

use super::nfa::Sets;
use crate::automaton::{Machine, Outcome, StateId};
use crate::plan::runs::Reach;
use crate::plan::validator::{Stride, Validator};
use crate::plan::whole::{Stepper, Whole};
use crate::render::kernel::direct::Exits;
use crate::render::{Code, Module, Name, Path, code};

/// A module, with the plan whose states it steps.
pub(crate) struct Writer<'a> {
    module: Module<'a>,
    pub(super) plan: &'a Whole,
}

impl<'a> std::ops::Deref for Writer<'a> {
    type Target = Module<'a>;

    fn deref(&self) -> &Module<'a> {
        &self.module
    }
}

pub(crate) struct Function {
    pub(crate) module: Code,
    /// `fn(&[u8]) -> bool`
    pub(crate) matches: Path,
}

pub(crate) fn function(name: &'static str, plan: &Whole) -> Function {
    let writer = Writer::new(name, plan);
    Function { matches: writer.path(writer.matches()), module: writer.finish() }
}

impl<'a> Writer<'a> {
    pub(super) fn new(name: &'static str, plan: &'a Whole) -> Self {
        let module = Module::new(name, plan.classifier(), Reach::Near);
        if plan.matches_on_characters() {
            module.classify_as_themselves();
        }
        Self { module, plan }
    }

    pub(super) fn state_type(&self) -> Name {
        self.define("State", || match &self.plan.stepper {
            Stepper::Nfa(nfa) => Sets { module: self, plan: nfa }.state(),
            Stepper::Dfa(dfa) => {
                let (start, first_accepting) = (dfa.machine.start().index(), dfa.first_accepting);
                code! { [start, first_accepting]
                    pub(super) type State = usize;
                    pub(super) const START: State = #start;
                    const DEAD: State = 0;
                    #[inline]
                    pub(super) const fn is_dead(state: State) -> bool { state == DEAD }
                    #[inline]
                    pub(super) const fn is_accepting(state: State) -> bool {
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
            Stepper::Nfa(nfa) => {
                self.define("step", || Sets { module: self, plan: nfa }.stream_step())
            }
        }
    }

    /// `fn(&[u8]) -> bool`
    pub(super) fn matches(&self) -> Name {
        let body = match &self.plan.stepper {
            Stepper::Dfa(Validator { direct: Some(direct), machine, .. }) => {
                let (start, code) =
                    (machine.start().index(), self.direct_code(direct, &Decide(machine)));
                code!([start, code] let (mut state, mut at) = (#start, 0_usize); #code)
            }
            Stepper::Dfa(Validator {
                stride: Some(stride @ Stride { row: Some(row), .. }),
                machine,
                ..
            }) => self.matches_row(machine, stride, row),
            _ => code!([self: is_accepting, advance] #is_accepting(#advance(START, bytes))),
        };
        let by_marks = match &self.plan.stepper {
            Stepper::Dfa(Validator { marks: Some(marks), machine, .. }) => {
                Some(self.answer_by_marks(machine, marks))
            }
            _ => None,
        };
        self.define("matches", || {
            code! { [by_marks, body]
                #[inline]
                pub(super) const fn matches(bytes: &[u8]) -> bool { #by_marks #body }
            }
        })
    }
}

struct Decide<'a>(&'a Machine);

impl Exits for Decide<'_> {
    fn stop(&self, _: Option<Outcome>) -> Code {
        code!([] return false;)
    }

    fn end(&self, state: StateId) -> Code {
        code!([accepts = self.0.accepts(state)] return #accepts;)
    }
}
