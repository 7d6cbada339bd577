//! What the `struct` form adds to a matcher: prefixes, mismatches and input in chunks.

use super::validator::WholeWriter;
use crate::Alphabet;
use crate::plan::entry_width;
use crate::plan::whole::{Stepper, Whole};
use crate::render::{Code, Helper, Name, Path, Scope, code};

/// The two fields of a streaming matcher, and what reads them.
pub(crate) struct Storage {
    /// The type of the stored state, as the user's code can name it. `as` turns a `State` into it,
    /// and back.
    pub(crate) stored: Code,
    /// `[u8; N]`: the first bytes of a split character, and then zeros.
    pub(crate) pending_bytes: usize,
    pub(crate) state: Path,
    pub(crate) start: Path,
    /// Each a `fn(State, pending) -> bool`.
    pub(crate) accepts: Path,
    pub(crate) is_hopeless: Path,
}

pub(crate) struct Stream {
    pub(crate) storage: Storage,
    /// `fn(&[u8]) -> bool`, if that is quicker than `mismatch`.
    pub(crate) matches: Option<Path>,
    /// `fn(State, &[u8]) -> (State, usize, Option<usize>)`: the last state, the offset that it was
    /// reached at or died at, and the length of the longest prefix that matches.
    pub(crate) walk: Path,
    /// `fn(&[u8]) -> Option<usize>`
    pub(crate) mismatch: Path,
    /// `fn(State, &mut pending, &[u8]) -> State`
    pub(crate) feed: Path,
}

pub(crate) fn stream(scope: &Scope, plan: &Whole) -> Stream {
    let writer = WholeWriter::new(scope, plan);
    Stream {
        storage: writer.storage(),
        matches: plan.is_tuned().then(|| writer.path(writer.matches())),
        walk: writer.path(writer.walk_chars()),
        mismatch: writer.path(writer.mismatch()),
        feed: writer.path(writer.feed()),
    }
}

/// `Stream::mismatch` alone.
pub(crate) fn mismatch(scope: &Scope, plan: &Whole) -> Path {
    let writer = WholeWriter::new(scope, plan);
    writer.path(writer.mismatch())
}

impl WholeWriter<'_> {
    pub(super) fn storage(&self) -> Storage {
        let stored = match &self.plan.stepper {
            Stepper::Dfa(dfa) => Code::spelt(format!(
                "::core::primitive::u{}",
                8 * entry_width(dfa.machine.len() - 1)
            )),
            Stepper::Nfa(nfa) => code!([words = nfa.words()] [::core::primitive::u64; #words]),
        };
        Storage {
            stored,
            pending_bytes: self.pending_bytes(),
            state: self.path(self.state_type()),
            start: self.path(self.first_state()),
            accepts: self.path(self.accepts()),
            is_hopeless: self.path(self.is_hopeless()),
        }
    }

    /// Where no wide character can match, every byte of one is fatal, and nothing is decoded.
    fn pending_bytes(&self) -> usize {
        if self.plan.wide_is_live { 3 } else { 0 }
    }

    /// Over bytes, what makes no character is still input.
    fn keeps_invalid_bytes(&self) -> bool {
        self.plan.wide_is_live && self.classifier.alphabet == Alphabet::DecodedBytes
    }

    fn walk_chars(&self) -> Name {
        self.define("walk", || {
            if let Some(walk) = self.shared_walk() {
                return code! { [walk]
                    #[inline]
                    pub const fn walk(state: State, bytes: &[u8]) -> (State, usize, Option<usize>) { #walk(state, bytes) }
                };
            }
            code! { [self: is_dead, is_accepting, read, step]
                #[inline]
                pub const fn walk(mut state: State, bytes: &[u8]) -> (State, usize, Option<usize>) {
                    let (mut at, mut width, mut longest) = (0, 0, None);
                    while !#is_dead(state) {
                        at += width;
                        longest = if #is_accepting(state) { Some(at) } else { longest };
                        if at >= bytes.len() {
                            break;
                        }
                        let next = #read(bytes, at);
                        (state, width) = (#step(state, next.0), next.1);
                    }
                    (state, at, longest)
                }
            }
        })
    }

    /// An expression for the state after `bytes`, which split no character.
    fn after(&self, bytes: &str) -> Code {
        if self.plan.is_tuned() || (!self.plan.wide_is_live && self.scope.target.is_small) {
            return code!([self: advance; bytes] #advance(state, #bytes));
        }
        code!([self: walk_chars; bytes] #walk_chars(state, #bytes).0)
    }

    /// An expression for the state once the pending bytes have turned out to begin no character.
    fn after_pending(&self) -> Code {
        code!([begun = self.scope.helper(Helper::Begun, "begun"), after = self.after("bytes")] { let bytes = #begun(&pending); #after })
    }

    fn mismatch(&self) -> Name {
        let index = if self.keeps_invalid_bytes() {
            // A whole character has been refused, but its first bytes may have been right.
            code! { [self: feed, is_hopeless]
                let Some((read, mut rest)) = bytes.split_at_checked(at) else { return Some(at) };
                let (mut state, mut pending) = (walk(START, read).0, [0; 3]);
                while let [byte, after @ ..] = rest {
                    state = #feed(state, &mut pending, &[*byte]);
                    if #is_hopeless(state, pending) {
                        break;
                    }
                    rest = after;
                }
                Some(bytes.len() - rest.len())
            }
        } else if self.scope.target.input == Alphabet::Text && !self.classifier.is_text() {
            code! { []
                let mut at = at;
                while at > 0 && at < bytes.len() && bytes[at] & 0xC0 == 0x80 { at -= 1; }
                Some(at)
            }
        } else {
            code!([] Some(at))
        };
        self.define("mismatch", || {
            code! { [self: walk_chars, is_accepting; index]
                #[inline]
                pub const fn mismatch(bytes: &[u8]) -> Option<usize> {
                    let (state, at, _) = #walk_chars(START, bytes);
                    if #is_accepting(state) { None } else { #index }
                }
            }
        })
    }

    fn feed(&self) -> Name {
        self.define("feed", || {
            let body = if self.plan.wide_is_live { self.decoding_feed() } else { code!([after = self.after("rest")] let _ = pending; #after) };
            code! { [count = self.pending_bytes(), body]
                #[inline]
                pub const fn feed(mut state: State, pending: &mut [u8; #count], mut rest: &[u8]) -> State { #body }
            }
        })
    }

    fn decoding_feed(&self) -> Code {
        let whole_characters = (!self.scope.target.is_small).then(|| {
            code! { [valid_start = self.scope.helper(Helper::ValidStart, "valid_start"), after = self.after("text")]
                if let (text @ [_, ..], after) = #valid_start(pending[0], rest) {
                    (state, rest) = (#after, after);
                    continue;
                }
            }
        });
        let invalid = if self.keeps_invalid_bytes() {
            "let _ = is_valid;"
        } else {
            "if !is_valid { state = DEAD; }"
        };
        code! { [self: is_dead, walk_chars; whole_characters, push_byte = self.scope.helper(Helper::Pending, "push_byte"), invalid]
            while let ([byte, after @ ..], false) = (rest, #is_dead(state)) {
                #whole_characters
                let (count, bytes, is_valid) = #push_byte(pending, *byte);
                #invalid
                if let Some((settled, _)) = bytes.split_at_checked(count) {
                    state = #walk_chars(state, settled).0;
                }
                rest = after;
            }
            if #is_dead(state) { *pending = [0; 3]; }
            state
        }
    }

    fn accepts(&self) -> Name {
        let is_accepting = self.is_accepting();
        let answer = match self.pending_bytes() {
            0 => code!([is_accepting] let _ = pending; #is_accepting(state)),
            _ if self.keeps_invalid_bytes() => {
                code!([is_accepting, after = self.after_pending()] #is_accepting(#after))
            }
            _ => code!([is_accepting] pending[0] == 0 && #is_accepting(state)),
        };
        self.define("accepts", || {
            code!([count = self.pending_bytes(), answer] #[inline] pub const fn accepts(state: State, pending: [u8; #count]) -> bool { #answer })
        })
    }

    /// Inside a character, one step is tried for each range that it could still fall in.
    fn is_hopeless(&self) -> Name {
        self.define("is_hopeless", || {
            let inside = self.plan.wide_is_live.then(|| {
                let mut next = code!([self: step, wide_class] #step(state, #wide_class(c)));
                let mut as_bytes = None;
                if self.keeps_invalid_bytes() {
                    let after = self.after("shared::tail(shared::begun(&pending), 1)");
                    next = code!([next, after] { let state = #next; #after });
                    as_bytes = Some(code!([self: is_dead; after = self.after_pending()] if !#is_dead(#after) { return false; }));
                }
                code! { [self: is_dead; as_bytes, starts = self.scope.range_starts(self.classifier), next]
                    if pending[0] != 0 {
                        #as_bytes
                        let ((mut c, high), mut range) = (shared::completions([pending[0], pending[1], pending[2], 0]), 0);
                        while c != 0 && c <= high && #is_dead(#next) {
                            while #starts.get(range).wrapping_sub(1) < c as usize {
                                range += 1;
                            }
                            c = #starts.get(range) as u32;
                        }
                        return c == 0 || c > high;
                    }
                }
            });
            code! { [self: is_dead; count = self.pending_bytes(), inside]
                #[inline]
                pub const fn is_hopeless(state: State, pending: [u8; #count]) -> bool {
                    #inside
                    let _ = pending;
                    #is_dead(state)
                }
            }
        })
    }
}
