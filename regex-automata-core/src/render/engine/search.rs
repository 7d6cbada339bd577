//! The module behind `is_match` and `find`: one loop that asks the prefilter, and then an engine.

use super::prefilter::Sequel;
use super::validator;
use crate::plan::backtracker::Backtracker;
use crate::plan::nfa::Nfa;
use crate::plan::search::{
    FALLBACK_BYTES, LONG_TEXT, Question, Search, Strategy, TOLERATED_DEBT,
};
use crate::render::{Code, Helper, INLINE, Module, Name, Path, Scope, code};
use std::rc::Rc;

/// The interface that every strategy meets.
#[derive(Default)]
pub(super) struct Engine {
    /// What it keeps from one match to the next: fields of the search, and their first values.
    pub(super) fields: Code,
    pub(super) values: Code,
    /// An expression of `self`, `bytes`, `at`, `until` and the constant `EARLIEST`. `at` never goes down.
    ///
    /// - `(start, Some(end))` is the leftmost match from `at` on. With `EARLIEST` it says only that
    ///   there is a match.
    /// - `(next, None)` says that no match starts before `next`. That is past `at`, unless the engine has
    ///   handed over to another. It may stop so at any time, and should once it is past `until` with no
    ///   match under way.
    pub(super) find: Code,
}

impl Engine {
    pub(super) fn stateless(find: Code) -> Self {
        Self { find, ..Self::default() }
    }
}

pub(crate) struct Searcher {
    /// A type with `new(at)` and `next::<EARLIEST>(&mut self, bytes) -> Option<Range<usize>>`. `at` must
    /// not split a character. `once` is `next` behind a call: where a function makes many searches, a copy of
    /// each in it would double its build time.
    pub(crate) search: Path,
    /// The constants of its NFAs and its backtracker, which the pass for groups may run too.
    pub(super) nfas: Vec<(Rc<Nfa>, Path)>,
    pub(super) backtracker: Option<Path>,
}

pub(crate) fn searcher(scope: &Scope, plan: &Search) -> Searcher {
    let module = Module::new(scope, "search", &plan.classifier);
    let mut nfas = Vec::new();
    let mut engine = module.engine(&plan.strategy, plan, &mut nfas);
    let facts = &plan.facts;
    let mut until =
        code!([until = if facts.is_anchored_at_start { "1" } else { "usize::MAX" }] #until);
    let mut front = Code::default();
    let mut prelude = Code::default();
    match &plan.prefilters[..] {
        [] => {}
        [filter] if facts.is_anchored_at_start || facts.is_anchored_at_end => {
            front = module.rule_out(filter, facts.is_anchored_at_start)
        }
        prefilters => {
            let turns = module.turns(prefilters);
            engine.fields.push(&code!([turns] turns: #turns,));
            engine.values.push(&code!([turns] turns: #turns::SHORT,));
            if prefilters.len() > 1 {
                prelude = code!([LONG_TEXT, turns] if at == 0 && bytes.len() >= #LONG_TEXT { self.turns = #turns::LONG; });
            }
            until = code!([] self.turns.until);
            front = code! { [module: next_start; skip = module.skip(prefilters, "self.turns", &Sequel::None(&code!([] break;)))]
                if at >= self.turns.until {
                    #skip
                    at = #next_start(bytes, start);
                    if at > last { break; }
                }
            };
        }
    }
    let mut find = engine.find;
    if let Some(strategy) = &plan.fallback {
        // It runs once what scans have read in vain, at its own pace, has carried `debt` well past `at`.
        let fallback = module.engine(strategy, plan, &mut nfas);
        engine.fields.push(&code!([fields = fallback.fields] #fields debt: usize,));
        engine.values.push(&code!([values = fallback.values] #values debt: 0,));
        let is_ready =
            matches!(strategy, Strategy::EarliestEnd(_)).then_some("&& at >= self.unproven");
        find = code! { [TOLERATED_DEBT, is_ready, FALLBACK_BYTES, fallback = fallback.find, find]
            if self.debt > at + #TOLERATED_DEBT #is_ready {
                let until = if until.saturating_sub(#FALLBACK_BYTES) > self.debt { self.debt + #FALLBACK_BYTES } else { until };
                let _ = until;
                #fallback
            } else { #find }
        };
    }
    let find = code!([until, find] { let until: usize = #until; let _ = until; #find });
    let mut report = code!([] self.at = end; return Some(at..end););
    if facts.min_length == 0 {
        // An empty match does not count where another match has just ended.
        engine.fields.push(&code!([] has_matched: bool,));
        engine.values.push(&code!([] has_matched: false,));
        report = code! { [module: next_start; report]
            if end > self.at || !self.has_matched { self.has_matched = true; #report }
            at = #next_start(bytes, at + 1);
        };
    }
    let too_long =
        facts.max_length.filter(|_| facts.is_anchored_at_start && facts.is_anchored_at_end);
    let too_long = too_long.map(|most| code!([most] if bytes.len() > #most { return None; }));
    let last = facts.is_anchored_at_start.then_some("let last = last & 0;");
    let search = module.define("Search", || {
        code! { [fields = engine.fields, values = engine.values, INLINE,  min_length = facts.min_length, too_long, prelude, last, front, find, report,
            once = if scope.target.is_small { "#[inline]" } else { "#[inline(never)]" }]
            pub struct Search { at: usize, #fields }

            impl ::core::clone::Clone for Search {
                #[inline]
                fn clone(&self) -> Self { Self { ..*self } }
            }

            impl Search {
                #[inline]
                pub const fn new(at: usize) -> Self { Self { at, #values } }

                #INLINE
                pub const fn next<const EARLIEST: bool>(&mut self, bytes: &[u8]) -> Option<::core::ops::Range<usize>> {
                    let Some(last) = bytes.len().checked_sub(#min_length) else { return None };
                    let mut at: usize = self.at;
                    #too_long
                    #prelude
                    #last
                    while at <= last {
                        #front
                        let (start, end) = #find;
                        at = start;
                        let Some(end) = end else { continue };
                        #report
                    }
                    self.at = usize::MAX;
                    None
                }

                #once
                pub const fn once<const EARLIEST: bool>(&mut self, bytes: &[u8]) -> Option<::core::ops::Range<usize>> {
                    self.next::<EARLIEST>(bytes)
                }
            }
        }
    });
    let nfas = nfas.into_iter().map(|(nfa, name)| (nfa, module.path(name))).collect();
    let backtracker = match &plan.strategy {
        Strategy::Backtracking(backtracker) => Some(module.path(module.backtracker(backtracker))),
        _ => None,
    };
    Searcher { search: module.path(search), nfas, backtracker }
}

impl Module<'_> {
    fn engine(
        &self,
        strategy: &Strategy,
        plan: &Search,
        nfas: &mut Vec<(Rc<Nfa>, Name)>,
    ) -> Engine {
        let to_the_end = |automaton: Name| {
            Engine::stateless(code! { [automaton]
                match #automaton.match_start::<EARLIEST>(bytes, at, bytes.len()) {
                    usize::MAX => (usize::MAX, None),
                    start => (start, Some(bytes.len())),
                }
            })
        };
        let mut searcher = |nfa: &Rc<Nfa>, longest| {
            nfas.push((nfa.clone(), self.searcher(nfas.len(), nfa, longest)));
            nfas[nfas.len() - 1].1.clone()
        };
        match strategy {
            Strategy::Scans(scans) => self.scans(scans, plan),
            Strategy::Forward { forward, reverse } => {
                self.scope.helper(Helper::Forward, "");
                let find = code!([forward = self.dfa("FORWARD", forward)] #forward.match_end::<EARLIEST>(bytes, at, until));
                let Some(reverse) = reverse else { return Engine::stateless(find) };
                self.scope.helper(Helper::Reverse, "");
                Engine::stateless(code! { [find, reverse = self.dfa("REVERSE", reverse)]
                    match #find {
                        (_, Some(end)) if !EARLIEST => (#reverse.match_start::<false>(bytes, at, end), Some(end)),
                        found => found,
                    }
                })
            }
            Strategy::EarliestEnd(forward) => {
                self.scope.helper(Helper::Forward, "");
                let find = code! { [forward = self.dfa("FORWARD", forward)]
                    match #forward.match_end::<true>(bytes, at, until) {
                        (_, Some(end)) if !EARLIEST => { self.unproven = end + 1; (at, None) }
                        found => found,
                    }
                };
                Engine { fields: code!([] unproven: usize,), values: code!([] unproven: 0,), find }
            }
            Strategy::Reverse(reverse) => {
                self.scope.helper(Helper::Reverse, "");
                to_the_end(self.dfa("REVERSE", reverse))
            }
            Strategy::ReverseNfa(nfa) => {
                self.scope.helper(Helper::NfaReverse, "");
                to_the_end(searcher(nfa, None))
            }
            Strategy::Absence(whole) => {
                Engine::stateless(code! { [is_absent = validator::matches(self.scope, whole)]
                    if #is_absent(bytes) { (usize::MAX, None) } else { (at, Some(at)) }
                })
            }
            Strategy::Backtracking(backtracker) => Engine::stateless(
                code! { [name = self.backtracker(backtracker), TOLERATED_DEBT, slowness = backtracker.slowness]
                    #name.find(bytes, (at, until, if EARLIEST { shared::ANY_END } else { shared::BEST_END }), &mut [], (&mut self.debt, #TOLERATED_DEBT, #slowness))
                },
            ),
            Strategy::Nfa(nfa) => {
                let name = searcher(nfa, plan.facts.max_length);
                let mut bounds = (plan.question == Question::Bounds)
                    .then(|| self.nfa_bounds(nfa, &name, Some("memory")));
                if let (Some(bounds), Strategy::Backtracking(backtracker)) =
                    (&mut bounds, &plan.strategy)
                {
                    self.backtrack_before(bounds, backtracker);
                }
                by_first_end(&self.first_end(&name), bounds)
            }
            Strategy::Branches(all) => {
                let names: Vec<_> =
                    all.nfas.iter().map(|(nfa, longest)| searcher(nfa, *longest)).collect();
                self.leftmost_branch(all, &names, plan.question)
            }
        }
    }

    /// The NFA's own copy of the loop to the earliest end, unless the code is to be small.
    fn first_end(&self, name: &Name) -> Name {
        if self.scope.target.is_small {
            return name.method("shared_first_end");
        }
        self.define("first_end", || {
            code! { [name]
                #[inline(never)]
                const fn first_end(bytes: &[u8], at: usize, until: usize) -> (usize, Option<usize>) {
                    #name.first_end(bytes, at, until)
                }
            }
        })
    }

    /// An expression for the match, once `first_end` has given `idle` and `end`. `field` names the place
    /// for what serves later matches. With none, that is thrown away each time.
    pub(super) fn nfa_bounds(&self, nfa: &Nfa, name: &Name, field: Option<&str>) -> Engine {
        self.scope.helper(Helper::NfaFind, "");
        let (words, window, steps) = (nfa.words(), nfa.window(), nfa.step_room());
        let Some(field) = field else {
            return Engine::stateless(
                code!([name, window, steps] #name.find_once::<#window, #steps>(bytes, idle, end)),
            );
        };
        Engine {
            fields: code!([field, words, window] #field: Option<shared::Reachability<#words, #window>>,),
            values: code!([field] #field: None,),
            find: code!([name, window, steps, field] #name.find::<#window, #steps>(&mut self.#field, bytes, idle, end)),
        }
    }

    /// A match is known to be there, so the backtracker gets a second try, at the pace of `bounds`.
    fn backtrack_before(&self, bounds: &mut Engine, backtracker: &Backtracker) {
        bounds.fields.push(&code!([] match_debt: usize,));
        bounds.values.push(&code!([] match_debt: 0,));
        bounds.find = code! { [name = self.backtracker(backtracker), TOLERATED_DEBT, slowness = backtracker.slowness_of_bounds, find = bounds.find]
            match if self.match_debt > idle + #TOLERATED_DEBT { (idle, None) } else {
                #name.find(bytes, (idle, usize::MAX, shared::BEST_END), &mut [], (&mut self.match_debt, #TOLERATED_DEBT, #slowness))
            } {
                (idle, None) => #find,
                found => found,
            }
        };
    }
}

/// The engine that finds the earliest end, and then the match by `bounds`, if that is asked for.
pub(super) fn by_first_end(first_end: &Name, bounds: Option<Engine>) -> Engine {
    let first_end = code!([first_end] #first_end(bytes, at, until));
    let Some(bounds) = bounds else { return Engine::stateless(first_end) };
    let find = code! { [first_end, find = bounds.find]
        match #first_end {
            (idle, Some(end)) if !EARLIEST => #find,
            found => found,
        }
    };
    Engine { find, ..bounds }
}
