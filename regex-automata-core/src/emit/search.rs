//! The module behind `find` and `find_iter`: skip to a possible start, scan, and repeat.

use super::step::NO_MATCH;
use super::template::template;
use super::{Module, inline_always, number};
use crate::plan::byte_set::ByteSet;
use crate::plan::scanner::Scanner;
use crate::plan::search::{Landmark, Skips};
use proc_macro2::TokenStream;
use quote::quote;

/// `mod search`, with the iterator `Search`, whose `next` is the `const fn advance`.
pub(crate) fn search_module(plan: &Scanner, skips: &Skips, is_small: bool) -> TokenStream {
    let mut module = Module::new(&plan.classifier);
    module.define_longest(plan, is_small);
    module.define_width();
    let start = module.start_state(&plan.machine, &quote!(0), &quote!(class_before(bytes, at)));
    let anchored = skips.is_anchored.then(|| {
        quote!(if at > 0 {
            return None;
        })
    });
    let landmark = skips.landmark.as_ref().map(|landmark| module.seek_landmark(landmark));
    let unseen = landmark.is_some().then(|| quote!(let mut unseen = 0;));
    let idle = (!skips.idle.is_empty()).then(|| module.skip_run(skips.idle));
    let (inline, none) = (inline_always(), number(NO_MATCH));
    let mut onward = quote!(at + width(bytes[at]));
    if !skips.doomed.is_empty() {
        let (test, run) = (module.test(skips.doomed, &quote!(bytes[at])), module.run(skips.doomed));
        onward = template!([none, test, run, onward] if outcome == #none && #test { #run(bytes, at + 1) } else { #onward });
    }
    module.add(template! { [inline, unseen, anchored, landmark, idle, start, none, onward]
        #[derive(::core::clone::Clone)]
        pub(super) struct Search<'a> {
            bytes: &'a [u8],
            at: usize,
            /// An empty match does not count where another match has just ended.
            has_matched: bool,
            failures: Failures,
        }
        impl<'a> Search<'a> {
            #[inline]
            pub(super) const fn new(bytes: &'a [u8]) -> Self {
                Self { bytes, at: 0, has_matched: false, failures: Failures::NONE }
            }
            #inline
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
    });
    module.finish("search")
}

impl Module<'_> {
    /// Moves `at` to the earliest start of a match that could hold the next landmark. `unseen` is
    /// just past the last one found, so no byte is searched twice.
    fn seek_landmark(&mut self, landmark: &Landmark) -> TokenStream {
        let run = self.run(!ByteSet::range(landmark.byte, landmark.byte));
        let leads = self.test(landmark.lead, &quote!(bytes[start - 1]));
        let near = landmark.max_lead.map(number).map(|max| quote!(&& found - start < #max));
        template! { [run, near, leads]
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
