//! Skipping a run of bytes from one set: a word at a time while it is short, then by vectors.

use super::byte_tests::{byte, place_in};
use super::template::template;
use super::{Module, ident, inline_always, number};
use crate::plan::byte_set::{Band, ByteSet, Cover};
use crate::plan::validator::VECTOR_BANDS;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Beyond this many bands, word arithmetic loses to a table.
const WORD_BANDS: usize = 4;

/// A run of so small a set, such as white space, mostly repeats one byte.
const REPEATING_BYTES: u32 = 6;

/// A run of so large a set, such as the inside of a string, is seldom empty.
const LASTING_BYTES: u32 = 216;

impl Module<'_> {
    /// `fn(bytes, at) -> usize`: the end of the run that starts at `at`.
    pub(super) fn run(&mut self, set: ByteSet) -> Ident {
        let name = format!("run_{}", place_in(&mut self.sets, set));
        self.define(&name, |module| {
            let cover = set.cover();
            let is_wordwise =
                cover.bands.len() <= WORD_BANDS && cover.bands.iter().all(|band| band.high < 0x80);
            let body = match set {
                _ if (!set).is_empty() => quote!(let _ = at; bytes.len()),
                _ if set.len() <= REPEATING_BYTES => module.repeating_run(set, &cover),
                _ if is_wordwise => module.wordwise_run(set, &cover),
                _ => module.flagwise_run(set, &cover),
            };
            let (name, inline) = (ident(&name), inline_always());
            template! { [inline, name, body]
                #inline
                const fn #name(bytes: &[u8], at: usize) -> usize { #body }
            }
        });
        ident(&name)
    }

    /// Skips copies of the first byte, which takes one comparison a word, and only then the rest.
    fn repeating_run(&mut self, set: ByteSet, cover: &Cover) -> TokenStream {
        self.define_words();
        let (test, general) = (self.test(set, &quote!(bytes[at])), self.flagwise_run(set, cover));
        template! { [general, test]
            #[inline(never)]
            const fn mixed(bytes: &[u8], at: usize) -> usize { #general }
            let mut at = at;
            if at < bytes.len() && #test {
                let Some(window) = chunk_at::<{ 4 * WORD + 1 }>(bytes, at) else { return mixed(bytes, at) };
                let (copies, mut offset) = (ONES * window[0] as usize, 0);
                while let Some(chunk) = chunk_at::<WORD>(window, offset) {
                    let others = usize::from_le_bytes(*chunk) ^ copies;
                    if others != 0 {
                        offset += others.trailing_zeros() as usize / 8;
                        break;
                    }
                    offset += WORD;
                }
                at += offset;
                if at < bytes.len() && #test {
                    return mixed(bytes, at);
                }
            }
            at
        }
    }

    /// Statements that move `at` past a run, which for most sets is often empty.
    pub(super) fn skip_run(&mut self, set: ByteSet) -> TokenStream {
        let run = self.run(set);
        if set.len() <= REPEATING_BYTES || set.len() >= LASTING_BYTES {
            return quote!(at = #run(bytes, at););
        }
        let test = self.test(set, &quote!(bytes[at]));
        let mut skip = quote!(at = #run(bytes, at););
        // Most numbers have a digit or two, and a branch finds that sooner than a word's arithmetic.
        for _ in 0..if set.len() <= 10 { 2 } else { 1 } {
            skip = template!([test, skip] if at < bytes.len() && #test { at += 1; #skip });
        }
        skip
    }

    fn wordwise_run(&mut self, set: ByteSet, cover: &Cover) -> TokenStream {
        self.define_words();
        let hits = cover.bands.iter().map(word_hits);
        let flip = (!cover.negated).then(|| quote!(!));
        let round = template! { [flip, hits = quote!(#(| #hits)*)]
            let word = usize::from_le_bytes(*chunk);
            let low = word & !HIGH_BITS;
            let stops = #flip((0 #hits) & !word) & HIGH_BITS;
            if stops != 0 {
                return at + stops.trailing_zeros() as usize / 8;
            }
        };
        self.run_by_rounds(set, cover, &quote!(WORD), &round)
    }

    fn flagwise_run(&mut self, set: ByteSet, cover: &Cover) -> TokenStream {
        let flags = (0..8).map(|i| {
            let i = number(i);
            let test = self.test(set, &quote!(chunk[#i]));
            quote!(((#test) as u32) << #i)
        });
        let round = template! { [flags = quote!(#(#flags)|*)]
            let inside = #flags;
            if inside != 0xFF {
                return at + inside.trailing_ones() as usize;
            }
        };
        self.run_by_rounds(set, cover, &quote!(8), &round)
    }

    /// `round` returns if the run ends in `chunk`. Only the first rounds are inlined.
    fn run_by_rounds(
        &mut self,
        set: ByteSet,
        cover: &Cover,
        width: &TokenStream,
        round: &TokenStream,
    ) -> TokenStream {
        self.define_chunk_at();
        let test = self.test(set, &quote!(bytes[at]));
        let vectors = (cover.bands.len() <= VECTOR_BANDS).then(|| {
            let skip = self.vector_skip(set);
            self.define_tail();
            template!([skip] at = bytes.len() - #skip(tail(bytes, at)).len();)
        });
        let first_rounds = if self.expects_long_input {
            // One check of the length serves all four.
            template! { [width, round]
                if let Some(window) = chunk_at::<{ 4 * #width }>(bytes, at) {
                    let mut offset = 0;
                    while let Some(chunk) = chunk_at::<#width>(window, offset) {
                        #round
                        (at, offset) = (at + #width, offset + #width);
                    }
                }
            }
        } else {
            template! { [width, test, round]
                let mut rounds = 0;
                while rounds < 4 {
                    let Some(chunk) = chunk_at::<#width>(bytes, at) else {
                        while at < bytes.len() && #test {
                            at += 1;
                        }
                        return at;
                    };
                    #round
                    (at, rounds) = (at + #width, rounds + 1);
                }
            }
        };
        template! { [vectors, width, round, test, first_rounds]
            #[inline(never)]
            const fn finish(bytes: &[u8], mut at: usize) -> usize {
                #vectors
                while let Some(chunk) = chunk_at::<#width>(bytes, at) {
                    #round
                    at += #width;
                }
                while at < bytes.len() && #test {
                    at += 1;
                }
                at
            }
            let mut at = at;
            #first_rounds
            finish(bytes, at)
        }
    }

    /// A word is a `usize`, read little-endian, so the arithmetic is the same on every target.
    fn define_words(&mut self) {
        self.define("WORD", |_| {
            template! { []
                const WORD: usize = usize::BITS as usize / 8;
                const ONES: usize = usize::MAX / 255;
                const HIGH_BITS: usize = ONES * 0x80;
            }
        });
    }

    /// `fn(&[u8]) -> &[u8]`: what is left after all leading blocks that lie wholly in `set`.
    pub(super) fn vector_skip(&mut self, set: ByteSet) -> Ident {
        let name = format!("skip_{}", place_in(&mut self.sets, set));
        self.define(&name, |_| {
            let cover = set.cover();
            let value = |band: &Band| {
                if band.folded { quote!((block[i] | 0x20)) } else { quote!(block[i]) }
            };
            let bounds = |band: &Band| (byte(band.low), number((band.high - band.low).into()));
            let (values, (lows, widths)): (Vec<_>, (Vec<_>, Vec<_>)) =
                cover.bands.iter().map(|band| (value(band), bounds(band))).unzip();
            // Each form is the one that takes the fewest vector instructions.
            let (clear, test) = if cover.negated {
                (
                    quote!(false),
                    quote!(stops |= false #(| (#values.wrapping_sub(#lows) <= #widths))*;),
                )
            } else {
                let test = quote! {
                    let mut nearest = u8::MAX;
                    #(
                        let distance = #values.wrapping_sub(#lows).saturating_sub(#widths);
                        nearest = if distance < nearest { distance } else { nearest };
                    )*
                    stops |= nearest;
                };
                (quote!(0), test)
            };
            let (name, size) =
                (ident(&name), number(128 / cover.bands.len().clamp(1, 4).next_power_of_two()));
            template! { [name, size, clear, test]
                #[inline]
                const fn #name(mut rest: &[u8]) -> &[u8] {
                    while let Some((block, after)) = rest.split_first_chunk::<#size>() {
                        let mut stops = #clear;
                        let mut i = 0;
                        while i < block.len() {
                            #test
                            i += 1;
                        }
                        if stops != #clear {
                            break;
                        }
                        rest = after;
                    }
                    rest
                }
            }
        });
        ident(&name)
    }
}

/// A word whose high bits say which bytes of `low` lie in `band`. No sum carries out of its byte.
fn word_hits(band: &Band) -> TokenStream {
    let value = if band.folded { quote!((low | (ONES * 0x20))) } else { quote!(low) };
    let (low, high) = (usize::from(band.low), usize::from(band.high));
    let (only, to_low, past_high) = (number(low), number(0x80 - low), number(0x7F - high));
    match low {
        _ if low == high => {
            template!([value, only] !(#value ^ (ONES * #only)).wrapping_add(!HIGH_BITS))
        }
        0 => quote!(!#value.wrapping_add(ONES * #past_high)),
        _ => {
            template!([value, to_low, past_high] (#value.wrapping_add(ONES * #to_low) & !#value.wrapping_add(ONES * #past_high)))
        }
    }
}
