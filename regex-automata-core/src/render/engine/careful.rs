//! `careful_scan`: a scan that stops where it is known to fail.
//!
//! A scan that runs far past its last match and then fails has shown that each state on its way
//! fails from its position. Those states are kept as a bit set with a position, which can be
//! stepped along the input, and a later scan stops on meeting one. There are two ways to meet:
//!
//! - **One set**, stepped beside each scan. No state fails twice at one position, but each step of
//!   a scan costs as much as the set is large.
//! - **Checkpoints**, each with a set, at growing distances from the scan's start. A scan steps only
//!   its own state, and reads at most a constant times as far as it needed to. Starts move forward,
//!   so each set crosses the input once.

use crate::automaton::Machine;
use crate::plan::scanner::{Checkpoints, Memory};
use crate::render::kernel::step::NO_MATCH;
use crate::render::{Code, Module, Name, code};

impl Module<'_> {
    /// Adds the method to `Failures`. Returns the fields that it needs, and their first values.
    pub(super) fn careful_scan(&self, machine: &Machine, memory: &Memory) -> (Code, Code) {
        let words = memory.stalling.len().div_ceil(32);
        let fields = code!([words] states: [u32; #words], at: usize,);
        let none = code!([words] states: [0; #words], at: 0,);
        let mut bits = vec![0; machine.len()];
        for (bit, state) in memory.stalling.iter().enumerate() {
            bits[state.index()] = bit + 1;
        }
        let bit_of_state = self.table("bit_of_state", || bits);
        let state_of_bit = self
            .table("state_of_bit", || memory.stalling.iter().map(|state| state.index()).collect());
        let methods = || self.set_methods(machine, memory, &bit_of_state, &state_of_bit);
        let Some(checkpoints) = memory.checkpoints else {
            let scan = self.scan_beside_a_set(machine, memory);
            self.add(&code!([methods = methods(), scan] impl Failures { #methods #scan }));
            return (fields, none);
        };
        let scan = self.scan_by_checkpoints(machine, memory, checkpoints);
        self.add(&code! { [fields, none, methods = methods(), scan]
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            struct Checkpoint { #fields }
            impl Checkpoint {
                const NONE: Self = Self { #none };
                #methods
            }
            impl Failures { #scan }
        });
        let count = checkpoints.count;
        (
            code!([count] checkpoints: [Checkpoint; #count], matched: usize,),
            code!([count] checkpoints: [Checkpoint::NONE; #count], matched: 0,),
        )
    }

    /// The set is saved one character past the last match, with this scan's own state in it. If a
    /// later match comes, it is saved again; if none does, that state is known to fail. The next
    /// scan starts at that match or later, so after its first step it is never behind the set.
    fn scan_beside_a_set(&self, machine: &Machine, memory: &Memory) -> Code {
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
        let on_match = code!([] *self = known; unsaved = true;);
        let walk = self.table_walk(machine, memory.transitions, &on_match, &on_step);
        code! { [NO_MATCH, walk]
            #[cold]
            const fn careful_scan(
                &mut self, bytes: &[u8], mut at: usize, mut state: usize, partial: bool,
            ) -> (usize, usize) {
                let (mut best, mut end, mut known, mut unsaved) = (#NO_MATCH, at, *self, true);
                #walk
                (best, end)
            }
        }
    }

    /// A scan leaves its state at each checkpoint before it knows whether it will fail. So the sets
    /// are believed only beyond `matched`, the furthest match of any of those scans.
    fn scan_by_checkpoints(
        &self,
        machine: &Machine,
        memory: &Memory,
        checkpoints: Checkpoints,
    ) -> Code {
        let Checkpoints { first, growth, count } = checkpoints;
        let on_step = code! { [count, growth]
            steps += 1;
            if steps == due && level < #count {
                let known = &mut self.checkpoints[level];
                known.catch_up(bytes, at);
                if known.at == at && !known.insert(state) && at > self.matched {
                    break;
                }
                (level, due) = (level + 1, due.saturating_mul(#growth));
            }
        };
        let on_match = code!([] if at > self.matched { self.matched = at; });
        let walk = self.table_walk(machine, memory.transitions, &on_match, &on_step);
        code! { [NO_MATCH, first, walk]
            #[cold]
            const fn careful_scan(
                &mut self, bytes: &[u8], mut at: usize, mut state: usize, partial: bool,
            ) -> (usize, usize) {
                let (mut best, mut end) = (#NO_MATCH, at);
                let (mut steps, mut level, mut due): (usize, usize, usize) = (0, 0, #first);
                #walk
                (best, end)
            }
        }
    }

    /// `insert` and `catch_up`, for a type with a set's fields and `NONE`.
    fn set_methods(
        &self,
        machine: &Machine,
        memory: &Memory,
        bit_of_state: &Name,
        state_of_bit: &Name,
    ) -> Code {
        let step = self.transition(machine, memory.transitions);
        code! { [self: read; bit_of_state, step, state_of_bit]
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
        }
    }
}
