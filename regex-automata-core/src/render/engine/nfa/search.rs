//! Search by an NFA. A forward pass finds where some match ends, or that none does. The sight,
//! from a little further on, then shows the leftmost start and the best path from it.
//!
//! At a horizon inside the text every position is taken to lead to a match. A path that ends
//! before it is therefore the best; if one gets there, the horizon moves four times as far out.

use super::Sets;
use crate::plan::nfa::BitParallel;
use crate::plan::runs::Reach;
use crate::render::engine::passes::{Pass, Watch};
use crate::render::{Module, Name, code};

/// How far past the first end of a match the horizon is, at least.
const MARGIN: usize = 16;

pub(crate) fn nfa_occurs(plan: &BitParallel) -> Watch {
    let module = &Module::new("occurs", &plan.classifier, Reach::Far);
    let first_end = Sets { module, plan }.first_end();
    let watch = module.define("watch", || {
        code! { [first_end]
            #[inline]
            pub(super) const fn watch(bytes: &[u8], at: usize, until: usize) -> Option<usize> {
                match #first_end(bytes, at, until) {
                    (_, Some(_)) => None,
                    (idle, None) => Some(idle),
                }
            }
        }
    });
    Watch { watch: module.path(watch), module: module.finish() }
}

/// `max_length` is the most bytes that a match has.
pub(crate) fn nfa_search(plan: &BitParallel, max_length: Option<usize>) -> Pass {
    let module = &Module::new("pass", &plan.classifier, Reach::Far);
    let sets = Sets { module, plan };
    let narrow = max_length.map(|max| {
        code! { [module: next_start; max]
            if end - at > #max { at = #next_start(bytes, end - #max); }
        }
    });
    let pass = module.define("Pass", || {
        code! { [module: width, next_start; sight = sets.sight(), walk = sets.walk(),
             first_end = sets.first_end(), narrow, MARGIN]
            /// The sight is cleared only once there is a match, and serves the matches after it.
            #[derive(::core::clone::Clone)]
            pub(super) struct Pass(Option<#sight>);
            impl Pass {
                #[inline]
                pub(super) const fn new() -> Self { Self(None) }
                #[inline]
                pub(super) const fn find(
                    &mut self, bytes: &[u8], mut at: usize, until: usize,
                ) -> (usize, Option<usize>) {
                    loop {
                        let mut seen = 0;
                        if let Some(sight) = &mut self.0 {
                            seen = sight.horizon;
                            let limit = if seen < bytes.len() { seen } else { usize::MAX };
                            while at < limit && sight.at(bytes, at)[WORDS - 1] & BEGIN == 0 {
                                if at >= bytes.len() {
                                    return (usize::MAX, None);
                                }
                                at += #width(bytes[at]);
                            }
                            let end = #walk(sight, bytes, at, limit, &mut []);
                            if end < limit {
                                return (at, Some(end));
                            }
                            sight.horizon = 0;
                        }
                        let found = #first_end(bytes, at, until);
                        let (idle, Some(end)) = found else { return found };
                        at = idle;
                        #narrow
                        let wider = at.saturating_add(seen.saturating_sub(at).saturating_mul(4));
                        let wanted = if wider > end + #MARGIN { wider } else { end + #MARGIN };
                        let (mut horizon, mut ahead) = (bytes.len(), NOTHING);
                        ahead[0] = MATCH;
                        if wanted.saturating_add(#MARGIN) < horizon {
                            (horizon, ahead) = (#next_start(bytes, wanted), [u64::MAX; WORDS]);
                        }
                        if self.0.is_none() {
                            self.0 = Some(#sight::BLIND);
                        }
                        if let Some(sight) = &mut self.0 {
                            sight.look(horizon, ahead, true);
                        }
                    }
                }
            }
        }
    });
    Pass { pass: module.path(pass), module: module.finish() }
}

impl Sets<'_> {
    /// `fn(bytes, at, until) -> (usize, Option<usize>)`, as `Pass::find`, except that it gives the
    /// earliest end of any match, after an offset before which none starts.
    fn first_end(&self) -> Name {
        self.define("first_end", || {
            code! { [self: class_before, read, forward, context, reading, is_empty]
                #[inline]
                const fn first_end(
                    bytes: &[u8], mut at: usize, until: usize,
                ) -> (usize, Option<usize>) {
                    let (mut behind, mut idle) = (NOTHING, at);
                    let mut before = #class_before(bytes, at);
                    loop {
                        let (class, width) =
                            if at < bytes.len() { #read(bytes, at) } else { (EDGE, 0) };
                        behind[WORDS - 1] |= BEGIN;
                        let ahead = #forward(&behind, #context(bytes, at, before, class));
                        if ahead[0] & MATCH != 0 {
                            return (idle, Some(at));
                        } else if width == 0 {
                            return (usize::MAX, None);
                        }
                        (behind, before, at) = (#reading(ahead, class), class, at + width);
                        let is_idle = #is_empty(&behind);
                        idle = if is_idle { at } else { idle };
                        if is_idle & (at >= until) {
                            return (at, None);
                        }
                    }
                }
            }
        })
    }
}
