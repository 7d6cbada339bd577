//! What the `struct` form adds to a matcher: prefixes, mismatches and input in chunks.

use super::validator::Writer;
use crate::plan::whole::{Stepper, Whole};
use crate::plan::{Style, entry_width};
use crate::render::{Code, Name, Path, code};

/// The two fields of a streaming matcher, and the functions that read them.
pub(crate) struct Storage {
    /// The type of the stored state, as the user's code can name it.
    pub(crate) stored: Code,
    /// `[u8; N]`: the first bytes of a split character.
    pub(crate) pending_bytes: usize,
    pub(crate) start: Path,
    /// From the stored state to `State`, and back.
    pub(crate) load: Path,
    pub(crate) store: Path,
    /// `fn(State) -> bool`
    pub(crate) is_accepting: Path,
    /// `fn(pending) -> bool`
    pub(crate) is_complete: Path,
    /// `fn(State, pending) -> bool`
    pub(crate) is_hopeless: Path,
}

pub(crate) struct Stream {
    pub(crate) module: Code,
    pub(crate) storage: Storage,
    /// `matches`, `prefix` and `mismatch`, each over `&[u8]`.
    pub(crate) questions: [Path; 3],
    /// `fn(State, pending, &[u8]) -> (State, pending)`
    pub(crate) feed: Path,
}

pub(crate) fn stream(plan: &Whole, style: Style) -> Stream {
    let module = Writer::new("whole", plan);
    let feed = module.define("feed", || {
        if plan.wide_is_live {
            return module.decoding_feed(style);
        }
        // There are no wide characters, or every byte of one is fatal: nothing is decoded.
        code! { [module: advance]
            #[inline]
            pub(super) const fn feed(
                state: State,
                pending: [u8; 0],
                chunk: &[u8],
            ) -> (State, [u8; 0]) {
                (#advance(state, chunk), pending)
            }
        }
    });
    let questions = [module.matches(), module.prefix(), module.mismatch()];
    Stream {
        storage: module.storage(),
        questions: questions.map(|name| module.path(name)),
        feed: module.path(feed),
        module: module.finish(),
    }
}

impl Writer<'_> {
    pub(super) fn storage(&self) -> Storage {
        let (stored, load, store) = match &self.plan.stepper {
            Stepper::Dfa(dfa) => {
                let bits = 8 * entry_width(dfa.machine.len() - 1);
                let stored = Code::spelt(format!("::core::primitive::u{bits}"));
                (stored.clone(), "stored as State", code!([stored] state as #stored))
            }
            Stepper::Nfa(nfa) => (
                code!([words = nfa.words] [::core::primitive::u64; #words]),
                "stored",
                code!([] state),
            ),
        };
        let load = self.define("load", || {
            code! { [stored, load, store]
                #[inline]
                pub(super) const fn load(stored: #stored) -> State { #load }
                #[inline]
                pub(super) const fn store(state: State) -> #stored { #store }
            }
        });
        let is_complete = self.is_complete();
        Storage {
            stored,
            pending_bytes: if self.plan.wide_is_live { 3 } else { 0 },
            start: self.path(self.first_state()),
            store: self.path(self.beside(load.clone(), "store")),
            load: self.path(load),
            is_accepting: self.path(self.is_accepting()),
            is_complete: self.path(is_complete),
            is_hopeless: self.path(self.is_hopeless()),
        }
    }

    fn is_complete(&self) -> Name {
        self.define("is_complete", || {
            let (pending, answer) = if self.plan.wide_is_live {
                ("pending: [u8; 3]", "pending[0] == 0")
            } else {
                ("_: [u8; 0]", "true")
            };
            code! { [pending, answer]
                #[inline] pub(super) const fn is_complete(#pending) -> bool { #answer }
            }
        })
    }

    fn prefix(&self) -> Name {
        self.define("prefix", || {
            code! { [self: is_dead, is_accepting, read, step]
                            #[inline]
                            pub(super) const fn prefix(bytes: &[u8]) -> Option<usize> {
                                let (mut state, mut at, mut longest) = (START, 0, None);
                                while !#is_dead(state) {
                                    if #is_accepting(state) {
                                        longest = Some(at);
                                    }
                                    if at >= bytes.len() {
                                        break;
                                    }
                                    let (class, width) = #read(bytes, at);
                                    state = #step(state, class);
                                    at += width;
                                }
                                longest
                            }
            }
        })
    }

    fn mismatch(&self) -> Name {
        self.define("mismatch", || {
            code! { [self: read, step, is_dead, is_accepting]
                #[inline]
                pub(super) const fn mismatch(bytes: &[u8]) -> Option<usize> {
                    let (mut state, mut at) = (START, 0);
                    while at < bytes.len() {
                        let (class, width) = #read(bytes, at);
                        state = #step(state, class);
                        if #is_dead(state) {
                            return Some(at);
                        }
                        at += width;
                    }
                    if #is_accepting(state) { None } else { Some(at) }
                }
            }
        })
    }

    /// `pending` holds the bytes read of a split character, then zeros; none of those bytes is
    /// zero.
    fn decoding_feed(&self, style: Style) -> Code {
        let whole_characters = (!style.is_small()).then(|| {
            code! { [self: advance]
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
                        (state, rest) = (#advance(state, text), after);
                        continue;
                    }
                }
            }
        });
        code! { [self: step, byte_class, completions, width, wide_class, is_dead; whole_characters]
        const fn feed_byte(state: State, pending: [u8; 3], byte: u8) -> (State, [u8; 3]) {
            let (bytes, count) = match pending {
                [0, ..] if byte < 0x80 => return (#step(state, #byte_class(byte)), pending),
                [0, ..] => ([byte, 0, 0, 0], 1),
                _ if byte & 0xC0 != 0x80 => return (DEAD, [0; 3]),
                [a, 0, _] => ([a, byte, 0, 0], 2),
                [a, b, 0] => ([a, b, byte, 0], 3),
                [a, b, c] => ([a, b, c, byte], 4),
            };
            let (low, high) = #completions(bytes);
            if low > high {
                (DEAD, [0; 3])
            } else if count == #width(bytes[0]) {
                (#step(state, #wide_class(low)), [0; 3])
            } else {
                (state, [bytes[0], bytes[1], bytes[2]])
            }
        }
        #[inline]
        pub(super) const fn feed(
            mut state: State,
            mut pending: [u8; 3],
            mut rest: &[u8],
        ) -> (State, [u8; 3]) {
            while let [byte, after @ ..] = rest {
                if #is_dead(state) {
                    break;
                }
                #whole_characters
                (state, pending) = feed_byte(state, pending, *byte);
                rest = after;
            }
            (state, pending)
        }
        }
    }

    fn completions(&self) -> Name {
        self.define("completions", || {
            code! { [self: width]
                /// The code points whose encodings start with these bytes; an empty range if there
                /// are none.
                const fn completions(bytes: [u8; 4]) -> (u32, u32) {
                    let (min, mask) = match bytes[0] {
                        0xC2..=0xDF => (0x80, 0x1F),
                        0xE0..=0xEF => (0x800, 0x0F),
                        0xF0..=0xF4 => (0x1_0000, 0x07),
                        _ => return (1, 0),
                    };
                    let (mut low, mut high) = ((bytes[0] & mask) as u32, (bytes[0] & mask) as u32);
                    let mut i = 1;
                    while i < 4 && i < #width(bytes[0]) {
                        low = (low << 6) | (bytes[i] & 0x3F) as u32;
                        high = (high << 6)
                            | (if bytes[i] == 0 { 0x3F } else { bytes[i] & 0x3F }) as u32;
                        i += 1;
                    }
                    let max = if bytes[0] == 0xED { 0xD7FF } else { 0x10_FFFF };
                    (if low < min { min } else { low }, if high > max { max } else { high })
                }
            }
        })
    }

    fn is_hopeless(&self) -> Name {
        if !self.plan.wide_is_live {
            return self.define("is_hopeless", || code! { [self: is_dead]
                #[inline]
                pub(super) const fn is_hopeless(state: State, _: [u8; 0]) -> bool { #is_dead(state) }
            });
        }
        self.define("is_hopeless", || {
            code! { [self: is_dead, completions, range_of, step, wide_class, range_start]
                /// Inside a character, one step is tried for each range that it could still fall
                /// in.
                #[inline]
                pub(super) const fn is_hopeless(state: State, [a, b, c]: [u8; 3]) -> bool {
                    if a == 0 {
                        return #is_dead(state);
                    }
                    let (mut candidate, high) = #completions([a, b, c, 0]);
                    let mut range = #range_of(candidate);
                    while candidate != 0 && candidate <= high {
                        if !#is_dead(#step(state, #wide_class(candidate))) {
                            return false;
                        }
                        range += 1;
                        candidate = #range_start(range);
                    }
                    true
                }
            }
        })
    }
}
