//! The search for literals by probes, which test a few of their bytes.
//!
//! The safe loops over `j` are written for the compiler to vectorise. If it sees that two probes
//! are next to each other, it shares their bytes by shuffles, which costs more than another probe.
//! So such probes read from windows whose distance it cannot see.

use super::vector::{INLINE_ALWAYS, Multiversioned};
use crate::plan::prefilter::{Probe, Probes, offsets};
use crate::render::{Code, Helper, INLINE, Key, Module, Name, code};

impl Module<'_> {
    /// An expression for an offset from `at` on where some literal may fit, and before which none
    /// does; or for `usize::MAX`.
    pub(crate) fn probe_search(&self, probes: &Probes, at: &Code) -> Code {
        match probes.only_range().filter(|_| !self.has_vectors()) {
            Some((low, high)) => {
                let find = self.scope.helper(Helper::FindRange, "find_range");
                code!([find, width = high - low, at, low] #find::<#width>(bytes, #at, #low))
            }
            _ => code!([find = self.probe_function(probes), at] #find(bytes, #at)),
        }
    }

    /// Whole blocks are passed over first. Then one round finds the offsets that pass the probes,
    /// by windows that stop short of the end. The last few offsets are tried one by one.
    fn probe_function(&self, probes: &Probes) -> Name {
        self.scope.helper(Helper::Lanes, "");
        self.scope.share(Key::Probes(probes.clone()), |name| {
            let reach = probes.reach();
            let again = probes.confirming().map(|literals| code!([round = round(&literals, reach)] if any != 0 { #round }));
            let skip = match self.has_vectors() {
                true => self.blocks_by_vectors(probes),
                false => self.blocks_by_loops(probes),
            };
            code! { [name, INLINE, fits = self.fits_some_literal(probes), reach, skip, round = round(&probes.distinct(), reach), again, last = probes.shortest() - 1]
                #[inline(never)]
                pub const fn #name(bytes: &[u8], mut at: usize) -> usize {
                    #INLINE
                    const fn fits(bytes: &[u8], at: usize) -> bool { #fits }

                    let end = bytes.len().saturating_sub(#reach);
                    while at < end {
                        #skip
                        let mut lanes = [0_u8; LANES];
                        let mut any: u8;
                        #round
                        #again
                        let mut bits = if any != 0 { lane_bits(&lanes) } else { 0 };
                        while bits != 0 {
                            let start = first_lane(bits, at, end);
                            if start >= at && fits(bytes, start) { return start; }
                            bits &= bits - 1;
                        }
                        at = if at + LANES < end { at + LANES } else { end };
                    }
                    while at + #last < bytes.len() {
                        if fits(bytes, at) { return at; }
                        at += 1;
                    }
                    usize::MAX
                }
            }
        })
    }

    /// An expression for whether some literal fits at `at`.
    fn fits_some_literal(&self, probes: &Probes) -> Code {
        let fits = probes.literals.iter().map(|literal| {
            let (first, check) = (literal.probes[0], literal.check());
            code! { [self: chunk_at; length = check.sets.len(), rest = self.test_literal(&check),
                first = self.test(first.set, &format!("literal[{}]", first.offset))]
                (match #chunk_at::<#length>(bytes, at) { Some(literal) => #first && #rest, None => false })
            }
        });
        Code::list(fits, "||")
    }

    /// Statements that move `at` on, to a block in which some probes pass.
    fn blocks_by_loops(&self, probes: &Probes) -> Code {
        let (block, literals) = (probes.block(), probes.distinct());
        let offsets = offsets(&literals);
        let reach = offsets[offsets.len() - 1];
        let is_split = offsets.iter().any(|offset| offsets.contains(&(offset + 1)));
        let hit = any_literal(&literals, &|offset| match is_split && offset % 2 == 1 {
            true => format!("odd[j + {}]", offset - 1),
            false => format!("block[j + {offset}]"),
        });
        let odd = is_split.then(|| {
            code!([self: chunk_at, tail; length = block + reach - 1] let Some(odd) = #chunk_at::<#length>(#tail(bytes, 1), at) else { break };)
        });
        code! { [self: tail; block, length = block + reach, odd, hit]
            let mut rest = #tail(bytes, at);
            while let Some(block) = rest.first_chunk::<#length>() {
                #odd
                let (mut any, mut j) = (0_u8, 0_usize);
                while j < #block {
                    (any, j) = (any | (#hit) as u8, j + 1);
                }
                if any != 0 { break; }
                (rest, at) = (#tail(rest, #block), at + #block);
            }
        }
    }

    /// As `blocks_by_loops`, but these return if a literal fits in such a block. The first step is
    /// short, so that the loads of the first probe are aligned from then on.
    fn blocks_by_vectors(&self, probes: &Probes) -> Code {
        let (vectors, reach) = (probes.vectors(), probes.reach());
        let function = |name: &str, literals: Vec<Vec<Probe>>| {
            let literals = literals.iter().map(|literal| {
                let tests = literal.iter().map(|&Probe { offset, set }| {
                    code!([lanes_in = self.lanes_in(set), offset] .and(#lanes_in(load::<N, V>(block, at + #offset))))
                });
                code!([tests = Code::list(tests, "")] .or(V::splat(255) #tests))
            });
            code! { [self: vector; INLINE_ALWAYS, name, literals = Code::list(literals, "")]
                #INLINE_ALWAYS
                fn #name<const N: usize, V: #vector<N>>(block: &[u8], at: usize) -> V { V::splat(0) #literals }
            }
        };
        let sure = function("sure", probes.confirming().unwrap_or_else(|| probes.distinct()));
        let each = |part: &dyn Fn(usize) -> Code| Code::list((0..vectors).map(part), "");
        let body = code! { [self: vector, chunk_at, tail; INLINE_ALWAYS, passing = function("hits", probes.distinct()), sure,
            vectors, reach, first = probes.literals[0].probes[0].offset,
            any = each(&|i| code!([i] .or(hits::<N, V>(block, #i * N)))),
            mask = each(&|i| code!([i] | ((sure::<N, V>(block, #i * N).mask() as u128) << (#i * N))))]
            #INLINE_ALWAYS
            fn load<const N: usize, V: #vector<N>>(block: &[u8], at: usize) -> V {
                match #chunk_at(block, at) { Some(chunk) => V::load(chunk), None => V::splat(0) }
            }
            #passing
            #sure
            let mut rest = #tail(bytes, at);
            let mut step = #vectors * N - (rest.as_ptr() as usize).wrapping_add(#first) % N;
            while let Some((block, _)) = rest.split_at_checked(#vectors * N + #reach) {
                if V::splat(0) #any.any() {
                    let mut bits = 0 #mask;
                    while bits != 0 {
                        let start = at + bits.trailing_zeros() as usize;
                        if fits(bytes, start) { return (start, true); }
                        bits &= bits - 1;
                    }
                }
                (rest, at, step) = (#tail(rest, step), at + step, #vectors * N);
            }
            (at, false)
        };
        let blocks = self.multiversioned_item(&Multiversioned {
            name: "blocks",
            parameters: &["bytes: &[u8]", "mut at: usize"],
            result: "(usize, bool)",
            vector: &|| body.clone(),
            scalar: &|| code!([skip = self.blocks_by_loops(probes)] #skip (at, false)),
        });
        code! { [blocks, room = 32 * vectors + reach]
            #blocks
            if at + #room <= bytes.len() {
                match blocks(bytes, at) { (start, true) => return start, (next, false) => at = next }
            }
        }
    }
}

/// Statements that fill `lanes`, and set `any` if one is not 0.
fn round(literals: &[Vec<Probe>], reach: usize) -> Code {
    let windows = offsets(literals).into_iter().map(|offset| {
        code!([name = Code::spelt(format!("w{offset}")), offset, reach] let Some(#name) = probed(bytes, at, #offset, #reach) else { break };)
    });
    code! { [windows = Code::list(windows, ""), hit = any_literal(literals, &|offset| format!("w{offset}[j]"))]
        #windows
        let mut j = 0_usize;
        any = 0;
        while j < LANES {
            let hit = (#hit) as u8;
            (lanes[j], any, j) = (hit, any | hit, j + 1);
        }
    }
}

/// Whether the probes of some literal pass, with no branch and no table. `byte` spells the one at
/// an offset.
fn any_literal(literals: &[Vec<Probe>], byte: &dyn Fn(usize) -> String) -> Code {
    let literal = |literal: &Vec<Probe>| {
        let tests = literal.iter().map(|probe| lane_test(probe, &byte(probe.offset)));
        code!([tests = Code::list(tests, "&")] (#tests))
    };
    Code::list(literals.iter().map(literal), "|")
}

fn lane_test(probe: &Probe, byte: &str) -> Code {
    let cover = probe.set.cover();
    let bands = cover.bands.iter().map(|band| {
        let (fold, low) = (band.folded.then_some("| 0x20"), Code::byte(band.low));
        match band.high - band.low {
            0 => code!([byte, fold, low] ((#byte #fold) == #low)),
            width => code!([byte, fold, low, width] ((#byte #fold).wrapping_sub(#low) <= #width)),
        }
    });
    let none = cover.bands.is_empty().then(|| code!([] false));
    code!([not = cover.negated.then_some("!"), bands = Code::list(bands.chain(none), "|")] #not(#bands))
}
