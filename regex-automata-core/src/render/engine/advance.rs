//! `advance`, which takes a state over a chunk of input, in the shift and table shapes.

use super::validator::Writer;
use crate::automaton::Machine;
use crate::plan::classifier::Wide;
use crate::plan::validator::{BODY_INPUT, SHORT_INPUT, Stride, Validator};
use crate::plan::whole::Stepper;
use crate::render::kernel::long_runs::leaves_run;
use crate::render::kernel::step::columns;
use crate::render::kernel::table::table;
use crate::render::{Code, INLINE, Name, code};
use std::ops::RangeInclusive;

/// Bits of one state in the shift shape. A state is stored as the offset of its own field.
const FIELD: usize = 6;
/// The cells that a table may grow by, to save an instruction in each step.
const MAX_PADDING: usize = 1024;

impl Writer<'_> {
    /// `fn(State, &[u8]) -> State`
    pub(super) fn advance(&self) -> Name {
        self.state_type();
        self.define("advance", || match &self.plan.stepper {
            Stepper::Dfa(Validator { stride: Some(stride), machine, .. }) => {
                self.strided_advance(machine, stride)
            }
            _ => self.plain_advance(),
        })
    }

    /// A character at a time, through `step`.
    fn plain_advance(&self) -> Code {
        let steps = if matches!(self.classifier.wide, Wide::Decoded { .. }) {
            code! { [self: is_dead, read, step]
                let mut at = 0;
                while at < bytes.len() && !#is_dead(state) {
                    let (class, width) = #read(bytes, at);
                    state = #step(state, class);
                    at += width;
                }
            }
        } else {
            let mut one = code!([self: step, byte_class] state = #step(state, #byte_class(*byte)););
            if self.plan.wide_is_live {
                one = code!([one] if *byte & 0xC0 != 0x80 { #one });
            }
            code! { [self: is_dead; one]
                let mut rest = bytes;
                while let [byte, after @ ..] = rest {
                    #one
                    if #is_dead(state) {
                        break;
                    }
                    rest = after;
                }
            }
        };
        code! { [steps]
            #[inline]
            const fn advance(mut state: State, bytes: &[u8]) -> State { #steps state }
        }
    }

    /// Long input goes in blocks, with a look at the state after each. Below that no branch depends
    /// on the data, and the last few bytes take no branch on their number either: the last eight
    /// are stepped, with those that have been read already masked out.
    fn strided_advance(&self, machine: &Machine, stride: &Stride) -> Code {
        let step_block = self.step_block(machine, stride);
        let runs = stride.runs.iter().map(|&(state, set)| {
            let (state, skip) = (state.index(), self.long_skip(set));
            code!([state, skip] #state => rest = #skip(rest),)
        });
        let runs = Code::list(runs, "");
        let mut long_block = code! { [step_block]
            cursor = #step_block(cursor, block, &[usize::MAX; 16]);
            rest = after;
        };
        let (mut first_guard, mut guard) = (None, None);
        if matches!(self.classifier.wide, Wide::Decoded { .. }) {
            long_block = code! { [self: is_ascii, step_chars, tail; long_block]
                if #is_ascii(block) { #long_block } else {
                    let (state, read) = #step_chars(state_of(cursor), rest, block.len());
                    (cursor, rest) = (cursor_of(state), #tail(rest, read));
                }
            };
            let finish =
                code!([self: step_chars] return #step_chars(state_of(cursor), rest, rest.len()).0;);
            first_guard = Some(code!([finish] if bytes[0] >= 0x80 { #finish }));
            guard = Some(code!([self: is_ascii; finish] if !#is_ascii(block) { #finish }));
        }
        code! { [long_block, runs, INLINE, first_guard, guard, step_block, SHORT_INPUT]
            #[inline(never)]
            const fn advance_long(mut cursor: Cursor, mut rest: &[u8]) -> (Cursor, &[u8]) {
                while let Some((block, after)) = rest.split_first_chunk::<16>() {
                    #long_block
                    match state_of(cursor) {
                        0 => return (cursor, &[]),
                        #runs
                        _ => {}
                    }
                }
                (cursor, rest)
            }
            #INLINE
            const fn advance_short(mut cursor: Cursor, bytes: &[u8]) -> State {
                const ON: usize = usize::MAX;
                const MASKS: &[usize] = &[0, 0, 0, 0, 0, 0, 0, ON, ON, ON, ON, ON, ON, ON, ON];
                if bytes.is_empty() {
                    return state_of(cursor);
                }
                let mut rest = bytes;
                #first_guard
                while rest.len() > 8 {
                    let Some((block, after)) = rest.split_first_chunk::<8>() else { break };
                    #guard
                    cursor = #step_block(cursor, block, &[ON; 8]);
                    rest = after;
                }
                let Some((_, masks)) = MASKS.split_at_checked((bytes.len() - 1) % 8) else { return 0 };
                let Some(masks) = masks.first_chunk() else { return 0 };
                if let Some(block) = bytes.last_chunk::<8>() {
                    #guard
                    return state_of(#step_block(cursor, block, masks));
                }
                let (block, mut i) = (&mut [0; 8], 0);
                while i < 8 {
                    block[i] = bytes[(bytes.len() - 1).saturating_sub(7 - i)];
                    i += 1;
                }
                #guard
                state_of(#step_block(cursor, block, masks))
            }
            #INLINE
            const fn advance(state: State, bytes: &[u8]) -> State {
                let (cursor, rest) = if bytes.len() <= #SHORT_INPUT {
                    (cursor_of(state), bytes)
                } else {
                    advance_long(cursor_of(state), bytes)
                };
                advance_short(cursor, rest)
            }
        }
    }

    /// For `matches`: statements that step the first block and the last, and answer if all between
    /// them stays in the stride's `body`. The vectors overlap, so their number is the only branch.
    pub(super) fn answer_by_body(&self, machine: &Machine, stride: &Stride) -> Option<Code> {
        let (body, run) = stride.body.as_ref()?;
        Some(code! { [self: chunk_at, is_accepting; step_block = self.step_block(machine, stride),
             body = body.index(), leaves = leaves_run(run), shortest = BODY_INPUT.start(),
             longest = BODY_INPUT.end()]
            if let (#shortest..=#longest, Some(first), Some(last)) =
                (bytes.len(), bytes.first_chunk::<8>(), bytes.last_chunk::<8>())
            {
                let (masks, mut at, end) = (&[usize::MAX; 8], 8, bytes.len() - 8);
                let mut stays = state_of(#step_block(cursor_of(START), first, masks)) == #body;
                while stays && at < end {
                    let start = if at + 16 < end { at } else { end - 16 };
                    let Some(block) = #chunk_at::<16>(bytes, start) else { break };
                    (stays, at) = (!#leaves, at + 16);
                }
                if stays {
                    return #is_accepting(state_of(#step_block(cursor_of(#body), last, masks)));
                }
            }
        })
    }

    /// The body of `matches`, with no loop. It steps the bytes that every match has, and then the
    /// last few, with those that have been read already masked out.
    pub(super) fn matches_row(
        &self,
        machine: &Machine,
        stride: &Stride,
        lengths: &RangeInclusive<usize>,
    ) -> Code {
        let (sure, longest) = (*lengths.start().max(&1), *lengths.end().max(&1));
        let spread = longest - sure;
        let ramp = (0..2 * spread).map(|i| if i < spread { "0" } else { "usize::MAX" });
        let late_masks = (0..spread).map(|i| code!([i] RAMP[extra + #i]));
        // The mask also keeps a place from lying before the input. A minimum would become a branch.
        let late_bytes = (0..spread).map(|i| match spread - i {
            back if back <= sure => code!([back] bytes[bytes.len() - #back]),
            back => code! { [back, i]{
                let at = bytes.len().wrapping_sub(#back) & masks[#i];
                if at < bytes.len() { bytes[at] } else { 0 }
            }},
        });
        let step_block = self.step_block(machine, stride);
        let late = (spread > 0).then(|| {
            code! { [ramp = Code::list(ramp, ","), masks = Code::list(late_masks, ","), step_block,
                 bytes = Code::list(late_bytes, ",")]
                const RAMP: &[usize] = &[#ramp];
                let masks = [#masks];
                let cursor = #step_block(cursor, &[#bytes], &masks);
            }
        });
        code! { [self: is_accepting; sure, spread, step_block, late]
            let extra = bytes.len().wrapping_sub(#sure);
            let (Some(row), 0..=#spread) = (bytes.first_chunk(), extra) else {
                return bytes.is_empty() && #is_accepting(START);
            };
            let cursor = #step_block(cursor_of(START), row, &[usize::MAX; #sure]);
            #late
            #is_accepting(state_of(cursor))
        }
    }

    /// `fn step_block(cursor, block, masks) -> Cursor`, which steps the bytes whose mask is all
    /// ones. `cursor_of` and `state_of` come with it.
    fn step_block(&self, machine: &Machine, stride: &Stride) -> Name {
        self.define("step_block", || {
            self.define_cursor(machine, stride);
            code! { [INLINE]
                #INLINE
                const fn step_block<const N: usize>(
                    mut cursor: Cursor,
                    block: &[u8; N],
                    masks: &[usize; N],
                ) -> Cursor {
                    let mut i = 0;
                    while i < N {
                        let second =
                            if i + 1 < N { (block[i + 1] as usize + 1) & masks[i + 1] } else { 0 };
                        cursor = step_two(cursor, (block[i] as usize + 1) & masks[i], second);
                        i += 2;
                    }
                    cursor
                }
            }
        })
    }

    fn is_ascii(&self) -> Name {
        self.define("is_ascii", || {
            code! { []
                #[inline]
                const fn is_ascii<const N: usize>(block: &[u8; N]) -> bool {
                    let mut bits = 0;
                    let mut i = 0;
                    while i < N {
                        bits |= block[i];
                        i += 1;
                    }
                    bits < 0x80
                }
            }
        })
    }

    fn step_chars(&self) -> Name {
        self.define("step_chars", || code! { [self: read, step]
            #[inline]
            const fn step_chars(mut state: State, bytes: &[u8], count: usize) -> (State, usize) {
                let mut at = 0;
                while at < count {
                    let (class, width) = #read(bytes, at);
                    state = #step(state, class);
                    at += width;
                }
                (state, at)
            }
        })
    }

    /// `Cursor`, the state in the form that steps fastest, with `cursor_of`, `state_of` and
    /// `step_two`. That takes each byte plus one; 0 leaves the state as it is. So do the later
    /// bytes of a character, where wide characters can match.
    fn define_cursor(&self, machine: &Machine, stride: &Stride) {
        let mut columns = columns(&machine.targets, machine.classes.len(), |target| target.0);
        let (stay, height) = (machine.classes.len(), machine.len());
        columns.extend(0..height);
        let classes = self.classifier.byte_classes().into_iter().enumerate();
        let classes =
            classes.map(
                |(byte, class)| {
                    if self.plan.wide_is_live && byte & 0xC0 == 0x80 { stay } else { class }
                },
            );
        let classes: Vec<_> = [stay].into_iter().chain(classes).collect();
        let offsets = |name, scale: usize| {
            table(name, &classes.iter().map(|class| class * scale).collect::<Vec<_>>(), "usize")
        };

        let by_table = if stride.pairs {
            let mut cells = Vec::new();
            for first in columns.chunks(height) {
                for second in columns.chunks(height) {
                    cells.extend(first.iter().map(|&state| second[state]));
                }
            }
            let tables = [
                offsets("first", (stay + 1) * height),
                offsets("second", height),
                next(cells, height),
            ];
            code!([tables = Code::list(tables, "")] #tables next(first(a) + second(b), cursor))
        } else {
            let tables = [offsets("column", height), next(columns.clone(), height)];
            code! { [tables = Code::list(tables, "")]
                #tables next(column(b), next(column(a), cursor))
            }
        };
        let narrow = stride.shifts.then(|| code!([] #[cfg(not(target_pointer_width = "64"))]));
        self.add(&cursor(
            &narrow.unwrap_or_default(),
            [code!([] usize), code!([] state), code!([] cursor), by_table],
        ));
        if stride.shifts {
            let field = |(from, to): (usize, &usize)| ((to * FIELD) as u64) << (from * FIELD);
            let rows: Vec<u64> = columns
                .chunks(height)
                .map(|column| column.iter().enumerate().map(field).sum())
                .collect();
            let (rows, bits) = (classes.iter().map(|&class| rows[class]), FIELD);
            let by_shifts = code! { [rows = Code::list(rows, ",")]
                const ROWS: &[u64; 257] = &[#rows];
                if a > 256 || b > 256 { 0 } else {
                    ROWS[b].wrapping_shr(ROWS[a].wrapping_shr(cursor as u32) as u32)
                }
            };
            let parts = [
                code!([] u64),
                code!([bits] state as u64 * #bits),
                code!([bits] cursor as usize % 64 / #bits),
                by_shifts,
            ];
            self.add(&cursor(&code!([] #[cfg(target_pointer_width = "64")]), parts));
        }
    }
}

/// `fn next(column, state) -> usize`. A bounds check would be a branch in every step. Limiting the
/// column costs less, since it does not wait for the state, and the padding lets the compiler see
/// that no check is needed. A mask is the cheaper limit, but it needs more padding.
fn next(mut cells: Vec<usize>, height: usize) -> Code {
    let (mut last, states) = (cells.len() - height, height.next_power_of_two().max(256) - 1);
    let mask = (last + 1).next_power_of_two() - 1;
    let column = if mask - last <= MAX_PADDING {
        last = mask;
        code!([mask] (column & #mask))
    } else {
        code!([last] (if column < #last { column } else { #last }))
    };
    cells.resize(last + states + 1, 0);
    code! { [cells = table("cell", &cells, "usize"), column, states]
        #cells
        #[inline]
        const fn next(column: usize, state: usize) -> usize { cell(#column + (state & #states)) }
    }
}

fn cursor(condition: &Code, [kind, from_state, to_state, step_two]: [Code; 4]) -> Code {
    code! { [condition, kind, from_state, to_state, step_two]
        #condition type Cursor = #kind;
        #condition #[inline] const fn cursor_of(state: State) -> Cursor { #from_state }
        #condition #[inline] const fn state_of(cursor: Cursor) -> State { #to_state }
        #condition #[inline]
        const fn step_two(cursor: Cursor, a: usize, b: usize) -> Cursor { #step_two }
    }
}
