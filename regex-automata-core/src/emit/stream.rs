//! What the `struct` form adds to a matcher: prefixes, mismatches and input in chunks.

use super::bit_parallel::state_bytes;
use super::template::template;
use super::{Engine, Module, ident, number};
use crate::plan::entry_width;
use proc_macro2::TokenStream;
use quote::quote;

/// The types of a streaming matcher's two fields, as the user's code can name them.
pub(crate) struct StreamLayout {
    pub(crate) state: TokenStream,
    /// `[u8; N]`: the first bytes of a split character.
    pub(crate) pending_bytes: usize,
}

impl Engine {
    pub(crate) fn stream_layout(&self) -> StreamLayout {
        let state = match self {
            Self::Dfa(plan) => {
                let integer = ident(&format!("u{}", 8 * entry_width(plan.machine.len() - 1)));
                quote!(::core::primitive::#integer)
            }
            Self::Nfa(plan) => {
                let size = number(state_bytes(plan));
                quote!([::core::primitive::u8; #size])
            }
        };
        StreamLayout { state, pending_bytes: if self.wide_is_live() { 3 } else { 0 } }
    }

    /// `load` and `store`, between `State` and the field that holds it, and the tests of `pending`.
    pub(super) fn define_storage(&self, module: &mut Module<'_>) {
        module.add(if self.wide_is_live() {
            template!([]
                #[inline]
                pub(super) const fn is_complete(pending: [u8; 3]) -> bool {
                    pending[0] == 0
                }
            )
        } else {
            template! { []
                #[inline]
                pub(super) const fn is_complete(_: [u8; 0]) -> bool { true }
                #[inline]
                pub(super) const fn is_hopeless(state: State, _: [u8; 0]) -> bool { is_dead(state) }
            }
        });
        if let Self::Dfa(_) = self {
            let stored = self.stream_layout().state;
            module.add(template! { [stored]
                #[inline]
                pub(super) const fn load(stored: #stored) -> State { stored as State }
                #[inline]
                pub(super) const fn store(state: State) -> #stored { state as #stored }
            });
        }
    }

    /// `mod whole`, with `matches`, `prefix`, `mismatch`, `feed` and `is_hopeless`.
    pub(crate) fn stream_module(&self, is_small: bool) -> TokenStream {
        let mut module = self.module();
        self.define_advance(&mut module);
        self.define_matches(&mut module);
        self.define_step(&mut module);
        self.define_storage(&mut module);
        module.define_read();
        module.add(walks());
        if self.wide_is_live() {
            module.define_decoding_feed(is_small);
        } else {
            // There are no wide characters, or every byte of one is fatal: nothing is decoded.
            module.add(template! { []
                #[inline]
                pub(super) const fn feed(state: State, pending: [u8; 0], chunk: &[u8]) -> (State, [u8; 0]) {
                    (advance(state, chunk), pending)
                }
            });
        }
        module.finish("whole")
    }
}

fn walks() -> TokenStream {
    template! { []
        #[inline]
        pub(super) const fn prefix(bytes: &[u8]) -> Option<usize> {
            let (mut state, mut at, mut longest) = (START, 0, None);
            while !is_dead(state) {
                if is_accepting(state) {
                    longest = Some(at);
                }
                if at >= bytes.len() {
                    break;
                }
                let (class, width) = read(bytes, at);
                state = step(state, class);
                at += width;
            }
            longest
        }
        #[inline]
        pub(super) const fn mismatch(bytes: &[u8]) -> Option<usize> {
            let (mut state, mut at) = (START, 0);
            while at < bytes.len() {
                let (class, width) = read(bytes, at);
                state = step(state, class);
                if is_dead(state) {
                    return Some(at);
                }
                at += width;
            }
            if is_accepting(state) { None } else { Some(at) }
        }
    }
}

impl Module<'_> {
    /// `pending` holds the bytes read of a split character, then zeros; none of those bytes is zero.
    fn define_decoding_feed(&mut self, is_small: bool) {
        self.define_wide_class();
        self.define_range_of();
        self.define_width();
        let whole_characters = (!is_small).then(|| {
            template! { []
                if pending[0] == 0 && rest.len() >= 16 {
                    // In blocks, so that input that is dead early is not validated to its end.
                    let block = match rest.split_at_checked(4096) {
                        Some((block, _)) => block,
                        None => rest,
                    };
                    let valid = match ::core::str::from_utf8(block) {
                        ::core::result::Result::Ok(_) => block.len(),
                        ::core::result::Result::Err(error) => error.valid_up_to(),
                    };
                    if let Some((text @ [_, ..], after)) = rest.split_at_checked(valid) {
                        (state, rest) = (advance(state, text), after);
                        continue;
                    }
                }
            }
        });
        self.add(template! { [whole_characters]
            /// The code points whose encodings start with these bytes; an empty range if there are none.
            const fn completions(bytes: [u8; 4]) -> (u32, u32) {
                let (min, mask) = match bytes[0] {
                    0xC2..=0xDF => (0x80, 0x1F),
                    0xE0..=0xEF => (0x800, 0x0F),
                    0xF0..=0xF4 => (0x1_0000, 0x07),
                    _ => return (1, 0),
                };
                let (mut low, mut high) = ((bytes[0] & mask) as u32, (bytes[0] & mask) as u32);
                let mut i = 1;
                while i < 4 && i < width(bytes[0]) {
                    low = (low << 6) | (bytes[i] & 0x3F) as u32;
                    high = (high << 6) | (if bytes[i] == 0 { 0x3F } else { bytes[i] & 0x3F }) as u32;
                    i += 1;
                }
                let max = if bytes[0] == 0xED { 0xD7FF } else { 0x10_FFFF };
                (if low < min { min } else { low }, if high > max { max } else { high })
            }
            const fn feed_byte(state: State, pending: [u8; 3], byte: u8) -> (State, [u8; 3]) {
                let (bytes, count) = match pending {
                    [0, ..] if byte < 0x80 => return (step(state, byte_class(byte)), pending),
                    [0, ..] => ([byte, 0, 0, 0], 1),
                    _ if byte & 0xC0 != 0x80 => return (DEAD, [0; 3]),
                    [a, 0, _] => ([a, byte, 0, 0], 2),
                    [a, b, 0] => ([a, b, byte, 0], 3),
                    [a, b, c] => ([a, b, c, byte], 4),
                };
                let (low, high) = completions(bytes);
                if low > high {
                    (DEAD, [0; 3])
                } else if count == width(bytes[0]) {
                    (step(state, wide_class(low)), [0; 3])
                } else {
                    (state, [bytes[0], bytes[1], bytes[2]])
                }
            }
            #[inline]
            pub(super) const fn feed(mut state: State, mut pending: [u8; 3], mut rest: &[u8]) -> (State, [u8; 3]) {
                while let [byte, after @ ..] = rest {
                    if is_dead(state) {
                        break;
                    }
                    #whole_characters
                    (state, pending) = feed_byte(state, pending, *byte);
                    rest = after;
                }
                (state, pending)
            }
            /// Inside a character, one step is tried for each range that it could still fall in.
            #[inline]
            pub(super) const fn is_hopeless(state: State, [a, b, c]: [u8; 3]) -> bool {
                if a == 0 {
                    return is_dead(state);
                }
                let (mut candidate, high) = completions([a, b, c, 0]);
                let mut range = range_of(candidate);
                while candidate != 0 && candidate <= high {
                    if !is_dead(step(state, wide_class(candidate))) {
                        return false;
                    }
                    range += 1;
                    candidate = range_start(range);
                }
                true
            }
        });
    }
}
