//! `memoised_scan`: a scan that stops where it is known to fail.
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
//!
//! Scans inside a bounded repeat never meet, since each has its own count. They share the run of
//! characters that is counted instead, in a window that slides forward.

use crate::automaton::Machine;
use crate::plan::memo::{Checkpoints, Memo};
use crate::render::kernel::step::NO_MATCH;
use crate::render::{Code, Module, Name, code};
use crate::support::{CollectVec, PushAll};

impl Module<'_> {
    /// Adds the method to `Failures`. Returns the fields that it needs, and their first values.
    pub(super) fn memoised_scan(&self, machine: &Machine, memo: &Memo) -> (Code, Code) {
        let (jump, count) = (self.jump(machine, memo), memo.counters.len());
        let (windows, no_windows) = (count > 0)
            .then(|| {
                (
                    code!([count] windows: [Window; #count],),
                    code!([count] windows: [Window::EMPTY; #count],),
                )
            })
            .unzip();
        let (fields, none) = self.failing_sets(machine, memo, &jump);
        (code!([fields, windows] #fields #windows), code!([none, no_windows] #none #no_windows))
    }

    fn failing_sets(&self, machine: &Machine, memo: &Memo, jump: &Code) -> (Code, Code) {
        if memo.unbounded.is_empty() {
            let on_step = code!([jump] let (mut steps, due) = (0, usize::MAX); #jump);
            let walk = self.table_walk(machine, memo.transitions, &Code::default(), &on_step);
            self.add(&code!([scan = scan(&walk)] impl Failures { #scan }));
            return Default::default();
        }
        let words = memo.unbounded.len().div_ceil(32);
        let fields = code!([words] states: [u32; #words], at: usize,);
        let none = code!([words] states: [0; #words], at: 0,);
        let mut bits = vec![0; machine.len()];
        for (bit, state) in memo.unbounded.iter().enumerate() {
            bits[state.index()] = bit + 1;
        }
        let bit_of_state = self.table("bit_of_state", || bits);
        let state_of_bit = self.table("state_of_bit", || {
            memo.unbounded.iter().map(|state| state.index()).collect_vec()
        });
        let methods = || self.set_methods(machine, memo, &bit_of_state, &state_of_bit);
        let Some(checkpoints) = memo.checkpoints else {
            let scan = self.scan_beside_a_set(machine, memo);
            self.add(&code!([methods = methods(), scan] impl Failures { #methods #scan }));
            return (fields, none);
        };
        let scan = self.scan_by_checkpoints(machine, memo, checkpoints, jump);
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
    fn scan_beside_a_set(&self, machine: &Machine, memo: &Memo) -> Code {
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
        let walk = self.table_walk(machine, memo.transitions, &on_match, &on_step);
        scan(&code!([walk] let (mut known, mut unsaved) = (*self, true); #walk))
    }

    /// A scan leaves its state at each checkpoint before it knows whether it will fail. So the sets
    /// are believed only beyond `matched`, the furthest match of any of those scans.
    fn scan_by_checkpoints(
        &self,
        machine: &Machine,
        memo: &Memo,
        checkpoints: Checkpoints,
        jump: &Code,
    ) -> Code {
        let Checkpoints { first, growth, count } = checkpoints;
        let on_step = code! { [count, growth, jump]
            steps += 1;
            if steps == due && level < #count {
                let known = &mut self.checkpoints[level];
                known.catch_up(bytes, at);
                if known.at == at && !known.insert(state) && at > self.matched {
                    break;
                }
                (level, due) = (level + 1, due.saturating_mul(#growth));
            }
            #jump
        };
        let on_match = code!([] if at > self.matched { self.matched = at; });
        let walk = self.table_walk(machine, memo.transitions, &on_match, &on_step);
        scan(&code! { [first, walk]
            let (mut steps, mut level, mut due): (usize, usize, usize) = (0, 0, #first);
            #walk
        })
    }

    /// Statements that move `state` along its counter, if it is in one, and add to `steps`.
    /// They stop short of the step that is `due`.
    fn jump(&self, machine: &Machine, memo: &Memo) -> Code {
        if memo.counters.is_empty() {
            return Code::default();
        }
        let (mut indices, mut states, mut arms) =
            (vec![0; machine.len()], vec![0], Code::default());
        for (number, counter) in memo.counters.iter().enumerate() {
            let (first, last) = (states.len(), states.len() + counter.len() - 1);
            states.push_all(counter.iter().map(|state| state.index()));
            (first..last).for_each(|index| indices[states[index]] = index);
            arms.push(
                &code! { [first, last, number, head = states[first], second = states[first + 1]]
                    #first..#last => (#number, #last, #head, #second),
                },
            );
        }
        let window = self.define("Window", || {
            code! { [self: read; step = self.transition(machine, memo.transitions)]
                /// From `start` to `end` there are `count` characters, and a counter counts each.
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                struct Window { start: usize, end: usize, count: usize }
                impl Window {
                    const EMPTY: Self = Self { start: 0, end: 0, count: 0 };
                    /// Starts at `at`, and grows to `most` characters that lead along `edge`.
                    const fn slide(
                        &mut self, bytes: &[u8], at: usize, most: usize, edge: (usize, usize),
                    ) {
                        if at < self.start || at > self.end {
                            *self = Self { start: at, end: at, count: 0 };
                        }
                        while self.start < at {
                            self.start += #read(bytes, self.start).1;
                            self.count -= 1;
                        }
                        while self.count < most && self.end < bytes.len() {
                            let (class, length) = #read(bytes, self.end);
                            if #step(edge.0, class) != edge.1 {
                                break;
                            }
                            (self.end, self.count) = (self.end + length, self.count + 1);
                        }
                    }
                }
            }
        });
        code! { [arms, window, index_of = self.table("counter_index", || indices),
             state_at = self.table("counter_state", || states)]
            let index = #index_of(state);
            let (number, last, head, second) = match index { #arms _ => continue };
            let (left, room) = (last - index, due.saturating_sub(steps + 1));
            let most = if left < room { left } else { room };
            let window: &mut #window = &mut self.windows[number];
            window.slide(bytes, at, most, (head, second));
            if window.count <= most {
                (state, at) = (#state_at(index + window.count), window.end);
                steps += window.count;
            }
        }
    }

    /// `insert` and `catch_up`, for a type with a set's fields and `NONE`.
    fn set_methods(
        &self,
        machine: &Machine,
        memo: &Memo,
        bit_of_state: &Name,
        state_of_bit: &Name,
    ) -> Code {
        let step = self.transition(machine, memo.transitions);
        code! { [self: read; bit_of_state, step, state_of_bit]
            /// Returns whether the state is new. One that cannot go on for ever always is.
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

/// The method, around a `walk` that keeps `best` and `end`.
fn scan(walk: &Code) -> Code {
    code! { [NO_MATCH, walk]
        #[cold]
        const fn memoised_scan(
            &mut self, bytes: &[u8], mut at: usize, mut state: usize, partial: bool,
        ) -> (usize, usize) {
            let (mut best, mut end) = (#NO_MATCH, at);
            #walk
            (best, end)
        }
    }
}
