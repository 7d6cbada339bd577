//! `longest`: the longest match from a position, in time that is linear over all calls.
//!
//! An ordinary scan does nothing towards that but note how far it read past its last match. Only
//! that stretch is scanned again with a `memo`.

use crate::automaton::{ByNeighbour, Delays, Machine, Outcome, StateId};
use crate::plan::scanner::{Scanner, Steps};
use crate::plan::transitions::Transitions;
use crate::render::kernel::direct::Exits;
use crate::render::kernel::step::{NEEDS_MORE, NO_MATCH, outcome_code};
use crate::render::{Code, INLINE, Module, Name, code};
use crate::support::CollectVec;

impl Module<'_> {
    /// `Failures`, with `NONE` and `longest(bytes, at, state, partial) -> (outcome code, end)`.
    pub(crate) fn longest(&self, plan: &Scanner) -> Name {
        self.failures(plan, false)
    }

    /// With `may_stop` it has a field `is_earliest`, which lets an ordinary scan stop at its first
    /// match.
    pub(super) fn failures(&self, plan: &Scanner, may_stop: bool) -> Name {
        let scan = code!([] self.scan(bytes, at, state, partial));
        let (fields, none, body) = match &plan.memo {
            None => {
                self.define_scan(plan, may_stop, &Code::default());
                (Code::default(), Code::default(), scan)
            }
            Some(memo) => {
                let (fields, none) = self.memoised_scan(&plan.machine, memo);
                if memo.is_constant {
                    (fields, none, code!([] self.memoised_scan(bytes, at, state, partial)))
                } else {
                    let note_overshoot = code! { [tolerated = memo.tolerated]
                        if at.wrapping_sub(end) > #tolerated { self.horizon = at; }
                    };
                    self.define_scan(plan, may_stop, &note_overshoot);
                    // The copy keeps the caller's own fields out of memory.
                    let body = code! { [self: cold_path; scan]
                        if at < self.horizon {
                            #cold_path();
                            let mut copy = *self;
                            let found = copy.memoised_scan(bytes, at, state, partial);
                            *self = copy;
                            return found;
                        }
                        #scan
                    };
                    (code!([fields] #fields horizon: usize), code!([none] #none horizon: 0), body)
                }
            }
        };
        let body = match &plan.machine.lookaround.delays {
            Some(delays) => self.step_back(delays, &body),
            None => body,
        };
        self.define("Failures", || {
            code! { [fields, none, INLINE, body, flag = may_stop.then_some("is_earliest: bool,"), unset = may_stop.then_some("is_earliest: false,")]
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                struct Failures { #flag #fields }
                impl Failures {
                    const NONE: Self = Self { #unset #none };
                    #INLINE
                    const fn longest(
                        &mut self, bytes: &[u8], at: usize, state: usize, partial: bool,
                    ) -> (usize, usize) { #body }
                }
            }
        })
    }

    /// Runs `scan`, and moves a match that had to wait for a lookahead back to its end.
    fn step_back(&self, delays: &Delays, scan: &Code) -> Code {
        self.add(&code! { [INLINE, scan]
            impl Failures {
                #INLINE
                const fn last_verdict(
                    &mut self, bytes: &[u8], at: usize, state: usize, partial: bool,
                ) -> (usize, usize) { #scan }
            }
        });
        self.without_delay(delays, &code!([] self.last_verdict(bytes, at, state, partial)))
    }

    /// `found` is an expression for an outcome code and the offset of its verdict in `bytes`.
    pub(super) fn without_delay(&self, delays: &Delays, found: &Code) -> Code {
        let endings = delays.endings.iter();
        let delay_of =
            self.table("delay_of", || endings.clone().map(|ending| ending.1).collect_vec());
        let meaning_of = self.table("meaning_of", || {
            endings.map(|ending| outcome_code(Some(ending.0))).collect_vec()
        });
        code! { [self: retreat; found, first = outcome_code(Some(delays.first)), meaning_of, delay_of]
            {
                let (outcome, end): (usize, usize) = #found;
                match outcome.checked_sub(#first) {
                    Some(ending) => (#meaning_of(ending), #retreat(bytes, end, #delay_of(ending))),
                    None => (outcome, end),
                }
            }
        }
    }

    /// Each sure match returns a constant, with nothing in between, so that the compiler can join
    /// it to the caller's `match`.
    fn define_scan(&self, plan: &Scanner, may_stop: bool, note_overshoot: &Code) {
        let is_earliest = may_stop.then_some("self.is_earliest");
        let exits = ScanExits { machine: &plan.machine, is_earliest, may_need_more: true };
        let walk = match &plan.steps {
            Steps::Direct(direct) => {
                let code = self.direct_code(direct, &exits);
                // Not every machine breaks out, and rustc would call the rest unreachable. The ends
                // share one test of `partial`, or each would be worked out before every scan.
                code! { [self: cold_path; code, NEEDS_MORE]
                    'stop: {
                        'end: { if false { break 'end; } #code }
                        #cold_path();
                        if partial { return (#NEEDS_MORE, at); }
                        break 'stop;
                    }
                }
            }
            Steps::Table(table) => self.table_walk(
                &plan.machine,
                *table,
                &exits.if_earliest(&code!([] break;)),
                &Code::default(),
            ),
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

    /// Steps through the table, keeping `best` and `end`. `on_match` and `on_step` run after those
    /// events.
    pub(super) fn table_walk(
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
            (0..machine.len()).map(|state| is_open(StateId::new(state)).into()).collect_vec()
        });

        code! { [self: read; is_open, NEEDS_MORE, verdict, NO_MATCH, on_match, step, on_step]
            loop {
                let (class, length) = #read(bytes, at);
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
}

/// The exits of a scan, which keeps `best` and `end` within a block `'stop`.
pub(super) struct ScanExits<'a> {
    pub(super) machine: &'a Machine,
    /// The condition on which the first match will do.
    pub(super) is_earliest: Option<&'a str>,
    /// Whether more input may follow, so that the end of this leaves by a block `'end`.
    pub(super) may_need_more: bool,
}

impl ScanExits<'_> {
    fn if_earliest(&self, leave: &Code) -> Code {
        self.is_earliest.map_or_else(Code::default, |test| code!([test, leave] if #test { #leave }))
    }
}

impl Exits for ScanExits<'_> {
    fn enter(&self, state: StateId) -> Code {
        match self.machine.verdict(state) {
            ByNeighbour::Same(outcome @ Some(_)) => self.if_earliest(&self.stop(*outcome)),
            _ => Code::default(),
        }
    }

    fn stop(&self, outcome: Option<Outcome>) -> Code {
        let code = outcome_code(outcome);
        if outcome.is_some() { code!([code] return (#code, at);) } else { code!([] break 'stop;) }
    }

    fn end(&self, state: StateId) -> Code {
        if !self.may_need_more {
            return self.terminal(state);
        }
        let record = self.machine.verdict(state).get(None).map(|outcome| self.record(outcome));
        code!([record] #record break 'end;)
    }

    fn terminal(&self, state: StateId) -> Code {
        self.stop(self.machine.verdict(state).get(None))
    }

    fn record(&self, outcome: Outcome) -> Code {
        let code = outcome_code(Some(outcome));
        code!([code, leave = self.if_earliest(&self.stop(Some(outcome)))] (best, end) = (#code, at); #leave)
    }
}
