//! The module under a lexer: its position in the input, and the next match from there.

use super::speculation::BlockParts;
use crate::automaton::{ByNeighbour, Outcome};
use crate::plan::lexer::{FailedPrefix, Lexer};
use crate::render::kernel::step::{NEEDS_MORE, outcome_code};
use crate::render::{Code, INLINE, Module, Path, Scope, code};
use crate::support::CollectVec;

/// What `Cursor::advance` can return. Any other code means that no rule matches.
#[derive(Clone, Copy)]
pub(crate) enum Yield {
    /// The input, or all that can be decided of it, is used up.
    End,
    Rule(usize),
}

impl Yield {
    pub(crate) fn code(self) -> usize {
        match self {
            Self::End => NEEDS_MORE,
            Self::Rule(rule) => outcome_code(Some(Outcome::new(rule))),
        }
    }
}

/// Writes the type `Cursor`.
pub(crate) fn cursor(scope: &Scope, lexer: &Lexer) -> Path {
    let plan = &lexer.scanner;
    let module = Module::new(scope, "scanner", &plan.classifier);
    let failures = module.longest(plan);
    let start =
        module.start_state(&plan.machine, "mode", &|| code!([] self.look_behind(bytes, at)));
    // A rule that looks behind may need the text before this chunk.
    let looks_behind = plan.machine.starts.iter().any(ByNeighbour::varies);
    let [before, carry_before] = ["before: usize,", "before: self.look_behind(bytes, self.end),"]
        .map(|code| looks_behind.then_some(code));
    let no_before = looks_behind.then(|| code!([edge = plan.machine.edge_behind()] before: #edge,));
    let method = looks_behind.then(|| {
        code! { [behind = module.look_behind(&plan.machine, Some("self.before"))]
            #[inline]
            const fn look_behind(&self, bytes: &[u8], at: usize) -> usize { #behind }
        }
    });
    let starts_character =
        if plan.classifier.is_text() { code!([] bytes[at] & 0xC0 != 0x80) } else { code!([] true) };
    let skip_error = match &lexer.failed_prefix {
        Some(walk) => skip_prefix(&module, lexer, walk, &start),
        None => skip_character(&module),
    };
    let [starved, not_starved, starve] =
        ["pub starved: bool,", "starved: false,", "self.starved = self.partial;"]
            .map(|code| lexer.lends_itself.then_some(code));
    let rewinding = lexer.lends_itself.then(rewinding);
    let blocks = lexer.blocks.as_ref().map(|blocks| module.blocks(blocks)).unwrap_or_default();
    let advance = advance(&module, lexer, &start, &blocks);
    let BlockParts { ahead, nothing_ahead, forget, .. } = blocks;
    let cursor = module.define("Cursor", || {
        code! { [starved, failures, before, ahead, not_starved, no_before, nothing_ahead,
             starts_character, advance, skip_error, starve, forget, rewinding, carry_before, method]
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            // `start` and `end` are kept apart, or they would be loaded as one vector, which stalls
            // just after they were stored one by one.
            #[repr(C)]
            pub struct Cursor {
                /// The current token runs from `start` to `end`, within the chunk.
                pub start: usize,
                /// How much of the stream came before the chunk.
                pub base: usize,
                pub end: usize,
                pub partial: bool,
                #starved
                /// An offset in the chunk, with its line and column.
                counted: [usize; 3],
                failures: #failures,
                #before
                #ahead
            }
            impl Cursor {
                #[inline]
                pub const fn new() -> Self {
                    Self {
                        start: 0, end: 0, base: 0, partial: false, counted: [0, 1, 1],
                        failures: #failures::NONE, #not_starved #no_before #nothing_ahead
                    }
                }
                /// At the first character that does not start before `at`.
                #[inline]
                pub const fn starting_at(bytes: &[u8], mut at: usize) -> Self {
                    while at < bytes.len() && !(#starts_character) {
                        at += 1;
                    }
                    let at = if at < bytes.len() { at } else { bytes.len() };
                    Self { start: at, end: at, ..Self::new() }
                }
                #advance
                #skip_error
                /// Undoes a scan that more input could change, with the failures that it assumed.
                #[inline]
                pub const fn take_back(&mut self) {
                    (self.end, self.failures) = (self.start, Failures::NONE);
                    #starve
                    #forget
                }
                #[inline]
                pub const fn bump(&mut self, length: usize) {
                    self.end = self.end.wrapping_add(length);
                    #forget
                }
                #rewinding
                /// Tokens only move forward, so all calls together read the input once.
                pub const fn line_column(&mut self, bytes: &[u8], offset: usize) -> (usize, usize) {
                    let [mut at, mut lines, mut columns] = self.counted;
                    while at < offset && at < bytes.len() {
                        if bytes[at] == b'\n' {
                            (lines, columns) = (lines.wrapping_add(1), 1);
                        } else if #starts_character {
                            columns = columns.wrapping_add(1);
                        }
                        at += 1;
                    }
                    self.counted = [at, lines, columns];
                    (lines, columns)
                }
                /// The cursor for a chunk that starts where this one's last token ended.
                pub const fn resumed(mut self, bytes: &[u8]) -> Self {
                    self.line_column(bytes, self.end);
                    let [_, lines, columns] = self.counted;
                    Self {
                        base: self.base.wrapping_add(self.end), counted: [0, lines, columns],
                        #carry_before ..Self::new()
                    }
                }
                #method
            }
        }
    });
    module.path(cursor)
}

/// `advance::<SHARED>`: the outcome code, and the same again if it came from a table or else zero.
/// Its quickest guess is always inlined. With `SHARED`, the rest is one function for all callers.
fn advance(module: &Module<'_>, lexer: &Lexer, start: &Code, blocks: &BlockParts) -> Code {
    let first = code! { [exhausted = Yield::End.code(),
         one_byte = lexer.one_byte.as_ref().map(|plan| module.one_byte(plan))]
        let at = self.end;
        self.start = at;
        if at >= bytes.len() {
            return (#exhausted, 0);
        }
        #one_byte
    };
    let (guess, before_scan) = match lexer.blocks {
        Some(_) => (blocks.take.clone(), code!([resume = blocks.resume, first] #resume #first)),
        None => (first, code!([] let at = self.end;)),
    };
    let shared = lexer.shares_scan.then(|| {
        code! { []
            #[inline(never)]
            const fn shared(cursor: &mut Cursor, bytes: &[u8], mode: usize) -> usize {
                cursor.scan(bytes, mode).0
            }
            if SHARED {
                let code = shared(self, bytes, mode);
                return (code, code);
            }
        }
    });
    code! { [INLINE, guess, shared, before_scan, start,
         keyword = lexer.keywords.as_ref().map(|keywords| module.look_up_keyword(keywords))]
        #INLINE
        pub const fn advance<const SHARED: bool>(
            &mut self, bytes: &[u8], mode: usize,
        ) -> (usize, usize) {
            #guess
            #shared
            self.scan(bytes, mode)
        }
        #INLINE
        const fn scan(&mut self, bytes: &[u8], mode: usize) -> (usize, usize) {
            let _ = mode;
            #before_scan
            let state = #start;
            let (outcome, end) = self.failures.longest(bytes, at, state, self.partial);
            self.end = end;
            #keyword
            (outcome, 0)
        }
    }
}

/// `skip_error`, which gives the token that nothing matched its length: here, one character.
fn skip_character(module: &Module<'_>) -> Code {
    code! { [module: width]
        #[inline]
        pub const fn skip_error(&mut self, bytes: &[u8], _: usize) {
            if self.start < bytes.len() {
                self.end = self.start + #width(bytes[self.start]);
            }
        }
    }
}

/// `skip_error` for `Recovery::Prefix`. All that the walk reads becomes the error, so nothing is
/// read twice. It passes values and not the cursor, which can then stay in registers.
fn skip_prefix(module: &Module<'_>, lexer: &Lexer, walk: &FailedPrefix, start: &Code) -> Code {
    let step = module.transition(&lexer.scanner.machine, walk.transitions);
    let or_starts_right = (!walk.first_bytes.is_empty()).then(|| {
        let first_bytes = module.table("first_bytes", || {
            walk.first_bytes
                .iter()
                .flat_map(|bits| bits.to_le_bytes())
                .map(usize::from)
                .collect_vec()
        });
        code! { [first_bytes]
            || length > 1
                && (#first_bytes(state * 8 + (bytes[at] as usize / 8) % 8)
                    >> (bytes[at] % 8)) & 1 != 0
        }
    });
    let prefix_end = module.define("prefix_end", || {
        code! { [module: read; step, or_starts_right]
            #[cold]
            const fn prefix_end(bytes: &[u8], start: usize, mut state: usize) -> usize {
                let mut at = start;
                while at < bytes.len() {
                    let (class, length) = #read(bytes, at);
                    let next = #step(state, class);
                    if next == 0 {
                        return if at == start #or_starts_right { at + length } else { at };
                    }
                    (state, at) = (next, at + length);
                }
                at
            }
        }
    });
    let aliased = lexer.keywords.as_ref().and_then(|keywords| module.aliased_keyword(keywords));
    let or_keyword = aliased.map(|aliased| {
        code! { [aliased]
            let reach = #aliased(bytes, at, mode).2;
            if reach > self.end { self.end = reach; }
        }
    });
    code! { [prefix_end, start, or_keyword]
        #[inline]
        pub const fn skip_error(&mut self, bytes: &[u8], mode: usize) {
            let (at, _) = (self.start, mode);
            self.end = #prefix_end(bytes, at, #start);
            #or_keyword
        }
    }
}

/// For a callback that has the lexer. `starved` says that something wanted more of a partial
/// chunk than there is. Only a new chunk clears it, so it outlasts whatever the callback does next.
fn rewinding() -> Code {
    code! { []
        #[inline]
        pub const fn is_starved(&self, length: usize) -> bool {
            self.partial && (self.starved || self.end >= length)
        }
        #[inline]
        pub const fn mark(&self) -> (usize, [usize; 3]) {
            (self.start, self.counted)
        }
        #[inline]
        pub const fn rewind(&mut self, mark: (usize, [usize; 3])) {
            (self.start, self.counted) = mark;
            self.take_back();
        }
    }
}
