//! The module behind `find`: a prefilter, the test for any match, and the search for the next one.

use super::nfa::{nfa_occurs, nfa_search};
use super::passes::{self, Watch};
use super::validator::{self, Function};
use crate::plan::occurrence::Occurrence;
use crate::plan::prefilter::Survey;
use crate::plan::runs::Reach;
use crate::plan::search::{FAILURE_FEE, Finder, PASS_BYTES, Pass, Scans, Search, TOLERATED_DEBT};
use crate::render::kernel::step::NO_MATCH;
use crate::render::{Code, INLINE, Module, Name, Path, code};

pub(crate) struct Searcher {
    pub(crate) module: Code,
    /// `fn(&[u8]) -> bool`
    pub(crate) is_match: Path,
    /// A type with `new(at)` and `next(&mut self, bytes) -> Option<Range<usize>>`, if the plan has
    /// a search.
    pub(crate) search: Option<Path>,
}

pub(crate) fn searcher(plan: &Finder) -> Searcher {
    let module = Module::new("search", plan.classifier(), Reach::Far);
    let is_match = module.is_match(plan);
    let search = plan.search.as_ref().map(|search| module.search(search, &plan.survey, &is_match));
    Searcher {
        is_match: module.path(is_match),
        search: search.map(|name| module.path(name)),
        module: module.finish(),
    }
}

/// The fields of `Search` that one stage needs, their first values, and its statements.
#[derive(Default)]
struct Stage {
    fields: Code,
    values: Code,
    code: Code,
}

impl Module<'_> {
    fn is_match(&self, Finder { occurrence, survey, .. }: &Finder) -> Name {
        let body = match occurrence {
            Occurrence::Absence(whole) => {
                let Function { module, matches } = validator::function("absent", whole);
                self.add(&module);
                code!([matches] !#matches(bytes))
            }
            Occurrence::Watcher(plan) => {
                self.watching(&passes::watcher(plan), survey, plan.is_prefiltered)
            }
            Occurrence::Nfa { nfa, is_prefiltered } => {
                self.watching(&nfa_occurs(nfa), survey, *is_prefiltered)
            }
        };
        self.define(
            "is_match",
            || code!([body] #[inline] pub(super) const fn is_match(bytes: &[u8]) -> bool { #body }),
        )
    }

    fn watching(
        &self,
        Watch { module, watch }: &Watch,
        survey: &Survey,
        is_prefiltered: bool,
    ) -> Code {
        self.add(module);
        let Some(filter) = survey.prefilter.as_ref().filter(|_| is_prefiltered) else {
            let until = if survey.is_rooted { "1" } else { "usize::MAX" };
            return code!([watch, until] #watch(bytes, 0, #until).is_none());
        };
        let last = if survey.is_rooted { "0" } else { "bytes.len()" };
        code! { [skipper = self.skipper(filter, survey.is_rooted), last, watch]
            let (mut at, mut skipper) = (0, #skipper::NEW);
            while at <= #last {
                at = skipper.skip(bytes, at);
                if at <= #last {
                    let Some(idle) = #watch(bytes, at, skipper.unseen) else { return true };
                    at = idle;
                }
            }
            false
        }
    }

    /// Each stage may move `at` on, or set `end`. Past the last possible start the search is over.
    fn search(&self, plan: &Search, survey: &Survey, is_match: &Name) -> Name {
        let last = if survey.is_rooted { "0" } else { "bytes.len()" };
        let mut stages = Vec::new();
        let mut until = code!([until = if survey.is_rooted { "1" } else { "usize::MAX" }] #until);
        if let Some(filter) = survey.prefilter.as_ref().filter(|_| plan.is_prefiltered) {
            let skipper = self.skipper(filter, survey.is_rooted);
            let code = code! { [last]
                if at >= self.skipper.unseen {
                    at = self.skipper.skip(bytes, at);
                    if at > #last {
                        break;
                    }
                }
            };
            stages.push(Stage {
                fields: code!([skipper] skipper: #skipper,),
                values: code!([skipper] skipper: #skipper::NEW,),
                code,
            });
            until = code!([] self.skipper.unseen);
        }
        let pass = plan.pass.as_ref().map(|pass| match pass {
            Pass::TwoWay(two_way) => passes::two_way(two_way),
            Pass::Nfa(nfa) => nfa_search(nfa, survey.max_length),
        });
        stages.extend(
            pass.map(|pass| self.pass_stage(&pass, plan.scans.is_none().then_some(&until))),
        );
        stages.extend(plan.scans.as_ref().map(|scans| self.scan_stage(scans, plan.pass.as_ref())));
        if survey.spans_text {
            let code = code! { [is_match, report = report()]
                let end = bytes.len();
                if #is_match(bytes) { #report }
                at += 1;
            };
            stages.push(Stage { code, ..Stage::default() });
        }
        let all = |part: fn(&Stage) -> &Code| Code::list(stages.iter().map(part), "");
        let (fields, values, code) =
            (all(|stage| &stage.fields), all(|stage| &stage.values), all(|stage| &stage.code));
        self.define("Search", || {
            code! { [fields, values, INLINE, last, code]
                #[derive(::core::clone::Clone)]
                pub(super) struct Search {
                    at: usize,
                    /// An empty match does not count where another match has just ended.
                    has_matched: bool,
                    #fields
                }
                impl Search {
                    #[inline]
                    pub(super) const fn new(at: usize) -> Self {
                        Self { at, has_matched: false, #values }
                    }
                    #INLINE
                    pub(super) const fn next(
                        &mut self, bytes: &[u8],
                    ) -> Option<::core::ops::Range<usize>> {
                        let mut at = self.at;
                        while at <= #last {
                            #code
                        }
                        self.at = usize::MAX;
                        None
                    }
                }
            }
        })
    }

    /// A pass that is the only engine runs until `alone_until`. Behind scans it runs once what they
    /// have read in vain, at its own pace, has carried `debt` well past `at`.
    fn pass_stage(
        &self,
        passes::Pass { module, pass }: &passes::Pass,
        alone_until: Option<&Code>,
    ) -> Stage {
        self.add(module);
        let until = alone_until
            .cloned()
            .unwrap_or_else(|| code!([PASS_BYTES] self.debt.saturating_add(#PASS_BYTES)));
        let run = code! { [self: next_start; until, report = report()]
            let (start, end) = self.pass.find(bytes, at, #until);
            at = start;
            let Some(end) = end else { continue };
            #report
            at = #next_start(bytes, at + 1);
            continue;
        };
        let (fields, values) = (code!([pass] pass: #pass,), code!([pass] pass: #pass::new(),));
        if alone_until.is_some() {
            return Stage { fields, values, code: run };
        }
        let code = code!([TOLERATED_DEBT, run] if self.debt > at + #TOLERATED_DEBT { #run });
        Stage {
            fields: code!([fields] #fields debt: usize,),
            values: code!([values] #values debt: 0,),
            code,
        }
    }

    fn scan_stage(&self, Scans { scanner, idle, doomed }: &Scans, pass: Option<&Pass>) -> Stage {
        let failures = self.longest(scanner);
        let start =
            self.start_state(&scanner.machine, "0", &|| self.look_behind(&scanner.machine, None));
        let idle = (!idle.is_empty()).then(|| self.skip_run(*idle));
        let charge = pass.map(|pass| {
            code! { [NO_MATCH, FAILURE_FEE, slowness = pass.slowness()]
                let fee = if outcome == #NO_MATCH { #FAILURE_FEE } else { 0 };
                let charge = (fee + ::core::mem::replace(&mut self.failures.wasted, 0)) / #slowness;
                self.debt = (if self.debt > at { self.debt } else { at }).saturating_add(charge);
            }
        });
        let mut onward = code!([self: width] at + #width(bytes[at]));
        if !doomed.is_empty() {
            let (test, run) = (self.test(*doomed, "bytes[at]"), self.run(*doomed));
            onward = code! { [NO_MATCH, test, run, onward]
                if outcome == #NO_MATCH && #test { #run(bytes, at + 1) } else { #onward }
            };
        }
        let code = code! { [idle, start, charge, NO_MATCH, report = report(), onward]
            #idle
            let (outcome, end) = self.failures.longest(bytes, at, #start, false);
            #charge
            if outcome != #NO_MATCH {
                #report
            }
            if at >= bytes.len() {
                break;
            }
            at = #onward;
        };
        Stage {
            fields: code!([failures] failures: #failures,),
            values: code!([failures] failures: #failures::NONE,),
            code,
        }
    }
}

fn report() -> Code {
    code! { []
        if end > self.at || !self.has_matched {
            (self.at, self.has_matched) = (end, true);
            return Some(at..end);
        }
    }
}
