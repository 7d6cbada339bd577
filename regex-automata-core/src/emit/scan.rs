//! `longest`: the longest match from a position, in time that is linear over all calls.
//!
//! A scan that runs far past its last match and then fails has shown that each state on its way
//! fails from its position. Later scans carry those states along, as a bit set stepped beside their
//! own state, and stop on meeting one. So no state fails twice at one position. Direct code does
//! none of this: it notes how far it overshot, and that stretch alone is scanned the careful way.

use super::direct::Exits;
use super::step::{NEEDS_MORE, NO_MATCH, outcome_code};
use super::template::template;
use super::{Module, inline_always, number};
use crate::automaton::{Machine, Outcome, StateId};
use crate::plan::scanner::Scanner;
use proc_macro2::TokenStream;
use quote::quote;

/// Rescanning up to this many bytes is cheaper than the careful scan, and keeps the time linear.
const TOLERATED_OVERSHOOT: usize = 32;

impl Module<'_> {
    /// `Failures`, with `NONE` and `longest(&mut self, bytes, at, state, partial) -> (outcome code, end)`.
    pub(super) fn define_longest(&mut self, plan: &Scanner, is_small: bool) {
        self.expects_long_input = true;
        let inline = inline_always();
        let scan = quote!(self.scan(bytes, at, state, partial));
        let (fields, none, body) = if plan.stalling.is_empty() {
            self.define_scan(plan);
            (quote!(), quote!(), scan)
        } else {
            self.define_careful_scan(plan);
            let words = number(plan.stalling.len().div_ceil(32));
            let (fields, none) =
                (quote!(states: [u32; #words], at: usize,), quote!(states: [0; #words], at: 0,));
            if is_small && plan.direct.is_none() {
                (fields, none, quote!(self.careful_scan(bytes, at, state, partial)))
            } else {
                self.define_scan(plan);
                // The copy keeps the caller's own fields out of memory.
                let body = template! { [scan]
                    if at < self.horizon {
                        let mut copy = *self;
                        let found = copy.careful_scan(bytes, at, state, partial);
                        *self = copy;
                        return found;
                    }
                    #scan
                };
                (quote!(#fields horizon: usize), quote!(#none horizon: 0), body)
            }
        };
        self.add(template! { [fields, none, inline, body]
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            struct Failures { #fields }
            impl Failures {
                const NONE: Self = Self { #none };
                #inline
                const fn longest(&mut self, bytes: &[u8], at: usize, state: usize, partial: bool) -> (usize, usize) { #body }
            }
        });
    }

    /// Each sure match returns a constant, with nothing in between, so that the compiler can join
    /// it to the caller's `match`.
    fn define_scan(&mut self, plan: &Scanner) {
        let (inline, none, overshoot) =
            (inline_always(), number(NO_MATCH), number(TOLERATED_OVERSHOOT));
        let walk = match &plan.direct {
            Some(direct) => {
                let code = self.direct_code(direct, &Longest(&plan.machine));
                // Not every machine breaks out, and rustc would call the rest unreachable.
                quote!('stop: { if false { break 'stop; } #code })
            }
            None => self.table_walk(plan, &quote!(), &quote!()),
        };
        let note_overshoot = (!plan.stalling.is_empty()).then(
            || template!([overshoot] if at.wrapping_sub(end) > #overshoot { self.horizon = at; }),
        );
        self.add(template! { [inline, none, walk, note_overshoot]
            impl Failures {
                #inline
                const fn scan(&mut self, bytes: &[u8], mut at: usize, mut state: usize, partial: bool) -> (usize, usize) {
                    let (mut best, mut end) = (#none, at);
                    #walk
                    #note_overshoot
                    (best, end)
                }
            }
        });
    }

    /// Steps through the table, keeping `best` and `end`. `on_match` and `on_step` run after those events.
    fn table_walk(
        &mut self,
        plan: &Scanner,
        on_match: &TokenStream,
        on_step: &TokenStream,
    ) -> TokenStream {
        let machine = &plan.machine;
        self.define_read();
        self.define_step(machine, plan.transitions);
        self.define_verdict(machine);
        let is_open = |state| {
            machine.verdict(state).varies() || machine.row(state).iter().any(|target| target.0 != 0)
        };
        self.define_table("is_open", || {
            (0..machine.len()).map(|state| is_open(StateId::new(state)).into()).collect()
        });
        let (edge, none, more) =
            (number(machine.classes.len()), number(NO_MATCH), number(NEEDS_MORE));
        template! { [edge, more, none, on_match, on_step]
            loop {
                let (class, length) = if at < bytes.len() { read(bytes, at) } else { (#edge, 0) };
                if length == 0 && partial && is_open(state) != 0 {
                    return (#more, at);
                }
                let outcome = verdict(state, class);
                if outcome != #none {
                    (best, end) = (outcome, at);
                    #on_match
                }
                if length == 0 {
                    break;
                }
                state = step(state, class);
                at += length;
                if state == 0 {
                    break;
                }
                #on_step
            }
        }
    }

    fn define_careful_scan(&mut self, plan: &Scanner) {
        let mut bits = vec![0; plan.machine.len()];
        for (bit, state) in plan.stalling.iter().enumerate() {
            bits[state.index()] = bit + 1;
        }
        self.define_table("bit_of_state", || bits);
        self.define_table("state_of_bit", || {
            plan.stalling.iter().map(|state| state.index()).collect()
        });
        // The set is saved one character past the last match, with this scan's own state in it. If a
        // later match comes, it is saved again; if none does, that state is known to fail. The next
        // scan starts at that match or later, so after its first step it is never behind the set.
        let on_step = template! { []
            known.catch_up(bytes, at);
            let mut with_this = known;
            let is_new = with_this.insert(state);
            if unsaved {
                (*self, unsaved) = (with_this, false);
            }
            if !is_new {
                break;
            }
        };
        let walk = self.table_walk(plan, &quote!(*self = known; unsaved = true;), &on_step);
        let none = number(NO_MATCH);
        self.add(template! { [none, walk]
            impl Failures {
                /// Returns whether the state is new. One that cannot stall always is.
                const fn insert(&mut self, state: usize) -> bool {
                    let bit = bit_of_state(state).wrapping_sub(1);
                    if bit / 32 >= self.states.len() {
                        return true;
                    }
                    let before = self.states[bit / 32];
                    self.states[bit / 32] |= 1 << (bit % 32);
                    self.states[bit / 32] != before
                }
                const fn catch_up(&mut self, bytes: &[u8], to: usize) {
                    while self.at < to {
                        let (class, length) = read(bytes, self.at);
                        let states = ::core::mem::replace(&mut self.states, Self::NONE.states);
                        let (mut word, mut next) = (0, to);
                        while word < states.len() {
                            let (mut bits, mut bit) = (states[word], word * 32);
                            while bits != 0 {
                                if bits & 1 != 0 {
                                    self.insert(step(state_of_bit(bit), class));
                                    next = self.at + length;
                                }
                                (bits, bit) = (bits >> 1, bit + 1);
                            }
                            word += 1;
                        }
                        self.at = next;
                    }
                }
                #[cold]
                const fn careful_scan(&mut self, bytes: &[u8], mut at: usize, mut state: usize, partial: bool) -> (usize, usize) {
                    let (mut best, mut end, mut known, mut unsaved) = (#none, at, *self, true);
                    #walk
                    (best, end)
                }
            }
        });
    }
}

struct Longest<'a>(&'a Machine);

impl Exits for Longest<'_> {
    fn stop(&self, outcome: Option<Outcome>) -> TokenStream {
        let code = number(outcome_code(outcome));
        if outcome.is_some() { quote!(return (#code, at);) } else { quote!(break 'stop;) }
    }

    fn end(&self, state: StateId) -> TokenStream {
        let (more, stop) = (number(NEEDS_MORE), self.terminal(state));
        quote!(if partial { return (#more, at); } #stop)
    }

    fn terminal(&self, state: StateId) -> TokenStream {
        self.stop(self.0.verdict(state).get(None))
    }

    fn record(&self, outcome: Outcome) -> TokenStream {
        let code = number(outcome_code(Some(outcome)));
        quote!((best, end) = (#code, at);)
    }
}
