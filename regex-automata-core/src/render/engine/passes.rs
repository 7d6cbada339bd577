//! The engines that read a text once from a given offset, and the DFAs among them.
//!
//! Each stops early at the first offset from `until` on at which it is *idle*: no match is under
//! way. That lets its caller go back to a faster way of skipping text.

use crate::automaton::Machine;
use crate::plan::leaps::Leaps;
use crate::plan::occurrence::Watcher;
use crate::plan::runs::Reach;
use crate::plan::search::TwoWay;
use crate::plan::transitions::Transitions;
use crate::render::kernel::step::NO_MATCH;
use crate::render::{Code, Module, Path, code};

pub(crate) struct Watch {
    pub(crate) module: Code,
    /// `fn(bytes, at, until) -> Option<usize>`: `None` at the first sign of a match. Otherwise the
    /// offset at which it is idle, or `usize::MAX` at the end of the text.
    pub(crate) watch: Path,
}

pub(crate) struct Pass {
    pub(crate) module: Code,
    /// A type with `new()` and `find(&mut self, bytes, at, until) -> (usize, Option<usize>)`: the
    /// start and end of the leftmost match, or with no end what a `Watch` gives. `at` must not go
    /// down.
    pub(crate) pass: Path,
}

pub(super) fn watcher(plan: &Watcher) -> Watch {
    let (machine, module) = (&plan.machine, Module::new("occurs", &plan.classifier, Reach::Far));
    let start = module.start_state(machine, "0", &|| module.look_behind(machine, None));
    let (step, verdict) =
        (module.transition(machine, plan.transitions), module.verdict_of(machine));
    let found =
        plan.found.map(|state| code!([found = state.index()] if state == #found { return None; }));
    let watch = module.define("watch", || {
        code! { [module: read; start, step, found, verdict, edge = machine.classes.len(), NO_MATCH]
            #[inline]
            pub(super) const fn watch(bytes: &[u8], mut at: usize, until: usize) -> Option<usize> {
                let mut state = #start;
                while at < bytes.len() {
                    let (class, width) = #read(bytes, at);
                    (state, at) = (#step(state, class), at + width);
                    #found
                    if at >= until && state == #start && at < bytes.len() {
                        return Some(at);
                    }
                }
                if #verdict(state, #edge) == #NO_MATCH { Some(usize::MAX) } else { None }
            }
        }
    });
    Watch { watch: module.path(watch), module: module.finish() }
}

pub(super) fn two_way(plan: &TwoWay) -> Pass {
    let machine = &plan.forward.machine;
    let module = Module::new("pass", &plan.forward.classifier, Reach::Far);
    let (failures, (reverse, match_start)) = (module.longest(&plan.forward), reverse(plan));
    let start = module.start_state(machine, "0", &|| code!([] before));
    let (step, verdict) =
        (module.transition(machine, Transitions::Dense), module.verdict_of(machine));
    let leaps = plan.leaps.as_ref().map(|leaps| module.leaps(machine, leaps, &start));
    let pass = module.define("Pass", || {
        code! { [module: class_before, read; reverse, failures, start, edge = machine.classes.len(),
             verdict, NO_MATCH, match_start, step, leaps]
            #reverse
            #[derive(::core::clone::Clone)]
            pub(super) struct Pass(#failures);
            impl Pass {
                #[inline]
                pub(super) const fn new() -> Self { Self(#failures::NONE) }
                #[inline]
                pub(super) const fn find(
                    &mut self, bytes: &[u8], from: usize, until: usize,
                ) -> (usize, Option<usize>) {
                    let (mut at, before) = (from, #class_before(bytes, from));
                    let mut state = #start;
                    loop {
                        #leaps
                        let (before, width) =
                            if at < bytes.len() { #read(bytes, at) } else { (#edge, 0) };
                        if #verdict(state, before) != #NO_MATCH {
                            let end = self.0.longest(bytes, at, state, false).1;
                            return (#match_start(bytes, from, end), Some(end));
                        } else if width == 0 {
                            return (usize::MAX, None);
                        }
                        (state, at) = (#step(state, before), at + width);
                        if at >= until && state == #start {
                            return (at, None);
                        }
                    }
                }
            }
        }
    });
    Pass { pass: module.path(pass), module: module.finish() }
}

impl Module<'_> {
    /// A loop that moves `state` and `at` on for as long as whole leaps can be taken.
    fn leaps(&self, machine: &Machine, Leaps { length, targets }: &Leaps, start: &Code) -> Code {
        let bytes = || (0..*length).map(|i| code!([i] chunk[#i]));
        let is_wide = self
            .classifier
            .is_text()
            .then(|| code!([any = Code::list(bytes(), "|")] (#any) >= 0x80 ||));
        let (class, width) = (self.byte_class(), machine.classes.len());
        let column = bytes().map(|byte| code!([class, byte] #class(#byte)));
        let column = column.reduce(|high, low| code!([high, width, low] (#high * #width + #low)));
        code! { [self: chunk_at; length, leap = self.table("leap", || targets.clone()), column,
             height = machine.len(), is_wide, class, start]
            while let Some(chunk) = #chunk_at::<#length>(bytes, at) {
                let next = #leap(#column * #height + state);
                if #is_wide next == 0 {
                    break;
                }
                (state, at) = (next, at + #length);
                let before = #class(chunk[#length - 1]);
                let _ = before;
                if at >= until && state == #start {
                    return (at, None);
                }
            }
        }
    }
}

/// A module, and its `fn(bytes, from, end) -> usize`: the leftmost start of a match that ends at
/// `end`.
fn reverse(TwoWay { reverse: machine, reverse_classifier, .. }: &TwoWay) -> (Code, Path) {
    let module = Module::new("reverse", reverse_classifier, Reach::Far);
    let first =
        module.start_state(machine, "0", &|| code!([module: class_after] #class_after(bytes, at)));
    let (step, verdict) =
        (module.transition(machine, Transitions::Dense), module.verdict_of(machine));
    let match_start = module.define("match_start", || {
        code! { [module: read_before; first, verdict, NO_MATCH, step]
            #[inline]
            pub(super) const fn match_start(bytes: &[u8], from: usize, mut at: usize) -> usize {
                let (mut state, mut start) = (#first, at);
                while state != 0 {
                    let (class, width) = #read_before(bytes, at);
                    if #verdict(state, class) != #NO_MATCH {
                        start = at;
                    }
                    if at <= from {
                        break;
                    }
                    (state, at) = (#step(state, class), at - width);
                }
                start
            }
        }
    });
    (module.finish(), module.path(match_start))
}
