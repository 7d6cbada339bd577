//! The engine that runs a DFA from each possible start.

use super::longest::ScanExits;
use super::stages::EngineCode;
use crate::plan::scanner::{Scanner, Steps};
use crate::plan::search::{FAILURE_FEE, Scans, Search};
use crate::plan::starts::Skips;
use crate::plan::transitions::Transitions;
use crate::render::kernel::step::NO_MATCH;
use crate::render::{Code, INLINE, Module, Name, code};

impl Module<'_> {
    /// `debt` is as for any quick stage.
    pub(super) fn scans(
        &self,
        Scans { scanner, skips: Skips { before_start, after_failure, within_line } }: &Scans,
        plan: &Search,
        debt: Option<Code>,
    ) -> EngineCode {
        let machine = &scanner.machine;
        if let Steps::Table(Transitions::Edges) = scanner.steps {
            return EngineCode::stateless(
                code!([edges = self.edges(machine)] #edges.find(bytes, at, until)),
            );
        }
        let start = self.start_state(machine, "0", &|| self.look_behind(machine, None));
        let mut engine = EngineCode::default();
        let scan = if scanner.memo.is_none() {
            let scan = code!([scan = self.scan(scanner), start] #scan::<EARLIEST>(bytes, at, #start, &mut reached));
            machine
                .lookaround
                .delays
                .as_ref()
                .map_or(scan.clone(), |delays| self.without_delay(delays, &scan))
        } else {
            let failures = self.failures(scanner, true);
            engine.keep(
                "failures",
                &code!([failures] #failures),
                &code!([failures] #failures::NONE),
            );
            let has_horizon = scanner.memo.as_ref().is_some_and(|memo| !memo.is_constant);
            code! { [start, reached = if has_horizon { "self.failures.horizon" } else { "found.1" }] {
                self.failures.is_earliest = EARLIEST;
                let found = self.failures.longest(bytes, at, #start, false);
                reached += #reached;
                let _ = reached;
                found
            } }
        };
        let charge = debt.map(|debt| {
            code! { [debt, NO_MATCH, FAILURE_FEE]
                let (debt, slowness): (&mut usize, u32) = #debt;
                let waste = reached.saturating_sub(end) + if outcome == #NO_MATCH { #FAILURE_FEE } else { 0 };
                *debt = (if *debt > at { *debt } else { at }).saturating_add(waste >> slowness);
            }
        });
        let mut onward = code!([self: width] at + #width(bytes[at]));
        if let Some(within_line) = within_line {
            onward = code!([end = self.run_end(within_line, "at")] #end + 1);
        } else if let Some(after_failure) = after_failure {
            let (test, run) =
                (self.test(after_failure.set, "bytes[at]"), self.run_end(after_failure, "at + 1"));
            onward = code!([test, run, onward] if #test { #run } else { #onward });
        }
        // Behind a prefilter the next start is near, so a tuned run would not earn its code.
        let before_start = before_start.as_ref().map(|before_start| match plan.prefilters[..] {
            [_, ..] => code! { [self: next_start; test = self.test(before_start.set, "bytes[at]")]
                while at < until && at < bytes.len() && #test { at += 1; }
                if at >= until { at = #next_start(bytes, at); continue; }
            },
            [] => self.skip_run(before_start),
        });
        engine.find = code! { [before_start, scan, charge, NO_MATCH, onward]
            #before_start
            let mut reached: usize = 0;
            let (outcome, end) = #scan;
            #charge
            if outcome != #NO_MATCH {
                (at, Some(end))
            } else {
                (if at < bytes.len() { #onward } else { usize::MAX }, None)
            }
        };
        engine
    }

    /// `fn::<EARLIEST>(bytes, at, state, reached) -> (outcome code, end)`. If it reads past that
    /// end, `reached` says how far.
    fn scan(&self, Scanner { machine, steps, .. }: &Scanner) -> Name {
        let walk = match steps {
            Steps::Direct(direct) => {
                let exits =
                    ScanExits { machine, is_earliest: Some("EARLIEST"), may_need_more: false };
                code!([code = self.direct_code(direct, &exits)] 'stop: { if false { break 'stop; } #code })
            }
            Steps::Table(table) => {
                code! { [self: read; verdict = self.verdict_of(machine), NO_MATCH, step = self.transition(machine, *table)]
                    while state != 0 {
                        let (class, width) = #read(bytes, at);
                        let outcome = #verdict(state, class);
                        if outcome != #NO_MATCH {
                            (best, end) = (outcome, at);
                        }
                        if width == 0 || (EARLIEST && best != #NO_MATCH) {
                            break;
                        }
                        (state, at) = (#step(state, class), at + width);
                    }
                }
            }
        };
        self.define("scan", || {
            code! { [INLINE, NO_MATCH, walk]
                #INLINE
                const fn scan<const EARLIEST: bool>(bytes: &[u8], mut at: usize, mut state: usize, reached: &mut usize) -> (usize, usize) {
                    let (mut best, mut end) = (#NO_MATCH, at);
                    #walk
                    *reached = at;
                    (best, end)
                }
            }
        })
    }
}
