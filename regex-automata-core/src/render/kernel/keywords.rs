//! The lookup that tells a keyword from an identifier.

use super::step::outcome_code;
use crate::plan::keywords::{KEY_BYTES, Keywords};
use crate::render::{Code, INLINE, Module, Name, code};

impl Module<'_> {
    /// `fn keyword(bytes, start, end) -> usize`: the outcome code of a word that matched the host
    /// rule. The only wide operations are `&`, `|` and `==`, which need no helper routine on any
    /// target.
    pub(crate) fn keyword(&self, keywords: &Keywords) -> Name {
        let slot = self.table("keyword_slot", || keywords.slots.clone());
        let outcome = self.table("keyword_outcome", || {
            keywords.words.iter().map(|word| outcome_code(Some(word.1))).collect()
        });
        let keys = Code::list(keywords.words.iter().map(|word| word.0), ",");
        let masks = Code::list((0..KEY_BYTES).map(|length| (1_u128 << (8 * length)) - 1), ",");
        let [a, b, c, d] = keywords.hash.factors.map(|factor| Code::spelt(format!("{factor}u32")));
        let (shift, host) = (32 - keywords.hash.bits, outcome_code(Some(keywords.host)));
        let lengths =
            || keywords.words.iter().map(|word| usize::from(word.0.to_le_bytes()[KEY_BYTES - 1]));
        let (shortest, longest) = (lengths().min(), lengths().max());
        self.define("keyword", || code! { [self: chunk_at; INLINE, keys, masks, shortest, longest,
             host, a, b, c, d, slot, shift, outcome]
            #INLINE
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
                let window = match #chunk_at(bytes, start) {
                    Some(window) => u128::from_le_bytes(*window),
                    None => padded(bytes, start),
                };
                let key = (window & MASKS[length % 16]) | ((length as u128) << 120);
                let hash = #a.wrapping_mul(key as u32)
                    .wrapping_add(#b.wrapping_mul((key >> 32) as u32))
                    .wrapping_add(#c.wrapping_mul((key >> 64) as u32))
                    .wrapping_add(#d.wrapping_mul((key >> 96) as u32));
                let word = #slot((hash >> #shift) as usize);
                if word >= KEYS.len() {
                    return #host;
                }
                // A mask rather than an `if`, which would be mispredicted.
                #host ^ ((#host ^ #outcome(word)) & ((KEYS[word] == key) as usize).wrapping_neg())
            }
        })
    }
}
