//! From the next landmark to the offsets at which a match could start.

use crate::plan::prefilter::{Extent, Landmark, Lead, Part, Prefilter};
use crate::plan::search::{REST_BYTES, ROOTED_PREFILTER_BYTES, WORTHWHILE_SKIP};
use crate::render::{Code, INLINE, Module, Name, code};

/// How many stops in vain a prefilter can have saved up for.
const SAVED_STOPS: usize = 32;

impl Module<'_> {
    /// The type, with `NEW` and `skip(bytes, at) -> usize`: the first offset from `at` on at which
    /// a match can start, or `usize::MAX`. Each offset from there up to the field `unseen` must be
    /// tried before the next call, so no byte is searched twice.
    pub(super) fn skipper(&self, filter: &Prefilter, is_rooted: bool) -> Name {
        self.define("Skipper", || {
            let min = filter.lead.total.min;
            let search = match &filter.landmark {
                Landmark::End => None,
                Landmark::Probes(probes) => Some(self.probe_search(probes)),
                Landmark::Grams(grams) => Some(self.gram_search(grams)),
                Landmark::Stretch(sets) => Some(self.stretch_search(sets)),
            };
            let found = match search {
                Some(search) => code!([search, min] #search(bytes, at + #min)),
                None => code!([min] if at + #min > bytes.len() { usize::MAX } else { bytes.len() }),
            };
            let back_up = self.back_up(&filter.lead);
            let long_text = is_rooted.then(|| {
                code! { [ROOTED_PREFILTER_BYTES]
                    if bytes.len() > #ROOTED_PREFILTER_BYTES {
                        self.unseen = at + 1;
                        return at;
                    }
                }
            });
            code! { [self: next_start; savings = SAVED_STOPS * WORTHWHILE_SKIP, INLINE, long_text,
                 found, min, back_up, WORTHWHILE_SKIP, REST_BYTES]
                #[derive(::core::clone::Clone)]
                struct Skipper { unseen: usize, credit: usize }
                impl Skipper {
                    const NEW: Self = Self { unseen: 0, credit: #savings };
                    #INLINE
                    const fn skip(&mut self, bytes: &[u8], at: usize) -> usize {
                        #long_text
                        let found = #found;
                        if found > bytes.len() {
                            return usize::MAX;
                        }
                        let mut start = found;
                        #back_up
                        let latest = found - #min;
                        self.unseen = 1 + if start > latest { start } else { latest };
                        let credit = self.credit + (self.unseen - at);
                        self.credit = if credit < #savings { credit } else { #savings };
                        if self.credit >= #WORTHWHILE_SKIP {
                            self.credit -= #WORTHWHILE_SKIP;
                        } else {
                            self.unseen += #REST_BYTES;
                            self.credit = 4 * #WORTHWHILE_SKIP;
                        }
                        #next_start(bytes, start)
                    }
                }
            }
        })
    }

    /// Statements that move `start` back over as much as the lead can hold, but not past `at`.
    fn back_up(&self, lead: &Lead) -> Code {
        let parts = lead.parts.iter().rev().map(|part| match part {
            Part::Run(extent) => self.back_over_run(*extent),
            Part::Rounds(most, round) => code! { [most, round = self.back_up(round)]
                {
                    let (mut rounds, mut before) = (0_usize, usize::MAX);
                    while rounds < #most && start < before {
                        (rounds, before) = (rounds + 1, start);
                        #round
                    }
                }
            },
        });
        Code::list(parts, "")
    }

    fn back_over_run(&self, Extent { min, max, max_chars, bytes }: Extent) -> Code {
        if max == Some(min) {
            return code!([min] start = if start - at > #min { start - #min } else { at };);
        }
        let leads = self.test(bytes, "bytes[start - 1]");
        let Some(most) = max_chars else {
            return code! { [leads]
                while start > at && start <= bytes.len() && #leads { start -= 1; }
            };
        };
        let begins = if max == max_chars { "true" } else { "bytes[start] & 0xC0 != 0x80" };
        code! { [most, leads, begins]
            let mut chars = 0;
            while start > at && start <= bytes.len() && chars < #most && #leads {
                start -= 1;
                chars += (#begins) as usize;
            }
        }
    }
}
