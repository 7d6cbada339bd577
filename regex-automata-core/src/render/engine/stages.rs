//! The stages of a search, each as an `EngineCode`, and the rule by which one gives way to the
//! next.

use super::validator;
use crate::construct::counting::Counting;
use crate::plan::nfa::Nfa;
use crate::plan::search::{FALLBACK_BYTES, Linear, Quick, Screen, Search, Stages, TOLERATED_DEBT};
use crate::render::{Code, Helper, Module, Name, code};
use crate::support::PushAll;
use std::rc::Rc;

/// The interface that every stage meets, and so do all of them together.
#[derive(Default)]
pub(super) struct EngineCode {
    /// What it keeps from one match to the next: fields of the search, and their first values.
    pub(super) fields: Code,
    pub(super) values: Code,
    /// An expression of `self`, `bytes`, `at`, `until` and the constant `EARLIEST`. `at` never goes
    /// down.
    ///
    /// - `(start, Some(end))` is the leftmost match from `at` on. With `EARLIEST` it says only that
    ///   there is a match.
    /// - `(next, None)` says that no match starts before `next`. That is past `at`, unless the engine has
    ///   handed over to another. It may stop so at any time, and should once it is past `until` with no
    ///   match under way.
    pub(super) find: Code,
}

impl EngineCode {
    pub(super) fn stateless(find: Code) -> Self {
        Self { find, ..Self::default() }
    }

    pub(super) fn keep(&mut self, field: &str, kind: &Code, value: &Code) {
        self.fields.push(&code!([field, kind] #field: #kind,));
        self.values.push(&code!([field, value] #field: #value,));
    }

    fn keep_offset(&mut self, field: &str) {
        self.keep(field, &code!([] usize), &code!([] 0));
    }

    /// Takes over the other's fields, and returns its expression.
    pub(super) fn adopt(&mut self, other: Self) -> Code {
        self.fields.push(&other.fields);
        self.values.push(&other.values);
        other.find
    }
}

/// The constants of a search's NFAs, which the pass for groups may run too.
pub(super) type Nfas = Vec<(Rc<Nfa>, Name)>;

impl Module<'_> {
    /// A quick stage adds what it reads in vain to a *debt*: the offset that the next stage would
    /// have reached in that time. Once that is well past `at`, the next stage runs. A screen that
    /// finds the end of a match keeps the offset after it as `proven`, and the match is then left
    /// to the other stages.
    pub(super) fn stages(&self, plan: &Search, nfas: &mut Nfas) -> EngineCode {
        let (stages @ Stages { quick, screen, linear }, mut all) =
            (&plan.stages, EngineCode::default());
        let ([to_screen, to_linear], screens_first) = (stages.slownesses(), stages.screens_first());
        let is_over = |debt: &str| code!([debt, TOLERATED_DEBT] self.#debt > at + #TOLERATED_DEBT);
        let for_a_while = |debt: &str, find: Code| {
            code! { [FALLBACK_BYTES, debt, find]
                let until = if until.saturating_sub(#FALLBACK_BYTES) > self.#debt { self.#debt + #FALLBACK_BYTES } else { until };
                let _ = until;
                #find
            }
        };
        let mut find = linear.as_ref().map(|linear| all.adopt(self.linear(linear, plan, nfas)));
        if let Some(quick) = quick {
            let debt = match (screen.is_some() && !screens_first, linear.is_some()) {
                (true, true) => Some(code! { [to_linear, to_screen]
                    if at < self.proven { (&mut self.debt, #to_linear) } else { (&mut self.screen_debt, #to_screen) }
                }),
                (true, false) => Some(code!([to_screen] (&mut self.screen_debt, #to_screen))),
                (false, true) => Some(code!([to_linear] (&mut self.debt, #to_linear))),
                (false, false) => None,
            };
            let quick = all.adopt(self.quick(quick, plan, debt));
            find = Some(match find {
                Some(linear) => {
                    all.keep_offset("debt");
                    code! { [is_over = is_over("debt"), is_proven = screen.as_ref().map(|_| "&& at < self.proven"),
                        linear = for_a_while("debt", linear), quick]
                        if #is_over #is_proven { #linear } else { #quick }
                    }
                }
                None => quick,
            });
        }
        let Some(screen) = screen else {
            return EngineCode { find: find.unwrap_or_default(), ..all };
        };
        let mut first_end = self.first_end(screen, plan, nfas);
        let Some(find) = find else { return EngineCode::stateless(first_end) };
        let mut is_due = None;
        if !screens_first {
            all.keep_offset("screen_debt");
            is_due = Some(code!([is_over = is_over("screen_debt")] && #is_over));
            first_end = for_a_while("screen_debt", first_end);
        }
        all.keep_offset("proven");
        let start = plan.facts.max_length.map_or(code!([] idle), |most| {
            code!([self: next_start; most] if end - idle > #most { #next_start(bytes, end - #most) } else { idle })
        });
        let find = code! { [is_due, first_end, start, find]
            if at >= self.proven #is_due {
                match { #first_end } {
                    (idle, Some(end)) if !EARLIEST => { self.proven = end + 1; (#start, None) }
                    found => found,
                }
            } else {
                let found: (usize, Option<usize>) = { #find };
                if found.1.is_some() { self.proven = 0; }
                found
            }
        };
        EngineCode { find, ..all }
    }

    /// `debt` is an expression for the debt to charge, and the next stage's slowness.
    fn quick(&self, quick: &Quick, plan: &Search, debt: Option<Code>) -> EngineCode {
        match quick {
            Quick::Scans(scans) => self.scans(scans, plan, debt),
            Quick::Backtracker(backtracker) => EngineCode::stateless(
                code! { [name = self.backtracker(backtracker), debt, TOLERATED_DEBT]
                    let (debt, slowness) = #debt;
                    #name.find(bytes, (at, until, if EARLIEST { shared::ANY_END } else { shared::BEST_END }), &mut [], (debt, #TOLERATED_DEBT, slowness))
                },
            ),
        }
    }

    /// An expression for an offset before which no match starts, and the earliest end of one.
    fn first_end(&self, screen: &Screen, plan: &Search, nfas: &mut Nfas) -> Code {
        match screen {
            Screen::Dfa(dfa) => self.forward(dfa, "true"),
            Screen::Nfa(nfa) => {
                let name = self.shared_nfa(nfa, plan.facts.max_length, nfas);
                match self.scope.target.is_small {
                    true => code!([name] #name.shared_first_end(bytes, at, until)),
                    false => self.own_loop(
                        "first_end",
                        "true",
                        &code!([name] #name.first_end(bytes, at, until)),
                    ),
                }
            }
        }
    }

    fn forward(
        &self,
        Counting { machine, counters, joins_bytes }: &Counting,
        is_earliest: &str,
    ) -> Code {
        self.scope.helper(Helper::Forward, "");
        let lengths = Code::list(counters.iter().map(|counter| counter.length), ",");
        let call = code! { [dfa = self.dfa("FORWARD", machine, counters), count = counters.len(), lengths, joins_bytes = *joins_bytes]
            #dfa.match_end::<EARLIEST, #count>((bytes, at, until), [#lengths], #joins_bytes)
        };
        self.own_loop("forward", is_earliest, &call)
    }

    /// A call of a function around a shared loop. With its automaton as a constant, the loop is up
    /// to three times as fast.
    fn own_loop(&self, name: &str, is_earliest: &str, call: &Code) -> Code {
        let function = self.define(name, || {
            code! { [name, call]
                #[inline(never)]
                const fn #name<const EARLIEST: bool>(bytes: &[u8], at: usize, until: usize) -> (usize, Option<usize>) { #call }
            }
        });
        code!([function, is_earliest] #function::<#is_earliest>(bytes, at, until))
    }

    /// An expression for the match that ends at `until`.
    fn backward(&self, automaton: &Name) -> Code {
        let call = code! { [automaton]
            match #automaton.match_start::<EARLIEST>(bytes, at, until) {
                usize::MAX => (usize::MAX, None),
                start => (start, Some(until)),
            }
        };
        self.own_loop("backward", "EARLIEST", &call)
    }

    fn linear(&self, linear: &Linear, plan: &Search, nfas: &mut Nfas) -> EngineCode {
        let reverse = |machine| {
            self.scope.helper(Helper::Reverse, "");
            self.backward(&self.dfa("REVERSE", machine, &[]))
        };
        let to_the_end = |backward: Code| code!([backward] { let until = bytes.len(); #backward });
        EngineCode::stateless(match linear {
            Linear::TwoWay { forward, reverse: machine } => {
                code! { [forward = self.forward(forward, "EARLIEST"), backward = reverse(machine)]
                    match #forward {
                        (at, Some(until)) if !EARLIEST => #backward,
                        found => found,
                    }
                }
            }
            Linear::Reverse(machine) => to_the_end(reverse(machine)),
            Linear::ReverseNfa(nfa) => {
                self.scope.helper(Helper::NfaReverse, "");
                to_the_end(self.backward(&self.shared_nfa(nfa, None, nfas)))
            }
            Linear::Absence(whole) => code! { [is_absent = validator::matches(self.scope, whole)]
                if #is_absent(bytes) { (usize::MAX, None) } else { (at, Some(at)) }
            },
            Linear::Nfa(nfa) => {
                let name = self.shared_nfa(nfa, plan.facts.max_length, nfas);
                let bounds = self.nfa_bounds(nfa, &name, Some("memory"));
                let find =
                    code!([find = bounds.find] { let (idle, end) = (at, self.proven - 1); #find });
                return EngineCode { find, ..bounds };
            }
            Linear::Branches(all) => {
                let names =
                    all.nfas.iter().map(|(nfa, longest)| self.shared_nfa(nfa, *longest, nfas));
                return self.leftmost_branch(all, &Vec::from_iter(names), plan.query);
            }
        })
    }

    fn shared_nfa(&self, nfa: &Rc<Nfa>, longest: Option<usize>, nfas: &mut Nfas) -> Name {
        let number = nfas.iter().position(|known| Rc::ptr_eq(&known.0, nfa)).unwrap_or(nfas.len());
        let name = self.search_nfa(number, nfa, longest);
        nfas.push_all((number == nfas.len()).then(|| (nfa.clone(), name.clone())));
        name
    }

    /// Finds the bounds of a match, once a screen has given `idle` and `end`. Backward reachability
    /// is kept in `field` for later matches, or with `None` computed anew each time.
    pub(super) fn nfa_bounds(&self, nfa: &Nfa, name: &Name, field: Option<&str>) -> EngineCode {
        self.scope.helper(Helper::NfaFind, "");
        let (words, window, steps) = (nfa.words(), nfa.window(), nfa.step_room());
        let Some(field) = field else {
            return EngineCode::stateless(
                code!([name, window, steps] #name.find_once::<#window, #steps>(bytes, idle, end)),
            );
        };
        let mut engine = EngineCode::stateless(
            code!([name, window, steps, field] #name.find::<#window, #steps>(&mut self.#field, bytes, idle, end)),
        );
        engine.keep(
            field,
            &code!([words, window] Option<shared::Reachability<#words, #window>>),
            &code!([] None),
        );
        engine
    }
}
