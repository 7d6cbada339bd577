//! The search for many rows by vectors, which look each byte's nibbles up in tables of buckets.

use super::vector::Routine;
use crate::render::{Code, Module, Name, code};

impl Module<'_> {
    /// `fn(bytes, at) -> usize`: what the module's `FILTER` finds from `at` on.
    pub(crate) fn bucket_search(&self, nibbles: &[[[u8; 16]; 2]]) -> Name {
        let places = nibbles.iter().enumerate().map(|(place, [low, high])| {
            code! { [self: chunk_at; place, low = Code::byte_string(low), high = Code::byte_string(high)]
                if let Some(chunk) = #chunk_at(window, #place) {
                    let lanes = V::load(chunk);
                    buckets = buckets.and(lanes.and(V::splat(15)).look_up(#low)).and(lanes.high_nibbles().look_up(#high));
                }
            }
        });
        let scalar = code!([] FILTER.next(bytes, at, bytes.len()).0);
        // The last window moves back to fit, and the few offsets after it are tried one by one.
        let vector = code! { [self: tail; scalar, places = Code::list(places, ""), more = nibbles.len() - 1]
            let (true, Some(last)) = (V::LOOKS_UP, bytes.len().checked_sub(N + #more)) else { return #scalar };
            let mut at = at;
            while at < last + N {
                let from = if at < last { at } else { last };
                let Some((window, _)) = #tail(bytes, from).split_at_checked(N + #more) else { break };
                let mut buckets = V::splat(255);
                #places
                let mut found = buckets.is_zero().mask() ^ (u32::MAX >> (32 - N));
                while found != 0 {
                    let start = from + found.trailing_zeros() as usize;
                    if start >= at && FILTER.fits(bytes, start) {
                        return start;
                    }
                    found &= found - 1;
                }
                at = from + N;
            }
            while at < bytes.len() {
                if FILTER.fits(bytes, at) {
                    return at;
                }
                at += 1;
            }
            usize::MAX
        };
        self.routine(&Routine {
            name: "bucket_search",
            parameters: &["bytes: &[u8]", "at: usize"],
            result: "usize",
            vector: &|| vector.clone(),
            scalar: &|| scalar.clone(),
        })
    }
}
