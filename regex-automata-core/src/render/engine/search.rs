//! The module behind `find` and `find_iter`: skip to a possible start, scan, and repeat.

use crate::plan::byte_set::ByteSet;
use crate::plan::runs::Reach;
use crate::plan::search::{Landmark, Search};
use crate::render::kernel::step::NO_MATCH;
use crate::render::{Code, INLINE, Module, Path, code};

pub(crate) struct Searcher {
    pub(crate) module: Code,
    /// An iterator, whose `next` is the `const fn advance`.
    pub(crate) search: Path,
}

pub(crate) fn searcher(Search { scanner: plan, skips }: &Search) -> Searcher {
    let module = Module::new("search", &plan.classifier, Reach::Far);
    let failures = module.longest(plan);
    let start = module.start_state(
        &plan.machine,
        "0",
        &|| code!([module: class_before] #class_before(bytes, at)),
    );
    let anchored = skips.is_anchored.then(|| {
        code!([] if at > 0 {
            return None;
        })
    });
    let landmark = skips.landmark.as_ref().map(|landmark| module.seek_landmark(landmark));
    let unseen = landmark.is_some().then(|| code!([] let mut unseen = 0;));
    let idle = (!skips.idle.is_empty()).then(|| module.skip_run(skips.idle));
    let none = NO_MATCH;
    let mut onward = code!([module: width] at + #width(bytes[at]));
    if !skips.doomed.is_empty() {
        let (test, run) = (module.test(skips.doomed, "bytes[at]"), module.run(skips.doomed));
        onward = code!([none, test, run, onward] if outcome == #none && #test { #run(bytes, at + 1) } else { #onward });
    }
    let search = module.define("Search", || {
        code! { [failures, INLINE, unseen, anchored, landmark,
             idle, start, none, onward]
            #[derive(::core::clone::Clone)]
            pub(super) struct Search<'a> {
                bytes: &'a [u8],
                at: usize,
                /// An empty match does not count where another match has just ended.
                has_matched: bool,
                failures: #failures,
            }
            impl<'a> Search<'a> {
                #[inline]
                pub(super) const fn new(bytes: &'a [u8]) -> Self {
                    Self { bytes, at: 0, has_matched: false, failures: #failures::NONE }
                }
                #INLINE
                pub(super) const fn advance(&mut self) -> Option<::core::ops::Range<usize>> {
                    let (bytes, mut at) = (self.bytes, self.at);
                    #unseen
                    loop {
                        #anchored
                        #landmark
                        #idle
                        let (outcome, end) = self.failures.longest(bytes, at, #start, false);
                        if outcome != #none && (end > self.at || !self.has_matched) {
                            (self.at, self.has_matched) = (end, true);
                            return Some(at..end);
                        }
                        if at >= bytes.len() {
                            (self.at, self.has_matched) = (at, true);
                            return None;
                        }
                        at = #onward;
                    }
                }
            }
            impl ::core::iter::Iterator for Search<'_> {
                type Item = ::core::ops::Range<usize>;
                #[inline]
                fn next(&mut self) -> Option<Self::Item> { self.advance() }
            }
            impl ::core::iter::FusedIterator for Search<'_> {}
        }
    });
    Searcher { search: module.path(search), module: module.finish() }
}

impl Module<'_> {
    /// Moves `at` to the earliest start of a match that could hold the next landmark. `unseen` is
    /// just past the last one found, so no byte is searched twice.
    fn seek_landmark(&self, landmark: &Landmark) -> Code {
        let run = self.run(!ByteSet::range(landmark.byte, landmark.byte));
        let leads = self.test(landmark.lead, "bytes[start - 1]");
        let near = landmark.max_lead.map(|max| code!([max] && found - start < #max));
        code! { [run, near, leads]
            if at >= unseen {
                let found = #run(bytes, at);
                if found >= bytes.len() {
                    self.at = found;
                    return None;
                }
                let mut start = found;
                while start > at && start <= bytes.len() #near && #leads {
                    start -= 1;
                }
                (at, unseen) = (start, found + 1);
            }
        }
    }
}
