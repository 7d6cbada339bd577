//! The search for many literals by vectors, which look nibbles up in tables of buckets.

use super::vector::{INLINE_ALWAYS, Multiversioned};
use crate::plan::prefilter::{Buckets, Nibble, NibbleTable};
use crate::render::{Code, Module, Name, code};

impl Module<'_> {
    /// `fn(bytes, at) -> usize`: what the constant `filter` finds from `at` on.
    pub(crate) fn bucket_search(
        &self,
        name: &str,
        filter: &Name,
        Buckets { nibble_tables, shortest, .. }: &Buckets,
    ) -> Name {
        let steps = nibble_tables.iter().map(|NibbleTable { position, nibble, table }| {
            let nibble = match nibble {
                Nibble::Low => ".and(V::splat(15))",
                Nibble::LowOfAscii => "",
                Nibble::High => ".high_nibbles()",
            };
            code! { [self: chunk_at; position, nibble, table = Code::byte_string(table)]
                if let Some(chunk) = #chunk_at(window, at + #position) {
                    buckets = buckets.and(V::load(chunk) #nibble .look_up(#table));
                }
            }
        });
        let scalar = code!([filter] #filter.next(bytes, at, bytes.len()).0);
        // The last window moves back to fit, and the few offsets after it are tried one by one.
        let vector = code! { [self: tail, vector; INLINE_ALWAYS, scalar, filter, shortest, steps = Code::list(steps, ""),
            reach = nibble_tables.iter().map(|it| it.position).max().unwrap_or(0)]
            #INLINE_ALWAYS
            fn buckets<const N: usize, V: #vector<N>>(window: &[u8], at: usize) -> V {
                let mut buckets = V::splat(255);
                #steps
                buckets
            }
            let (true, Some(last)) = (V::LOOKS_UP, bytes.len().checked_sub(N + #reach)) else { return #scalar };
            let mut at = at;
            while at < last + N {
                let mut rest = #tail(bytes, at);
                while let Some((window, _)) = rest.split_at_checked(2 * N + #reach) {
                    if buckets::<N, V>(window, 0).or(buckets::<N, V>(window, N)).is_zero().mask() != u32::MAX >> (32 - N) {
                        break;
                    }
                    (rest, at) = (#tail(rest, 2 * N), at + 2 * N);
                }
                let (first, second) = (if at < last { at } else { last }, if at + N < last { at + N } else { last });
                let (Some(low), Some(high)) = (bytes.get(first..first + N + #reach), bytes.get(second..second + N + #reach)) else { break };
                let [low, high] = [buckets::<N, V>(low, 0).is_zero().mask(), buckets::<N, V>(high, 0).is_zero().mask()];
                let all = u32::MAX >> (32 - N);
                let mut found = (low ^ all) as u64 | ((high ^ all) as u64) << (second - first);
                while found != 0 {
                    let start = first + found.trailing_zeros() as usize;
                    if start >= at && #filter.fits(bytes, start) {
                        return start;
                    }
                    found &= found - 1;
                }
                at = second + N;
            }
            while at + #shortest <= bytes.len() {
                if #filter.fits(bytes, at) {
                    return at;
                }
                at += 1;
            }
            usize::MAX
        };
        self.multiversioned(&Multiversioned {
            name,
            parameters: &["bytes: &[u8]", "at: usize"],
            result: "usize",
            vector: &|| vector.clone(),
            scalar: &|| scalar.clone(),
        })
    }
}
