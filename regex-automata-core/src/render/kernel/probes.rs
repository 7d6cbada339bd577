//! The search for rows of probes: a few bytes at fixed distances.

use super::vector::{Routine, Width};
use crate::plan::prefilter::Probe;
use crate::render::{Code, INLINE, Module, Name, code};

impl Module<'_> {
    /// `fn(bytes, at) -> usize`: the first offset from `at` on where some row holds, or `usize::MAX`.
    pub(crate) fn probe_search(&self, rows: &[Vec<Probe>]) -> Name {
        let span = |row: &Vec<Probe>| row.iter().map(|probe| probe.offset).max().unwrap_or(0);
        let (shortest, span) = (rows.iter().map(span).min(), rows.iter().map(span).max());
        let checked = any_row(rows, "||", "&&", &|probe| {
            let test = self.test(probe.set, &format!("bytes[at + {}]", probe.offset));
            code!([offset = probe.offset, test] at + #offset < bytes.len() && #test)
        });
        let singly = self.define("probe_singly", || {
            code! { [shortest, checked]
                #[inline]
                const fn probe_singly(bytes: &[u8], mut at: usize) -> usize {
                    while at < bytes.len().saturating_sub(#shortest) {
                        if #checked {
                            return at;
                        }
                        at += 1;
                    }
                    usize::MAX
                }
            }
        });
        let span = span.unwrap_or(0);
        self.routine(&Routine {
            name: "landmark",
            parameters: &["bytes: &[u8]", "mut at: usize"],
            result: "usize",
            width: Width::Widest,
            vector: &|| self.probe_by_vectors(rows, span, &singly),
            scalar: &|| self.probe_by_blocks(rows, span, &singly),
        })
    }

    /// The compiler vectorises both loops over `j`. It cannot make a bit mask, so the first hit is
    /// found as a minimum. The last window overlaps the one before it.
    fn probe_by_blocks(&self, rows: &[Vec<Probe>], span: usize, singly: &Name) -> Code {
        let hit = any_row(rows, "|", "&", &|probe| lane_test(probe));
        let block: usize = if rows.len() <= 2 { 64 } else { 32 };
        code! { [self: chunk_at; INLINE, span, hit, block, singly]
            #INLINE
            const fn first(window: &[u8; 16 + #span], from: u8) -> usize {
                let (mut first, mut j) = (u8::MAX, 0);
                while j < 16 {
                    let place = j as u8 | (((#hit) & (j as u8 >= from)) as u8).wrapping_sub(1);
                    (first, j) = (if place < first { place } else { first }, j + 1);
                }
                first as usize
            }
            while let Some(window) = #chunk_at::<{ #block + #span }>(bytes, at) {
                let (mut any, mut j) = (false, 0);
                while j < #block {
                    (any, j) = (any | (#hit), j + 1);
                }
                if any {
                    break;
                }
                at += #block;
            }
            if let Some(last) = bytes.len().checked_sub(16 + #span) {
                while at < last + 16 {
                    let base = if at < last { at } else { last };
                    let Some(window) = #chunk_at(bytes, base) else { break };
                    let found = first(window, (at - base) as u8);
                    if found < 16 {
                        return base + found;
                    }
                    at = base + 16;
                }
            }
            #singly(bytes, at)
        }
    }

    fn probe_by_vectors(&self, rows: &[Vec<Probe>], span: usize, singly: &Name) -> Code {
        let row = |row: &Vec<Probe>| {
            let tests = row.iter().map(|&Probe { offset, set }| {
                code!([lanes_in = self.lanes_in(set), offset] .and(#lanes_in(load::<N, V>(window, at + #offset))))
            });
            code!([tests = Code::list(tests, "")] .or(V::splat(255) #tests))
        };
        code! { [self: vector, chunk_at, tail; INLINE, rows = Code::list(rows.iter().map(row), ""),
             span, singly]
            #INLINE
            fn load<const N: usize, V: #vector<N>>(window: &[u8], at: usize) -> V {
                match #chunk_at(window, at) { Some(chunk) => V::load(chunk), None => V::splat(0) }
            }
            #INLINE
            fn hits<const N: usize, V: #vector<N>>(window: &[u8], at: usize) -> V {
                V::splat(0) #rows
            }
            while let Some((window, _)) = #tail(bytes, at).split_at_checked(2 * N + #span) {
                let (low, high) = (hits::<N, V>(window, 0), hits::<N, V>(window, N));
                if low.or(high).any() {
                    let mask = low.mask() as u64 | (high.mask() as u64) << N;
                    return at + mask.trailing_zeros() as usize;
                }
                at += 2 * N;
            }
            if let Some(last) = bytes.len().checked_sub(N + #span) {
                while at < last + N {
                    let base = if at < last { at } else { last };
                    let mask = hits::<N, V>(#tail(bytes, base), 0).mask() >> (at - base);
                    if mask != 0 {
                        return at + mask.trailing_zeros() as usize;
                    }
                    at = base + N;
                }
            }
            #singly(bytes, at)
        }
    }
}

fn any_row(rows: &[Vec<Probe>], or: &str, and: &str, test: &dyn Fn(&Probe) -> Code) -> Code {
    let row = |row: &Vec<Probe>| code!([tests = Code::list(row.iter().map(|probe| code!([test = test(probe)] (#test))), and)] (#tests));
    Code::list(rows.iter().map(row), or)
}

/// A test of the probe's byte for the lane `j`, with no table.
fn lane_test(&Probe { offset, set }: &Probe) -> Code {
    let cover = set.cover();
    let bands = cover.bands.iter().map(|band| {
        let (fold, low, width) = (band.folded.then_some("| 0x20"), band.low, band.high - band.low);
        match width {
            0 => code!([offset, fold, low] | ((window[j + #offset] #fold) == #low)),
            _ => code!([offset, fold, low, width] | ((window[j + #offset] #fold).wrapping_sub(#low) <= #width)),
        }
    });
    code!([not = cover.negated.then_some("!"), bands = Code::list(bands, "")] #not(false #bands))
}
