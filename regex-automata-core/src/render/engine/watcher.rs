//! The modules of a watcher: one for each tracker, and one with the loop that feeds them all.

use super::prefilter::InputEnd;
use crate::plan::entry_width;
use crate::plan::prefilter::Probes;
use crate::plan::watcher::{Decoding, Tracker, Watcher, WatcherDfa};
use crate::render::{Code, Helper, INLINE, Module, Path, Scope, code};
use crate::support::CollectVec;

/// A `Copy` type with `NEW`, and with `feed(&mut self, bytes) -> Option<(index, end)>`.
/// `conditions` gives the `cfg` attributes of the pattern at an index.
pub(crate) fn watcher(scope: &Scope, plan: &Watcher, conditions: &dyn Fn(usize) -> Code) -> Path {
    let module = Module::new(scope, "watcher", &plan.classifier);
    let trackers = plan.trackers.iter().map(|it| tracker(scope, plan, it)).collect_vec();
    let each = |separator, write: &dyn Fn(Code, &Path, usize) -> Code| {
        let one = |(i, (path, index)): (usize, &(Path, usize))| {
            write(Code::spelt(format!("state{i}")), path, *index)
        };
        Code::list(trackers.iter().enumerate().map(one), separator)
    };
    let states = each(",", &|state, _, _| state);
    let step = each("", &|state, it, _| code!([state, it] #state = #it::next(#state, class);));
    let ends = |end: Code| {
        let tests = each("", &|state, it, index| {
            code! { [conditions = conditions(index), it, state]
                #conditions { let own = #it::index(#state); index = if own < index { own } else { index }; }
            }
        });
        code! { [tests, end]
            let mut index = usize::MAX;
            #tests
            if index != usize::MAX { *self = Self::NEW; return Some((index, #end)); }
        }
    };
    let mut read = code!([module: byte_class; step] let class = #byte_class(byte); #step);
    if plan.decoding != Decoding::None {
        let wide = match plan.decoding {
            Decoding::Text(_) => module.read_text(
                &step,
                &each("", &|state, it, _| code!([state, it] #state = #it::after_invalid();)),
            ),
            _ => module.read_decoded(&step, &states, &ends(code!([] at))),
        };
        read = code!([read, wide] if byte < 0x80 && pending[0] == 0 { #read } else { #wide });
    }
    let is_whole = (plan.decoding != Decoding::None).then_some("&& pending[0] == 0");
    let (selector, skip) = (!plan.prefilters.is_empty()).then(|| (
        module.declare_selector(&plan.prefilters),
        code! { [is_idle = each("&", &|state, it, _| code!([state, it] #it::is_idle(#state))), is_whole, skip = module.skip_in_chunk(plan)]
            if (at >= selector.until) & #is_idle #is_whole { #skip }
        },
    )).unzip();
    let mut attend = ends(code!([] at));
    if let [Tracker::Dfa(dfa)] = &plan.trackers[..] {
        let first = dfa.machine.len() - dfa.indices.len() - dfa.runs.len();
        let runs = dfa.runs.iter().enumerate().map(|(i, &set)| {
            let exit = module.probe_search(&Probes::of_set(!set), &code!([] at));
            code!([state = first + i, is_whole, exit] if state0 == #state #is_whole { at = #exit; })
        });
        attend = code!([first, runs = Code::list(runs, ""), attend] if state0 >= #first { #runs #attend });
    }
    module.path(module.define("Memory", || {
        code! { [count = if is_whole.is_some() { 3_usize } else { 0 }, selector, skip, read, attend,
            fields = each("", &|state, it, _| code!([state, it] #state: #it::Stored,)),
            starts = each("", &|state, it, _| code!([state, it] #state: #it::START,)),
            load = each("", &|state, it, _| code!([state, it] let mut #state = self.#state as #it::State;)),
            store = each("", &|state, it, _| code!([state, it] #state: #state as #it::Stored,))]
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            pub struct Memory { #fields pending: [u8; #count] }

            impl Memory {
                pub const NEW: Self = Self { #starts pending: [0; #count] };

                #[inline]
                pub const fn feed(&mut self, bytes: &[u8]) -> Option<(usize, usize)> {
                    let (mut at, pending) = (0, &mut { self.pending });
                    #load
                    #selector
                    while at < bytes.len() {
                        #skip
                        let byte = if at < bytes.len() { bytes[at] } else { break };
                        at += 1;
                        #read
                        #attend
                    }
                    *self = Self { #store pending: *pending };
                    None
                }
            }
        }
    }))
}

/// The module, and the index of one of its patterns. `index(state)` is `usize::MAX` unless a match
/// has just ended.
fn tracker(scope: &Scope, plan: &Watcher, tracker: &Tracker) -> (Path, usize) {
    let module = Module::new(scope, "tracker", &plan.classifier);
    let invalid = if let Decoding::Text(class) = plan.decoding { Some(class) } else { None };
    let ([kind, stored, start, after_invalid, step, is_idle, index], own) = match tracker {
        Tracker::Dfa(dfa) => {
            let WatcherDfa { machine, last_idle, indices, .. } = &**dfa;
            let (first, number) = (machine.len() - indices.len(), |it: usize| code!([it] #it));
            let index = match indices[..] {
                [only] => number(only),
                _ => {
                    code!([table = module.table("indices", || indices.clone()), first] #table(state - #first))
                }
            };
            let parts = [
                code!([] usize),
                Code::spelt(format!("u{}", 8 * entry_width(machine.len() - 1))),
                number(machine.start().index()),
                number(machine.starts[0].get(invalid).index()),
                code!([step = module.transition(machine, dfa.transitions)] #step(state, class)),
                code!([busy = last_idle + 1] state < #busy),
                code!([first, index] if state >= #first { #index } else { usize::MAX }),
            ];
            (parts, indices.first().copied().unwrap_or(0))
        }
        Tracker::Nfa(nfa, index) => {
            let (words, kind) = (nfa.words(), scope.helper(Helper::NfaWatch, "Nfa"));
            module.add(&code!([kind, words, data = module.nfa_data(nfa)] const NFA: &#kind<#words> = &#data;));
            let parts = [
                code!([words] [u64; #words]),
                code!([] State),
                code!([words] [0; #words]),
                code!([class = invalid.unwrap_or_default().index()] NFA.idle_after(#class)),
                code!([] NFA.watch(state, class)),
                code!([] NFA.is_idle(state)),
                code! { [index]
                    if shared::meet(&state, &NFA.last_positions()) && NFA.is_accepting(state) { #index } else { usize::MAX }
                },
            ];
            (parts, *index)
        }
    };
    module.add(&code! { [kind, stored, start, INLINE, after_invalid, step, is_idle, index]
        pub type State = #kind;
        pub type Stored = #stored;
        pub const START: Stored = #start;
        #INLINE pub const fn after_invalid() -> State { #after_invalid }
        #INLINE pub const fn next(state: State, class: usize) -> State { #step }
        #INLINE pub const fn is_idle(state: State) -> bool { #is_idle }
        #INLINE pub const fn index(state: State) -> usize { #index }
    });
    (module.own_path(), own)
}

impl Module<'_> {
    /// Statements that move `at` on. The trackers keep their idle states, and read `context` bytes
    /// to learn what stands before the first offset at which a match can start.
    fn skip_in_chunk(&self, plan: &Watcher) -> Code {
        let to_first_byte = plan.first_bytes.map(|set| {
            code! { [is_first = self.test(set, "bytes[start]")]
                while start < selector.until && start < bytes.len() && !(#is_first) { start += 1; }
            }
        });
        code! { [skip = self.skip(&plan.prefilters, "selector", &InputEnd::OfChunk), to_first_byte, context = plan.context]
            #skip
            #to_first_byte
            at = if start > at + #context { start - #context } else { at };
        }
    }

    /// Statements that read `byte`, which is part of a wide character or follows an unfinished one.
    fn read_text(&self, step: &Code, forget: &Code) -> Code {
        let push_byte = self.scope.helper(Helper::Pending, "push_byte");
        let mut class = code! { [self: byte_class, wide_class; push_byte, forget]{
            let (count, known, is_valid) = #push_byte(pending, byte);
            if !is_valid { #forget }
            if byte < 0x80 {
                #byte_class(byte)
            } else if is_valid && count > 0 {
                #wide_class(shared::completions(known).0)
            } else {
                continue;
            }
        }};
        if !self.scope.target.is_small {
            class = code! { [self: wide_class; whole_char = self.scope.helper(Helper::WholeChar, "whole_char"), class]
                if let (0, Some((c, width))) = (pending[0], #whole_char(bytes, at - 1)) {
                    at += width - 1;
                    #wide_class(c)
                } else #class
            };
        }
        code!([class, step] let class = #class; #step)
    }

    /// As `read_text`, over bytes. A match may end inside a character whose bytes it takes one by
    /// one, so the pending bytes are stepped and then undone.
    fn read_decoded(&self, step: &Code, states: &Code, report: &Code) -> Code {
        let steps = code! { [self: read; step]
            let mut i = 0;
            while i < part.len() {
                let class = #read(part, i).0;
                #step
                i += 1;
            }
        };
        code! { [push_byte = self.scope.helper(Helper::Pending, "push_byte"), begun = self.scope.helper(Helper::Begun, "begun"), steps, states, report]
            let (count, known, _) = #push_byte(pending, byte);
            if let Some((part, _)) = known.split_at_checked(count) { #steps }
            if pending[0] != 0 {
                let (settled, part) = ((#states,), #begun(pending));
                #steps
                #report
                (#states,) = settled;
                continue;
            }
        }
    }
}
