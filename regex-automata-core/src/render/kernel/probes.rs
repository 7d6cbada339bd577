//! The search for rows of probes: a few bytes at fixed distances.
//!
//! The safe loops over `j` are written for the compiler to vectorise. It cannot make a bit mask, so
//! the first hit is found as an extreme of the lanes' numbers.

use super::vector::{INLINE_ALWAYS, Routine};
use crate::plan::prefilter::{LONE_PROBE_INTERVAL, Lone, Probe, Probes};
use crate::render::scope::ProbeKernel;
use crate::render::{Code, INLINE, Key, Module, Name, code};

type Row = Vec<Probe>;

impl Module<'_> {
    /// `fn(bytes, at) -> usize`: an offset from `at` on where some row holds, and before which no
    /// match has its required literal; or `usize::MAX`.
    pub(crate) fn probe_search(&self, probes: &Probes) -> Name {
        self.scope.share(Key::Probes(ProbeKernel::Search, probes.clone()), |name| {
            let (blocks, room) = self.probe_blocks(probes);
            let mut skip = code!([blocks] at = #blocks(bytes, at););
            if let Some(Lone { probe, slack }) = probes.lone {
                let lone = self.probe_blocks(&Probes::alone(probe)).0;
                skip = code! { [LONE_PROBE_INTERVAL, blocks, room, lone, skip, slack]
                    while let Some((head, _)) = bytes.split_at_checked(at + #LONE_PROBE_INTERVAL) {
                        at = #blocks(head, at);
                        if at + #room <= head.len() {
                            return at;
                        }
                        at += (#lone(bytes, at) - at).saturating_sub(#slack);
                    }
                    #skip
                };
            }
            code! { [INLINE, name, room, skip, rest = self.probe_windows(probes)]
                #INLINE
                pub const fn #name(bytes: &[u8], mut at: usize) -> usize {
                    if at + #room <= bytes.len() {
                        #skip
                        if at + #room <= bytes.len() {
                            return at;
                        }
                    }
                    #rest(bytes, at)
                }
            }
        })
    }

    /// `fn(bytes, at) -> usize`, and a number of bytes. No row holds before the offset that the
    /// function gives. If so many bytes follow it, one holds there.
    pub(crate) fn probe_blocks(&self, probes: &Probes) -> (Name, usize) {
        let all = probes.rows.iter().chain(&probes.confirmations).flatten();
        let (span, block, vectors) =
            (all.map(|probe| probe.offset).max().unwrap_or(0), probes.block(), probes.vectors());
        let routine = self.scope.share(Key::Probes(ProbeKernel::Blocks, probes.clone()), |name| {
            self.routine_item(&Routine {
                name,
                parameters: &["bytes: &[u8]", "mut at: usize"],
                result: "usize",
                vector: &|| self.blocks_by_vectors(probes, span),
                scalar: &|| self.blocks_by_loops(probes, span),
            })
        });
        (routine, span + if self.has_vectors() { block.max(32 * vectors) } else { block })
    }

    /// If the compiler sees that two probes are next to each other, it shares their bytes by shuffles,
    /// which costs more than another probe. So the odd offsets then get a window of their own.
    fn blocks_by_loops(&self, probes: &Probes, span: usize) -> Code {
        let (rows, block) = (&probes.rows, probes.block());
        let offsets = || rows.iter().flatten().map(|probe| probe.offset);
        let is_split = offsets().any(|offset| offsets().any(|other| other == offset + 1));
        let test = |probe: &Probe| match is_split && probe.offset % 2 == 1 {
            true => lane_test(probe, &format!("odd[j + {}]", probe.offset - 1)),
            false => lane_test(probe, &format!("window[j + {}]", probe.offset)),
        };
        let (shifted, odd) = is_split.then(|| (
            code!([self: tail] let shifted = #tail(bytes, 1);),
            code!([self: chunk_at; length = block + span - 1] let Some(odd) = #chunk_at::<#length>(shifted, at) else { break };),
        )).unzip();
        code! { [self: tail; block, span, shifted, odd, hit = any_row(rows, "|", "&", &test),
             sure = any_row(&confirmed(probes), "|", "&", &test)]
            let mut rest = #tail(bytes, at);
            #shifted
            while let Some(window) = rest.first_chunk::<{ #block + #span }>() {
                #odd
                let (mut any, mut j) = (false, 0);
                while j < #block {
                    (any, j) = (any | (#hit), j + 1);
                }
                if any {
                    let (mut best, mut j) = (0, 0);
                    while j < #block {
                        let rank = !(j as u8) & ((#sure) as u8).wrapping_neg();
                        (best, j) = (if rank > best { rank } else { best }, j + 1);
                    }
                    if best != 0 {
                        return at + !best as usize;
                    }
                }
                (rest, at) = (#tail(rest, #block), at + #block);
            }
            at
        }
    }

    /// The first step is short, so that the loads of the first probe are aligned from then on.
    fn blocks_by_vectors(&self, probes: &Probes, span: usize) -> Code {
        let (rows, vectors) = (&probes.rows, probes.vectors());
        let row = |row: &[Probe]| {
            let tests = row.iter().map(|&Probe { offset, set }| {
                code! { [lanes_in = self.lanes_in(set), offset]
                    .and(#lanes_in(load::<N, V>(window, at + #offset)))
                }
            });
            code!([tests = Code::list(tests, "")] .or(V::splat(255) #tests))
        };
        let each = |part: &dyn Fn(usize) -> Code| Code::list((0..vectors).map(part), "");
        code! { [self: vector, chunk_at, tail; INLINE_ALWAYS,
             rows = Code::list(rows.iter().map(|probes| row(probes)), ""),
             sure = Code::list(confirmed(probes).iter().map(|probes| row(probes)), ""),
             vectors, span, first = rows[0][0].offset,
             hits = each(&|i| code!([i] hits::<N, V>(window, #i * N),)),
             any = each(&|i| code!([i] .or(hits[#i]))),
             mask = each(&|i| code!([i] | (sure::<N, V>(window, #i * N) << (#i * N))))]
            #INLINE_ALWAYS
            fn load<const N: usize, V: #vector<N>>(window: &[u8], at: usize) -> V {
                match #chunk_at(window, at) { Some(chunk) => V::load(chunk), None => V::splat(0) }
            }
            #INLINE_ALWAYS
            fn hits<const N: usize, V: #vector<N>>(window: &[u8], at: usize) -> V {
                V::splat(0) #rows
            }
            #INLINE_ALWAYS
            fn sure<const N: usize, V: #vector<N>>(window: &[u8], at: usize) -> u128 {
                V::splat(0) #sure.mask() as u128
            }
            let mut rest = #tail(bytes, at);
            let mut step = #vectors * N - (rest.as_ptr() as usize).wrapping_add(#first) % N;
            while let Some((window, _)) = rest.split_at_checked(#vectors * N + #span) {
                let hits = [#hits];
                if V::splat(0) #any.any() {
                    let mask = 0 #mask;
                    if mask != 0 {
                        return at + mask.trailing_zeros() as usize;
                    }
                }
                (rest, at, step) = (#tail(rest, step), at + step, #vectors * N);
            }
            at
        }
    }

    /// The whole search, for the end of a text. A window that would pass the end moves back, so a
    /// line takes no branch that depends on its length.
    /// Each probe's window is placed on its own, so that there are no shuffles.
    fn probe_windows(&self, probes: &Probes) -> Name {
        let rows = &probes.rows;
        let windows = |row: &Row, otherwise: &str| {
            let place = |(i, probe): (usize, &Probe)| {
                let (name, room) =
                    (Code::spelt(format!("w{i}")), 16 + bounds(row).1 - probe.offset);
                code! { [name, offset = probe.offset, room, otherwise]
                    let Some(#name) = window(bytes, at.wrapping_add(#offset), #room) else {
                        return #otherwise
                    };
                }
            };
            let tests = row.iter().enumerate().map(|(i, one)| lane_test(one, &format!("w{i}[j]")));
            (Code::list(row.iter().enumerate().map(place), ""), Code::list(tests, "&"))
        };
        let any = rows.iter().map(|row| {
            let (windows, hit) = windows(row, "false");
            code! { [windows, hit]
                #windows
                let mut j = 0;
                while j < 16 {
                    (any, j) = (any | (#hit), j + 1);
                }
            }
        });
        let first = rows.iter().map(|row| {
            let (windows, hit) = windows(row, "16");
            code! { [windows, room = 16 + bounds(row).1, hit]
                #windows
                let (moved, mut j) = ((at + #room).saturating_sub(bytes.len()) as u8, 0);
                while j < 16 {
                    let place = (j as u8).wrapping_sub(moved) | ((#hit) as u8).wrapping_sub(1);
                    (first, j) = (if place < first { place } else { first }, j + 1);
                }
            }
        });
        let checked = any_row(&confirmed(probes), "||", "&&", &|probe| {
            let test = self.test(probe.set, &format!("bytes[at + {}]", probe.offset));
            code!([offset = probe.offset, test] at + #offset < bytes.len() && #test)
        });
        let widest = rows.iter().map(|row| bounds(row).1 - bounds(row).0).max().unwrap_or(0);
        let shortest = rows.iter().map(|row| bounds(row).1).min().unwrap_or(0);
        let stride: usize = if rows.len() <= 2 { 64 } else { 32 };
        let near = (0..stride).step_by(16).map(|skip| code!([skip] any(bytes, at + #skip)));
        self.scope.share(Key::Probes(ProbeKernel::Windows, probes.clone()), |name| {
            code! { [self: chunk_at; INLINE, name, any = Code::list(any, ""),
                 first = Code::list(first, ""), shortest, widest, checked,
                 near = Code::list(near, "|"), stride]
                #[inline(never)]
                pub const fn #name(bytes: &[u8], mut at: usize) -> usize {
                    #INLINE
                    const fn window(bytes: &[u8], at: usize, room: usize) -> Option<&[u8; 16]> {
                        let last = bytes.len().wrapping_sub(room);
                        #chunk_at(bytes, if at < last { at } else { last })
                    }
                    #INLINE
                    const fn any(bytes: &[u8], at: usize) -> bool {
                        let mut any = false;
                        #any
                        any
                    }
                    #INLINE
                    const fn first(bytes: &[u8], at: usize) -> usize {
                        let mut first = u8::MAX;
                        #first
                        first as usize
                    }
                    let (end, is_tiny) = (bytes.len().saturating_sub(#shortest), bytes.len() < 16 + #widest);
                    while !is_tiny && at < end && !(#near) {
                        at += #stride;
                    }
                    while at < end {
                        let found = if is_tiny { 0 } else { first(bytes, at) };
                        at += if found < 16 { found } else { 15 };
                        if found < 16 && (#checked) {
                            return at;
                        }
                        at += 1;
                    }
                    usize::MAX
                }
            }
        })
    }
}

/// Each row with its confirmations.
fn confirmed(probes: &Probes) -> Vec<Row> {
    probes
        .rows
        .iter()
        .zip(&probes.confirmations)
        .map(|(row, more)| [&row[..], more].concat())
        .collect()
}

/// The least and the greatest offset.
fn bounds(row: &Row) -> (usize, usize) {
    let offsets = || row.iter().map(|probe| probe.offset);
    (offsets().min().unwrap_or(0), offsets().max().unwrap_or(0))
}

fn any_row(rows: &[Row], or: &str, and: &str, test: &dyn Fn(&Probe) -> Code) -> Code {
    let row = |row: &Row| {
        let tests = row.iter().map(|probe| code!([test = test(probe)] (#test)));
        code!([tests = Code::list(tests, and)] (#tests))
    };
    Code::list(rows.iter().map(row), or)
}

/// A test of the probe's byte, with no table.
fn lane_test(probe: &Probe, byte: &str) -> Code {
    let cover = probe.set.cover();
    let bands = cover.bands.iter().map(|band| {
        let (fold, low, width) = (band.folded.then_some("| 0x20"), band.low, band.high - band.low);
        match width {
            0 => code!([byte, fold, low] ((#byte #fold) == #low)),
            _ => code!([byte, fold, low, width] ((#byte #fold).wrapping_sub(#low) <= #width)),
        }
    });
    let none = cover.bands.is_empty().then(|| code!([] false));
    code!([not = cover.negated.then_some("!"), bands = Code::list(bands.chain(none), "|")] #not(#bands))
}
