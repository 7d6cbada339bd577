//! From the next hit of a filter to the offsets at which a match could start.

use crate::plan::prefilter::{Buckets, Extent, Filter, Prefilter, Prefix, PrefixPart};
use crate::plan::search::{ANCHORED_PREFILTER_BYTES, LONG_TEXT};
use crate::render::{Code, Helper, Module, code};
use crate::support::CollectVec;

/// What may follow the bytes that are searched.
pub(super) enum InputEnd<'a> {
    /// Nothing. These statements run if no match is left.
    Final(&'a Code),
    /// More of a stream. A required literal may straddle the end, so the last offsets count as
    /// hits.
    OfChunk,
}

impl Module<'_> {
    /// The type that keeps the state of the prefilters, and its first values for a short text and a
    /// long.
    pub(super) fn selector(&self, prefilters: &[Prefilter]) -> [Code; 3] {
        let kind = code!([kind = self.scope.helper(Helper::Selector, "Selector"), count = prefilters.len()] #kind::<#count>);
        let guess = prefilters.iter().position(|it| it.is_best_guess).unwrap_or(0);
        [
            kind.clone(),
            code!([kind, guess] #kind::starting_with(#guess)),
            code!([kind] #kind::TRIALS),
        ]
    }

    /// A statement that declares `selector`, for all of `bytes`.
    pub(super) fn declare_selector(&self, prefilters: &[Prefilter]) -> Code {
        let [_, short, long] = self.selector(prefilters);
        code!([LONG_TEXT, short, long] let mut selector = if bytes.len() < #LONG_TEXT { #short } else { #long };)
    }

    /// Statements that declare `start`: the first offset from `at` on at which a match can start.
    /// `selector` learns how far each offset must then be tried, and no prefilter searches a byte
    /// twice.
    pub(super) fn skip(
        &self,
        prefilters: &[Prefilter],
        selector: &str,
        end_of_input: &InputEnd<'_>,
    ) -> Code {
        let arms = prefilters.iter().enumerate().map(|(number, prefilter)| {
            let (hit, min) = (self.next_hit(prefilter, number), prefilter.prefix.total.min);
            let unseen = match min {
                0 => code!([] start + 1),
                1 => code!([] start),
                _ => code!([back = min - 1] start - #back),
            };
            let find = match end_of_input {
                InputEnd::Final(otherwise) => code! { [hit, otherwise, unseen]
                    start = #hit;
                    if start > bytes.len() { #otherwise }
                    unseen = #unseen;
                },
                InputEnd::OfChunk => code! { [span = prefilter.filter.span(), min, hit, unseen]
                    let undecided = bytes.len().saturating_sub(#span - 1);
                    unseen = usize::MAX;
                    if at + #min < undecided {
                        start = #hit;
                        if start < undecided { unseen = #unseen; } else { start = undecided; }
                    }
                },
            };
            let pattern = if number + 1 < prefilters.len() { code!([number] #number) } else { code!([] _) };
            code!([pattern, find, back_up = self.back_up(&prefilter.prefix)] #pattern => { #find #back_up })
        });
        let speeds = Code::byte_string(&prefilters.iter().map(Prefilter::speed).collect_vec());
        code! { [selector, arms = Code::list(arms, ""), speeds]
            let (mut start, mut unseen): (usize, usize) = (at, #selector.unseen());
            if at >= unseen {
                match #selector.filter { #arms }
            }
            #selector.note(at, start, unseen, #speeds);
        }
    }

    /// A statement that ends a search if the rest of the text is short and has no hit. Where a
    /// match is at the start and its prefix is bounded, only so much of any text counts.
    pub(super) fn rule_out(&self, filter: &Prefilter, is_at_start: bool) -> Code {
        let head = filter.prefix.total.max.filter(|_| is_at_start).map(|most| {
            code!([length = most + filter.filter.span()] let bytes = if let Some(head) = bytes.first_chunk::<#length>() { head } else { bytes };)
        });
        code! { [ANCHORED_PREFILTER_BYTES, head, hit = self.next_hit(filter, 0)] {
            #head
            let Some(rest) = bytes.len().checked_sub(at) else { return None };
            if rest <= #ANCHORED_PREFILTER_BYTES && #hit > bytes.len() { return None; }
        } }
    }

    /// An expression for an offset before which no match from `at` on has its required literal, or
    /// for `usize::MAX`. `number` tells the filter from the module's others.
    fn next_hit(&self, Prefilter { filter, prefix, .. }: &Prefilter, number: usize) -> Code {
        let from = match prefix.total.min {
            0 => code!([] at),
            min => code!([min] at + #min),
        };
        let (kind, value) = match filter {
            Filter::Probes(probes) => return self.probe_search(probes, &from),
            Filter::Buckets(buckets) => (
                code!([size = buckets.table_bytes(), stride = buckets.stride] shared::Buckets<#size, #stride>),
                self.buckets(buckets),
            ),
            Filter::Grams(grams) => (
                code!([kind = self.scope.helper(Helper::Grams, "Grams"), stride = grams.stride, size = grams.table.len()] #kind<#stride, #size>),
                code! { [length = grams.length, multiplier = grams.multiplier, table = Code::byte_string(&grams.table)]
                    shared::Grams { length: #length, multiplier: #multiplier, table: #table }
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
        let name = format!("FILTER_{number}");
        let name = self.define(
            &name,
            || code!([name = name.as_str(), kind, value] const #name: &#kind = &#value;),
        );
        match filter {
            Filter::Buckets(buckets) if !buckets.nibble_tables.is_empty() => {
                code!([find = self.bucket_search(&format!("search_{number}"), &name, buckets), from] #find(bytes, #from))
            }
            Filter::Buckets(_) => code!([name, from] #name.next(bytes, #from, bytes.len()).0),
            _ => code!([name, from] #name.find(bytes, #from)),
        }
    }

    /// A value of the shared type.
    pub(super) fn buckets(&self, Buckets { misses, literals, .. }: &Buckets) -> Code {
        let misses = Code::byte_string(
            &misses.iter().chain(&[0]).flat_map(|entry| (entry << 24).to_le_bytes()).collect_vec(),
        );
        let literals =
            literals.iter().map(|literal| Code::spelt(format!("shared::Literal{literal:?}")));
        code! { [kind = self.scope.helper(Helper::Buckets, "Buckets"), misses, literals = Code::list(literals, ",")]
            #kind { misses: #misses, literals: &[#literals] }
        }
    }

    /// Statements that move `start` back over as much as the prefix can hold, but not past `at`.
    fn back_up(&self, prefix: &Prefix) -> Code {
        let parts = prefix.parts.iter().rev().map(|part| match part {
            PrefixPart::Run(extent) => self.back_over_run(*extent),
            PrefixPart::Either(options) => {
                let each = options.iter().map(|option| {
                    code!([option = self.back_up(option)] start = hit; #option least = if start < least { start } else { least };)
                });
                code!([each = Code::list(each, "")] { let (hit, mut least) = (start, start); #each start = least; })
            }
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
        if max.is_none() && bytes.len() == 256 {
            return code!([] start = at;);
        }
        let (flags, bit) = self.scope.flag(bytes);
        code! { [back = self.scope.helper(Helper::BackUp, "back_up"), flags, bit,
            most = max_chars.map_or(code!([] usize::MAX), |most| code!([most] #most)), is_text = max != max_chars]
            start = #back(bytes, at, start, #flags, #bit, #most, #is_text);
        }
    }
}
