//! The module of a matcher for whole inputs.
//!
//! Both engines define `State`, `START`, `step`, `is_dead`, `is_accepting` and `advance`. The rest
//! is written against those.

use super::direct::Exits;
use super::template::template;
use super::{Module, number};
use crate::automaton::{Classes, Machine, Outcome, StateId};
use crate::plan::bit_parallel::BitParallel;
use crate::plan::classifier::Classifier;
use crate::plan::transitions::Transitions;
use crate::plan::validator::{Stride, Validator};
use proc_macro2::TokenStream;
use quote::quote;

pub(crate) enum Engine {
    Dfa(Validator),
    Nfa(BitParallel),
}

impl Engine {
    pub(crate) fn matches_nothing(&self) -> bool {
        match self {
            Self::Dfa(plan) => plan.machine.len() == 1,
            Self::Nfa(plan) => !plan.accepting.contains(&true),
        }
    }

    /// `mod whole`, with `matches(&[u8])`.
    pub(crate) fn function_module(&self) -> TokenStream {
        let mut module = self.module();
        self.define_matches(&mut module);
        module.finish("whole")
    }

    /// `mod whole`, with `symbol_step(State, symbol) -> State`, where a symbol is its number.
    pub(crate) fn symbol_module(&self) -> TokenStream {
        let mut module = self.module();
        self.define_state(&mut module);
        self.define_step(&mut module);
        let class = if self.matches_on_characters() {
            quote!(symbol as u32)
        } else {
            let symbols = self
                .classes()
                .intervals()
                .iter()
                .flat_map(|run| (run.low..=run.high).map(|_| run.class.index()));
            module.define_table("symbol_class", || symbols.collect());
            quote!(symbol_class(symbol))
        };
        module.add(template! { [class]
            #[inline]
            pub(super) const fn symbol_step(state: State, symbol: Option<usize>) -> State {
                match symbol {
                    Some(symbol) => step(state, #class),
                    None => DEAD,
                }
            }
            pub(super) fn expected(
                state: State,
                names: &'static [&'static str],
            ) -> impl ::core::iter::Iterator<Item = &'static str> + ::core::clone::Clone {
                use ::core::iter::Iterator as _;
                let allowed = move |symbol| !is_dead(symbol_step(state, Some(symbol)));
                names.iter().enumerate().filter(move |(symbol, _)| allowed(*symbol)).map(|(_, name)| *name)
            }
        });
        self.define_storage(&mut module);
        module.finish("whole")
    }

    pub(super) fn module(&self) -> Module<'_> {
        let mut module = Module::new(self.classifier());
        if self.matches_on_characters() {
            module.classify_as_themselves();
        }
        module
    }

    /// Whether `step` takes the character itself, and not its class.
    fn matches_on_characters(&self) -> bool {
        matches!(self, Self::Dfa(plan) if plan.transitions == Transitions::Match)
    }

    pub(super) fn classifier(&self) -> &Classifier {
        match self {
            Self::Dfa(plan) => &plan.classifier,
            Self::Nfa(plan) => &plan.classifier,
        }
    }

    fn classes(&self) -> &Classes {
        match self {
            Self::Dfa(plan) => &plan.machine.classes,
            Self::Nfa(plan) => &plan.classes,
        }
    }

    /// Whether a character of several bytes can be part of a match.
    pub(super) fn wide_is_live(&self) -> bool {
        self.classifier().wide_classes().into_iter().any(|class| match self {
            Self::Dfa(plan) => {
                plan.machine.states().any(|state| plan.machine.next(state, class) != StateId::DEAD)
            }
            Self::Nfa(plan) => plan.entered[class.index()].contains(&true),
        })
    }

    pub(super) fn define_state(&self, module: &mut Module<'_>) {
        module.define("State", |module| match self {
            Self::Nfa(plan) => module.bit_state(plan),
            Self::Dfa(plan) => {
                let (start, first_accepting) = (number(plan.machine.start().index()), number(plan.first_accepting));
                template! { [start, first_accepting]
                    pub(super) type State = usize;
                    pub(super) const START: State = #start;
                    const DEAD: State = 0;
                    #[inline]
                    pub(super) const fn is_dead(state: State) -> bool { state == DEAD }
                    #[inline]
                    pub(super) const fn is_accepting(state: State) -> bool { state >= #first_accepting }
                }
            }
        });
    }

    pub(super) fn define_step(&self, module: &mut Module<'_>) {
        match self {
            Self::Dfa(plan) => module.define_step(&plan.machine, plan.transitions),
            Self::Nfa(plan) => module.define("step", |module| module.bit_step(plan)),
        }
    }

    pub(super) fn define_advance(&self, module: &mut Module<'_>) {
        self.define_state(module);
        module.define("advance", |module| {
            if let Self::Dfa(plan @ Validator { stride: Some(stride), .. }) = self {
                module.define_strided_advance(plan, stride, self.wide_is_live());
            } else {
                self.define_step(module);
                module.define_plain_advance(self.wide_is_live());
            }
            TokenStream::new()
        });
    }

    pub(super) fn define_matches(&self, module: &mut Module<'_>) {
        let body = if let Self::Dfa(Validator { direct: Some(direct), machine, .. }) = self {
            let (start, code) =
                (number(machine.start().index()), module.direct_code(direct, &Decide(machine)));
            template!([start, code] let (mut state, mut at) = (#start, 0_usize); #code)
        } else if let Self::Dfa(Validator {
            stride: Some(stride @ Stride { length: Some(length), .. }),
            machine,
            ..
        }) = self
        {
            self.define_state(module);
            module.define_step_block(machine, stride, self.wide_is_live());
            template! { [length = number(*length)]
                match bytes.split_first_chunk::<#length>() {
                    Some((row, [])) => is_accepting(state_of(step_block(cursor_of(START), row, &[usize::MAX; #length]))),
                    _ => false,
                }
            }
        } else {
            self.define_advance(module);
            quote!(is_accepting(advance(START, bytes)))
        };
        module.add(
            template!([body] #[inline] pub(super) const fn matches(bytes: &[u8]) -> bool { #body }),
        );
    }
}

struct Decide<'a>(&'a Machine);

impl Exits for Decide<'_> {
    fn stop(&self, _: Option<Outcome>) -> TokenStream {
        quote!(return false;)
    }

    fn end(&self, state: StateId) -> TokenStream {
        let accepts = self.0.accepts(state);
        quote!(return #accepts;)
    }
}
