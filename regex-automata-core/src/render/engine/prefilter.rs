//! From the next hit of a filter to the offsets at which a match could start.

use crate::plan::byte_set::ByteSet;
use crate::plan::prefilter::{
    Buckets, Extent, Filter, Prefilter, Prefix, PrefixPart, Probe, Probes,
};
use crate::plan::search::ANCHORED_PREFILTER_BYTES;
use crate::render::{Code, Helper, Module, code};

impl Module<'_> {
    /// Statements that move `at` to the first offset at which a match can start, or run `otherwise`.
    /// `backoff` learns how far each offset must then be tried, so no byte is searched twice.
    pub(super) fn skip(&self, filter: &Prefilter, backoff: &str, otherwise: &Code) -> Code {
        code! { [self: next_start; hit = self.next_hit(filter), otherwise, back_up = self.back_up(&filter.prefix), min = filter.prefix.total.min, backoff]
            let hit: usize = #hit;
            if hit > bytes.len() { #otherwise }
            let mut start = hit;
            #back_up
            #backoff.note(at, if start > hit - #min { start } else { hit - #min });
            at = #next_start(bytes, start);
        }
    }

    /// A statement that leaves the loop of a search if a short text has no hit. Where a match is at the
    /// start and its prefix is bounded, only so much of any text counts.
    pub(super) fn rule_out(&self, filter: &Prefilter, is_at_start: bool) -> Code {
        let head = filter.prefix.total.max.filter(|_| is_at_start).map(|most| {
            code!([length = most + filter.filter.span()] let bytes = if let Some(head) = bytes.first_chunk::<#length>() { head } else { bytes };)
        });
        code! { [ANCHORED_PREFILTER_BYTES, head, hit = self.next_hit(filter)] {
            #head
            if bytes.len() <= #ANCHORED_PREFILTER_BYTES && #hit > bytes.len() { break; }
        } }
    }

    /// An expression for whether a long text lacks the byte. Safe code shares one search for all bytes.
    pub(super) fn lacks(&self, byte: u8) -> Code {
        if !self.has_vectors() {
            return code!([has_byte = self.scope.helper(Helper::Required, "has_byte"), byte] !#has_byte(bytes, #byte));
        }
        let probe = Probe { offset: 0, set: ByteSet::range(byte, byte) };
        code!([find = self.probe_search(&Probes::alone(probe))] #find(bytes, 0) == usize::MAX)
    }

    /// An expression for an offset before which no match from `at` on has its required literal, or
    /// for `usize::MAX`.
    pub(super) fn next_hit(&self, Prefilter { filter, prefix, .. }: &Prefilter) -> Code {
        let from = code!([min = prefix.total.min] at + #min);
        let (kind, value) = match filter {
            Filter::Probes(probes) => {
                return code!([find = self.probe_search(probes), from] #find(bytes, #from));
            }
            Filter::Buckets(buckets) => {
                self.add(&code!([size = buckets.table_bytes(), value = self.buckets(buckets)] const FILTER: &shared::Buckets<#size> = &#value;));
                if !buckets.nibbles.is_empty() {
                    return code!([find = self.bucket_search(&buckets.nibbles), from] #find(bytes, #from));
                }
                return code!([from] FILTER.next(bytes, #from, bytes.len()).0);
            }
            Filter::Grams(grams) => (
                code!([kind = self.scope.helper(Helper::Grams, "Grams"), stride = grams.stride, size = grams.table.len()] #kind<#stride, #size>),
                code! { [length = grams.length, factor = grams.factor, table = Code::byte_string(&grams.table)]
                    shared::Grams { length: #length, factor: #factor, table: #table }
                },
            ),
            Filter::ShiftOr(sets) => {
                let misses = |byte| {
                    sets.iter().rev().fold(0, |all, set| 2 * all + u32::from(!set.contains(byte)))
                };
                (
                    code!([kind = self.scope.helper(Helper::ShiftOr, "ShiftOr"), last = sets.len() - 1] #kind<#last>),
                    code!([misses = Code::list((0..=255).map(misses), ",")] shared::ShiftOr(&[#misses])),
                )
            }
        };
        self.add(&code!([kind, value] const FILTER: &#kind = &#value;));
        code!([from] FILTER.find(bytes, #from))
    }

    /// A value of the shared type.
    pub(super) fn buckets(&self, Buckets { misses, rows, .. }: &Buckets) -> Code {
        let misses = Code::byte_string(&Vec::from_iter(
            misses.iter().chain(&[0]).flat_map(|entry| (entry << 24).to_le_bytes()),
        ));
        let rows = rows.iter().map(|row| Code::spelt(format!("shared::Row{row:?}")));
        code! { [kind = self.scope.helper(Helper::Buckets, "Buckets"), misses, rows = Code::list(rows, ",")]
            #kind { misses: #misses, rows: &[#rows] }
        }
    }

    /// Statements that move `start` back over as much as the prefix can hold, but not past `at`.
    pub(super) fn back_up(&self, prefix: &Prefix) -> Code {
        let parts = prefix.parts.iter().rev().map(|part| match part {
            PrefixPart::Run(extent) => self.back_over_run(*extent),
            PrefixPart::Rounds(most, round) => code! { [most, round = self.back_up(round)]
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
        let is_in_prefix = self.test(bytes, "bytes[start - 1]");
        let Some(most) = max_chars else {
            return code! { [is_in_prefix]
                while start > at && start - 1 < bytes.len() && #is_in_prefix { start -= 1; }
            };
        };
        let begins = if max == max_chars { "true" } else { "bytes[start] & 0xC0 != 0x80" };
        code! { [most, is_in_prefix, begins]
            let mut chars = 0;
            while start > at && start - 1 < bytes.len() && chars < #most && #is_in_prefix {
                start -= 1;
                chars += (#begins) as usize;
            }
        }
    }
}
