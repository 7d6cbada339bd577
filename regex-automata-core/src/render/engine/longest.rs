//! `longest`: the longest match from a position, in time that is linear over all calls.
//!
//! A scan that runs far past its last match and then fails has shown that each state on its way
//! fails from its position. Later scans carry those states along, as a bit set stepped beside their
//! own state, and stop on meeting one. So no state fails twice at one position. Direct code does
//! none of this: it notes how far it overshot, and that stretch alone is scanned the careful way.

use crate::automaton::{Machine, Outcome, StateId};
use crate::plan::scanner::{Memory, Remedy, Scanner, Steps, TOLERATED_OVERSHOOT};
use crate::plan::transitions::Transitions;
use crate::render::kernel::direct::Exits;
use crate::render::kernel::step::{NEEDS_MORE, NO_MATCH, outcome_code};
use crate::render::{Code, INLINE, Module, Name, code};

impl Module<'_> {
    /// `Failures`, with `NONE` and `longest(&mut self, bytes, at, state, partial) -> (outcome code, end)`.
    /// Under `Remedy::Count` its field `wasted` grows by the bytes that each scan reads past its end.
    pub(crate) fn longest(&self, plan: &Scanner) -> Name {
        let scan = code!([] self.scan(bytes, at, state, partial));
        let (fields, none, body) = match &plan.remedy {
            Remedy::None => {
                self.define_scan(plan, &Code::default());
                (Code::default(), Code::default(), scan)
            }
            Remedy::Count => {
                let count = code!([] self.wasted = self.wasted.wrapping_add(at.wrapping_sub(end)););
                self.define_scan(plan, &count);
                (code!([] wasted: usize), code!([] wasted: 0), scan)
            }
            Remedy::Remember(memory) => {
                self.define_careful_scan(&plan.machine, memory);
                let words = memory.stalling.len().div_ceil(32);
                let (fields, none) = (
                    code!([words] states: [u32; #words], at: usize,),
                    code!([words] states: [0; #words], at: 0,),
                );
                if memory.is_constant {
                    (fields, none, code!([] self.careful_scan(bytes, at, state, partial)))
                } else {
                    let note_overshoot = code! { [TOLERATED_OVERSHOOT]
                        if at.wrapping_sub(end) > #TOLERATED_OVERSHOOT { self.horizon = at; }
                    };
                    self.define_scan(plan, &note_overshoot);
                    // The copy keeps the caller's own fields out of memory.
                    let body = code! { [scan]
                        if at < self.horizon {
                            let mut copy = *self;
                            let found = copy.careful_scan(bytes, at, state, partial);
                            *self = copy;
                            return found;
                        }
                        #scan
                    };
                    (code!([fields] #fields horizon: usize), code!([none] #none horizon: 0), body)
                }
            }
        };
        self.define("Failures", || {
            code! { [fields, none, INLINE, body]
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                struct Failures { #fields }
                impl Failures {
                    const NONE: Self = Self { #none };
                    #INLINE
                    const fn longest(
                        &mut self, bytes: &[u8], at: usize, state: usize, partial: bool,
                    ) -> (usize, usize) { #body }
                }
            }
        })
    }

    /// Each sure match returns a constant, with nothing in between, so that the compiler can join
    /// it to the caller's `match`.
    fn define_scan(&self, plan: &Scanner, note_overshoot: &Code) {
        let walk = match &plan.steps {
            Steps::Direct(direct) => {
                let code = self.direct_code(direct, &Longest(&plan.machine));
                // Not every machine breaks out, and rustc would call the rest unreachable.
                code!([code] 'stop: { if false { break 'stop; } #code })
            }
            Steps::Table(table) => {
                self.table_walk(&plan.machine, *table, &Code::default(), &Code::default())
            }
        };
        self.add(&code! { [INLINE, NO_MATCH, walk, note_overshoot]
            impl Failures {
                #INLINE
                const fn scan(
                    &mut self, bytes: &[u8], mut at: usize, mut state: usize, partial: bool,
                ) -> (usize, usize) {
                    let (mut best, mut end) = (#NO_MATCH, at);
                    #walk
                    #note_overshoot
                    (best, end)
                }
            }
        });
    }

    /// Steps through the table, keeping `best` and `end`. `on_match` and `on_step` run after those events.
    fn table_walk(
        &self,
        machine: &Machine,
        transitions: Transitions,
        on_match: &Code,
        on_step: &Code,
    ) -> Code {
        let (step, verdict) = (self.transition(machine, transitions), self.verdict_of(machine));
        let is_open = |state| {
            machine.verdict(state).varies() || machine.row(state).iter().any(|target| target.0 != 0)
        };
        let is_open = self.table("is_open", || {
            (0..machine.len()).map(|state| is_open(StateId::new(state)).into()).collect()
        });
        let edge = machine.classes.len();
        code! { [self: read; edge, is_open, NEEDS_MORE, verdict, NO_MATCH, on_match, step, on_step]
            loop {
                let (class, length) = if at < bytes.len() { #read(bytes, at) } else { (#edge, 0) };
                if length == 0 && partial && #is_open(state) != 0 {
                    return (#NEEDS_MORE, at);
                }
                let outcome = #verdict(state, class);
                if outcome != #NO_MATCH {
                    (best, end) = (outcome, at);
                    #on_match
                }
                if length == 0 {
                    break;
                }
                state = #step(state, class);
                at += length;
                if state == 0 {
                    break;
                }
                #on_step
            }
        }
    }

    fn define_careful_scan(&self, machine: &Machine, memory: &Memory) {
        let mut bits = vec![0; machine.len()];
        for (bit, state) in memory.stalling.iter().enumerate() {
            bits[state.index()] = bit + 1;
        }
        let bit_of_state = self.table("bit_of_state", || bits);
        let state_of_bit = self
            .table("state_of_bit", || memory.stalling.iter().map(|state| state.index()).collect());
        // The set is saved one character past the last match, with this scan's own state in it. If a
        // later match comes, it is saved again; if none does, that state is known to fail. The next
        // scan starts at that match or later, so after its first step it is never behind the set.
        let on_step = code! { []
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
        let walk = self.table_walk(
            machine,
            memory.transitions,
            &code!([] *self = known; unsaved = true;),
            &on_step,
        );
        let step = self.transition(machine, memory.transitions);
        self.add(&code! { [self: read; bit_of_state, step, state_of_bit, NO_MATCH, walk]
            impl Failures {
                /// Returns whether the state is new. One that cannot stall always is.
                const fn insert(&mut self, state: usize) -> bool {
                    let bit = #bit_of_state(state).wrapping_sub(1);
                    if bit / 32 >= self.states.len() {
                        return true;
                    }
                    let before = self.states[bit / 32];
                    self.states[bit / 32] |= 1 << (bit % 32);
                    self.states[bit / 32] != before
                }
                const fn catch_up(&mut self, bytes: &[u8], to: usize) {
                    while self.at < to {
                        let (class, length) = #read(bytes, self.at);
                        let states = ::core::mem::replace(&mut self.states, Self::NONE.states);
                        let (mut word, mut next) = (0, to);
                        while word < states.len() {
                            let (mut bits, mut bit) = (states[word], word * 32);
                            while bits != 0 {
                                if bits & 1 != 0 {
                                    self.insert(#step(#state_of_bit(bit), class));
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
                const fn careful_scan(
                    &mut self, bytes: &[u8], mut at: usize, mut state: usize, partial: bool,
                ) -> (usize, usize) {
                    let (mut best, mut end, mut known, mut unsaved) = (#NO_MATCH, at, *self, true);
                    #walk
                    (best, end)
                }
            }
        });
    }
}

struct Longest<'a>(&'a Machine);

impl Exits for Longest<'_> {
    fn stop(&self, outcome: Option<Outcome>) -> Code {
        let code = outcome_code(outcome);
        if outcome.is_some() { code!([code] return (#code, at);) } else { code!([] break 'stop;) }
    }

    fn end(&self, state: StateId) -> Code {
        let (more, stop) = (NEEDS_MORE, self.terminal(state));
        code!([more, stop] if partial { return (#more, at); } #stop)
    }

    fn terminal(&self, state: StateId) -> Code {
        self.stop(self.0.verdict(state).get(None))
    }

    fn record(&self, outcome: Outcome) -> Code {
        let code = outcome_code(Some(outcome));
        code!([code] (best, end) = (#code, at);)
    }
}
