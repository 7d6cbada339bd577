//! The module behind `is_match` and `find`: one loop that asks the prefilter, and then an engine.

use super::prefilter::InputEnd;
use crate::plan::nfa::Nfa;
use crate::plan::search::{LONG_TEXT, Quick, Search};
use crate::render::{Code, INLINE, Module, Path, Scope, code};
use crate::support::CollectVec;
use std::rc::Rc;

pub(crate) struct SearchPaths {
    /// A type with these functions. `at` must not split a character.
    /// - `new(at)`
    /// - `next::<EARLIEST>(&mut self, bytes) -> Option<Range<usize>>`, which is inlined.
    /// - `once`, which is `next` behind a call. Inlined searches would double a build's time.
    /// - `first::<EARLIEST>(at, bytes)`, which is `once` for a new search.
    pub(crate) search: Path,
    /// The constants of its NFAs and its backtracker, which the pass for groups may run too.
    pub(super) nfas: Vec<(Rc<Nfa>, Path)>,
    pub(super) backtracker: Option<Path>,
}

pub(crate) fn searcher(scope: &Scope, plan: &Search) -> SearchPaths {
    let module = Module::new(scope, "search", &plan.classifier);
    let mut nfas = Vec::new();
    let mut engine = module.stages(plan, &mut nfas);
    let facts = &plan.facts;
    let mut until =
        code!([until = if facts.is_anchored_at_start { "1" } else { "usize::MAX" }] #until);
    let mut front = Code::default();
    let mut prelude = Code::default();
    match &plan.prefilters[..] {
        [] => {}
        [filter] if facts.is_anchored_at_start || facts.is_anchored_at_end => {
            prelude = module.rule_out(filter, facts.is_anchored_at_start)
        }
        prefilters => {
            let [kind, short, long] = module.selector(prefilters);
            engine.keep("selector", &kind, &short);
            if prefilters.len() > 1 {
                prelude = code!([LONG_TEXT, long] if at == 0 && bytes.len() >= #LONG_TEXT { self.selector = #long; });
            }
            until = code!([] self.selector.until);
            front = code! { [module: next_start; skip = module.skip(prefilters, "self.selector", &InputEnd::Final(&code!([] break;)))]
                if at >= self.selector.until {
                    #skip
                    at = #next_start(bytes, start);
                    if at > last { break; }
                }
            };
        }
    }
    let find =
        code!([until, find = engine.find] { let until: usize = #until; let _ = until; #find });
    let mut report = code!([] self.at = end; return Some(at..end););
    if facts.min_length == 0 {
        // An empty match does not count where another match has just ended.
        engine.keep("has_matched", &code!([] bool), &code!([] false));
        report = code! { [module: next_start; report]
            if end > self.at || !self.has_matched { self.has_matched = true; #report }
            at = #next_start(bytes, at + 1);
        };
    }
    let too_long = facts.max_length.filter(|_| facts.is_anchored_at_end).map(|most| {
        match facts.is_anchored_at_start {
            true => code!([most] if bytes.len() > #most { return None; }),
            false => code! { [module: next_start; most]
                if bytes.len().saturating_sub(at) > #most { at = #next_start(bytes, bytes.len() - #most); }
            },
        }
    });
    let last = facts.is_anchored_at_start.then_some("let last = last & 0;");
    let search = module.define("Search", || {
        code! { [fields = engine.fields, values = engine.values, INLINE, min_length = facts.min_length, too_long, prelude, last, front, find, report,
            once = if scope.target.is_small { "#[inline]" } else { "#[inline(never)]" }]
            pub struct Search { at: usize, #fields }

            impl ::core::clone::Clone for Search {
                #[inline]
                fn clone(&self) -> Self { Self { ..*self } }
            }

            impl Search {
                // Otherwise a debug build would start a unit of code generation for this alone.
                #[inline(always)]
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

                #[inline]
                pub const fn first<const EARLIEST: bool>(at: usize, bytes: &[u8]) -> Option<::core::ops::Range<usize>> {
                    if bytes.len().checked_sub(#min_length).is_none() { None } else { Self::new(at).once::<EARLIEST>(bytes) }
                }

                #once
                pub const fn once<const EARLIEST: bool>(&mut self, bytes: &[u8]) -> Option<::core::ops::Range<usize>> {
                    self.next::<EARLIEST>(bytes)
                }
            }
        }
    });
    let nfas = nfas.into_iter().map(|(nfa, name)| (nfa, module.path(name))).collect_vec();
    let backtracker = match &plan.stages.quick {
        Some(Quick::Backtracker(backtracker)) => Some(module.path(module.backtracker(backtracker))),
        _ => None,
    };
    SearchPaths { search: module.path(search), nfas, backtracker }
}
