//! The lookup that tells a keyword from an identifier.

use super::step::outcome_code;
use super::template::template;
use super::{Module, inline_always, number};
use crate::plan::keywords::{KEY_BYTES, Keywords};
use proc_macro2::Literal;
use quote::quote;

impl Module<'_> {
    /// `fn keyword(bytes, start, end) -> usize`: the outcome code of a word that matched the host rule.
    /// The only wide operations are `&`, `|` and `==`, which need no helper routine on any target.
    pub(super) fn define_keyword(&mut self, keywords: &Keywords) {
        self.define_chunk_at();
        self.define_table("keyword_slot", || keywords.slots.clone());
        self.define_table("keyword_outcome", || {
            keywords.words.iter().map(|word| outcome_code(Some(word.1))).collect()
        });
        let keys = keywords.words.iter().map(|word| Literal::u128_unsuffixed(word.0));
        let masks = (0..KEY_BYTES).map(|length| Literal::u128_unsuffixed((1 << (8 * length)) - 1));
        let [a, b, c, d] = keywords.hash.factors.map(Literal::u32_suffixed);
        let (shift, host) = (
            Literal::u32_unsuffixed(32 - keywords.hash.bits),
            number(outcome_code(Some(keywords.host))),
        );
        let lengths =
            || keywords.words.iter().map(|word| usize::from(word.0.to_le_bytes()[KEY_BYTES - 1]));
        let (shortest, longest) = (lengths().min().map(number), lengths().max().map(number));
        let inline = inline_always();
        self.add(template! { [shortest, longest, inline, keys = quote!(#(#keys),*), masks = quote!(#(#masks),*), host, a, b, c, d, shift]
            #inline
            const fn keyword(bytes: &[u8], start: usize, end: usize) -> usize {
                const KEYS: &[u128] = &[#keys];
                const MASKS: &[u128; 16] = &[#masks];
                #[cold]
                const fn padded(bytes: &[u8], start: usize) -> u128 {
                    let (mut window, mut i) = ([0; 16], 0);
                    while i < 16 && start + i < bytes.len() {
                        window[i] = bytes[start + i];
                        i += 1;
                    }
                    u128::from_le_bytes(window)
                }
                let length = end.wrapping_sub(start);
                if length.wrapping_sub(#shortest) > #longest - #shortest {
                    return #host;
                }
                let window = match chunk_at(bytes, start) {
                    Some(window) => u128::from_le_bytes(*window),
                    None => padded(bytes, start),
                };
                let key = (window & MASKS[length % 16]) | ((length as u128) << 120);
                let hash = #a.wrapping_mul(key as u32)
                    .wrapping_add(#b.wrapping_mul((key >> 32) as u32))
                    .wrapping_add(#c.wrapping_mul((key >> 64) as u32))
                    .wrapping_add(#d.wrapping_mul((key >> 96) as u32));
                let word = keyword_slot((hash >> #shift) as usize);
                if word >= KEYS.len() {
                    return #host;
                }
                // A mask rather than an `if`, which would be mispredicted.
                #host ^ ((#host ^ keyword_outcome(word)) & ((KEYS[word] == key) as usize).wrapping_neg())
            }
        });
    }
}
