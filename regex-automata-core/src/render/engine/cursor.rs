//! The module under a lexer: its position in the input, and the next match from there.

use crate::automaton::{ByNeighbour, Outcome};
use crate::plan::lexer::Lexer;
use crate::plan::runs::Reach;
use crate::render::kernel::step::{NEEDS_MORE, outcome_code};
use crate::render::{Code, INLINE, Module, Path, code};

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

pub(crate) struct Cursor {
    pub(crate) module: Code,
    pub(crate) cursor: Path,
}

pub(crate) fn cursor(lexer: &Lexer) -> Cursor {
    let plan = &lexer.scanner;
    let module = Module::new("scanner", &plan.classifier, Reach::Far);
    let failures = module.longest(plan);
    let start =
        module.start_state(&plan.machine, "mode", &|| code!([] self.class_before(bytes, at)));
    let lookup = lexer.keywords.as_ref().map(|keywords| {
        let keyword = module.keyword(keywords);
        let host = Yield::Rule(keywords.host.index()).code();
        code!([host, keyword] if outcome == #host { return #keyword(bytes, at, end); })
    });
    // A rule that looks behind may need the character before this chunk.
    let looks_behind = plan.machine.starts.iter().any(ByNeighbour::varies);
    let [before, no_before, carry_before] =
        ["before: Class,", "before: EDGE,", "before: self.class_before(bytes, self.end),"]
            .map(|code| looks_behind.then_some(code));
    let method = looks_behind.then(|| {
        code! { [class_before = module.class_before()]
            #[inline]
            const fn class_before(&self, bytes: &[u8], at: usize) -> Class {
                if at == 0 { self.before } else { #class_before(bytes, at) }
            }
        }
    });
    let starts_character =
        if plan.classifier.is_text() { code!([] bytes[at] & 0xC0 != 0x80) } else { code!([] true) };
    let exhausted = Yield::End.code();
    let cursor = module.define("Cursor", || {
        code! { [module: width; failures, before, no_before,
         INLINE, exhausted, start, lookup, starts_character, carry_before, method]
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            pub struct Cursor {
                /// The current token, within the chunk.
                pub start: usize,
                pub end: usize,
                /// How much of the stream came before the chunk.
                pub base: usize,
                pub partial: bool,
                /// An offset in the chunk, with the line feeds before it and the characters since the last.
                counted: [usize; 3],
                failures: #failures,
                #before
            }
            impl Cursor {
                #[inline]
                pub const fn new() -> Self {
                    Self {
                        start: 0, end: 0, base: 0, partial: false, counted: [0; 3],
                        failures: #failures::NONE, #no_before
                    }
                }
                #INLINE
                pub const fn advance(&mut self, bytes: &[u8], mode: usize) -> usize {
                    let _ = mode;
                    let at = self.end;
                    self.start = at;
                    if at >= bytes.len() {
                        return #exhausted;
                    }
                    let state = #start;
                    let (outcome, end) = self.failures.longest(bytes, at, state, self.partial);
                    self.end = end;
                    #lookup
                    outcome
                }
                /// Makes the token that nothing matched one character long.
                #[inline]
                pub const fn skip_character(&mut self, bytes: &[u8]) {
                    if self.start < bytes.len() {
                        self.end = self.start + #width(bytes[self.start]);
                    }
                }
                /// Undoes a scan that more input could change, with the failures that it assumed.
                #[inline]
                pub const fn take_back(&mut self) {
                    (self.end, self.failures) = (self.start, Failures::NONE);
                }
                /// Tokens only move forward, so all calls together read the input once.
                pub const fn line_column(&mut self, bytes: &[u8], offset: usize) -> (usize, usize) {
                    let [mut at, mut lines, mut columns] = self.counted;
                    while at < offset && at < bytes.len() {
                        if bytes[at] == b'\n' {
                            (lines, columns) = (lines.wrapping_add(1), 0);
                        } else if #starts_character {
                            columns = columns.wrapping_add(1);
                        }
                        at += 1;
                    }
                    self.counted = [at, lines, columns];
                    (lines.wrapping_add(1), columns.wrapping_add(1))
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
    Cursor { cursor: module.path(cursor), module: module.finish() }
}
