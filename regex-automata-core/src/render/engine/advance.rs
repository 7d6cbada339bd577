//! `advance`, which takes a state over a chunk of input, in the shift and table shapes.

use super::validator::WholeWriter;
use crate::automaton::Machine;
use crate::plan::classifier::Wide;
use crate::plan::validator::{BODY_INPUT, FIELD_BITS, SHORT_INPUT, Stride, Validator};
use crate::plan::whole::Stepper;
use crate::render::kernel::long_runs::leaves_run;
use crate::render::kernel::step::columns;
use crate::render::kernel::table::table;
use crate::render::{Code, INLINE, Name, code};
use crate::support::{CollectVec, PushAll};
use std::ops::RangeInclusive;

impl WholeWriter<'_> {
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
        let runs = stride.runs.iter().map(|(state, run)| {
            let (state, skip) = (state.index(), self.long_skip(run));
            code!([state, skip] #state => rest = #skip(rest),)
        });
        let runs = Code::list(runs, "");
        let mut long_block = code! { [step_block]
            packed = #step_block(packed, block, &[usize::MAX; 16]);
            rest = after;
        };
        let (mut first_guard, mut guard) = (None, None);
        if matches!(self.classifier.wide, Wide::Decoded { .. }) {
            long_block = code! { [self: is_ascii, step_chars, tail; long_block]
                if #is_ascii(block) { #long_block } else {
                    let (state, read) = #step_chars(unpack(packed), rest, block.len());
                    (packed, rest) = (pack(state), #tail(rest, read));
                }
            };
            let finish =
                code!([self: step_chars] return #step_chars(unpack(packed), rest, rest.len()).0;);
            first_guard = Some(code!([finish] if bytes[0] >= 0x80 { #finish }));
            guard = Some(code!([self: is_ascii; finish] if !#is_ascii(block) { #finish }));
        }
        code! { [self: last_chunk; long_block, runs, INLINE, first_guard, guard, step_block, SHORT_INPUT]
            #[inline(never)]
            const fn advance_long(mut packed: Packed, mut rest: &[u8]) -> (Packed, &[u8]) {
                while let Some((block, after)) = rest.split_first_chunk::<16>() {
                    #long_block
                    match unpack(packed) {
                        0 => return (packed, &[]),
                        #runs
                        _ => {}
                    }
                }
                (packed, rest)
            }
            #INLINE
            const fn advance_short(mut packed: Packed, bytes: &[u8]) -> State {
                const ON: usize = usize::MAX;
                const MASKS: &[usize] = &[0, 0, 0, 0, 0, 0, 0, ON, ON, ON, ON, ON, ON, ON, ON];
                if bytes.is_empty() {
                    return unpack(packed);
                }
                let mut rest = bytes;
                #first_guard
                while rest.len() > 8 {
                    let Some((block, after)) = rest.split_first_chunk::<8>() else { break };
                    #guard
                    packed = #step_block(packed, block, &[ON; 8]);
                    rest = after;
                }
                let Some((_, masks)) = MASKS.split_at_checked((bytes.len() - 1) % 8) else {
                    return 0;
                };
                let Some(masks) = masks.first_chunk() else { return 0 };
                if let Some(block) = #last_chunk::<8>(bytes) {
                    #guard
                    return unpack(#step_block(packed, block, masks));
                }
                let (block, mut i) = (&mut [0; 8], 0);
                while i < 8 {
                    block[i] = bytes[(bytes.len() - 1).saturating_sub(7 - i)];
                    i += 1;
                }
                #guard
                unpack(#step_block(packed, block, masks))
            }
            #INLINE
            const fn advance(state: State, bytes: &[u8]) -> State {
                let (packed, rest) = if bytes.len() <= #SHORT_INPUT {
                    (pack(state), bytes)
                } else {
                    advance_long(pack(state), bytes)
                };
                advance_short(packed, rest)
            }
        }
    }

    /// For `matches`: statements that step the first block and the last, and answer if all between
    /// them stays in the one run. The vectors overlap, so their number is the only branch.
    pub(super) fn answer_by_body(&self, machine: &Machine, stride: &Stride) -> Option<Code> {
        let (body, run) = stride.runs.first().filter(|_| stride.has_body)?;
        Some(
            code! { [self: last_chunk, chunk_at, is_accepting; step_block = self.step_block(machine, stride),
                 body = body.index(), leaves = leaves_run(run), shortest = BODY_INPUT.start(),
                 longest = BODY_INPUT.end()]
                if let (#shortest..=#longest, Some(first), Some(last)) =
                    (bytes.len(), bytes.first_chunk::<8>(), #last_chunk::<8>(bytes))
                {
                    let (masks, mut at, end) = (&[usize::MAX; 8], 8, bytes.len() - 8);
                    let mut stays = unpack(#step_block(pack(START), first, masks)) == #body;
                    while stays && at < end {
                        let start = if at + 16 < end { at } else { end - 16 };
                        let Some(block) = #chunk_at::<16>(bytes, start) else { break };
                        (stays, at) = (!#leaves, at + 16);
                    }
                    if stays {
                        return #is_accepting(unpack(#step_block(pack(#body), last, masks)));
                    }
                }
            },
        )
    }

    /// The body of `matches`, with no loop. It steps the bytes that every match has, and then the
    /// last few, with those that have been read already masked out.
    pub(super) fn matches_unrolled(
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
                let packed = #step_block(packed, &[#bytes], &masks);
            }
        });
        code! { [self: is_accepting; sure, spread, step_block, late]
            let extra = bytes.len().wrapping_sub(#sure);
            let (Some(row), 0..=#spread) = (bytes.first_chunk(), extra) else {
                return bytes.is_empty() && #is_accepting(START);
            };
            let packed = #step_block(pack(START), row, &[usize::MAX; #sure]);
            #late
            #is_accepting(unpack(packed))
        }
    }

    /// `fn step_block(packed, block, masks) -> Packed`, which steps the bytes whose mask is all
    /// ones. `pack` and `unpack` come with it.
    fn step_block(&self, machine: &Machine, stride: &Stride) -> Name {
        self.define("step_block", || {
            self.define_packed(machine, stride);
            code! { [INLINE]
                #INLINE
                const fn step_block<const N: usize>(
                    mut packed: Packed,
                    block: &[u8; N],
                    masks: &[usize; N],
                ) -> Packed {
                    let mut i = 0;
                    while i < N {
                        let second =
                            if i + 1 < N { (block[i + 1] as usize + 1) & masks[i + 1] } else { 0 };
                        packed = step_two(packed, (block[i] as usize + 1) & masks[i], second);
                        i += 2;
                    }
                    packed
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

    /// `Packed`, the state in the form that steps fastest, with `pack`, `unpack` and
    /// `step_two`. That takes each byte plus one; 0 leaves the state as it is. So do the later
    /// bytes of a character, where wide characters can match.
    fn define_packed(&self, machine: &Machine, stride: &Stride) {
        let mut columns = columns(&machine.targets, machine.classes.len(), |target| target.0);
        let (stay, height) = (machine.classes.len(), machine.len());
        columns.push_all(0..height);
        let classes = self.classifier.byte_classes().into_iter().enumerate();
        let classes =
            classes.map(
                |(byte, class)| {
                    if self.plan.wide_is_live && byte & 0xC0 == 0x80 { stay } else { class }
                },
            );
        let classes = [stay].into_iter().chain(classes).collect_vec();
        let offsets = |name, scale: usize| {
            table(name, &classes.iter().map(|class| class * scale).collect_vec(), "usize")
        };

        let by_table = if stride.pairs {
            let mut cells = Vec::new();
            for first in columns.chunks(height) {
                for second in columns.chunks(height) {
                    cells.push_all(first.iter().map(|&state| second[state]));
                }
            }
            let tables = [
                offsets("first", (stay + 1) * height),
                offsets("second", height),
                next(cells, height),
            ];
            code!([tables = Code::list(tables, "")] #tables next(first(a) + second(b), packed))
        } else {
            let tables = [offsets("column", height), next(columns.clone(), height)];
            code! { [tables = Code::list(tables, "")]
                #tables next(column(b), next(column(a), packed))
            }
        };
        let narrow = stride.shifts.then(|| code!([] #[cfg(not(target_pointer_width = "64"))]));
        self.add(&packed_type(
            &narrow.unwrap_or_default(),
            [code!([] usize), code!([] state), code!([] packed), by_table],
        ));
        if stride.shifts {
            let field =
                |(from, to): (usize, &usize)| ((to * FIELD_BITS) as u64) << (from * FIELD_BITS);
            let rows: Vec<u64> = columns
                .chunks(height)
                .map(|column| column.iter().enumerate().map(field).sum())
                .collect_vec();
            let (rows, bits) = (classes.iter().map(|&class| rows[class]), FIELD_BITS);
            let by_shifts = code! { [rows = Code::list(rows, ",")]
                const ROWS: &[u64; 257] = &[#rows];
                if a > 256 || b > 256 { 0 } else {
                    ROWS[b].wrapping_shr(ROWS[a].wrapping_shr(packed as u32) as u32)
                }
            };
            let parts = [
                code!([] u64),
                code!([bits] state as u64 * #bits),
                code!([bits] packed as usize % 64 / #bits),
                by_shifts,
            ];
            self.add(&packed_type(&code!([] #[cfg(target_pointer_width = "64")]), parts));
        }
    }
}

/// `fn next(column, state) -> usize`. The column is limited, which does not wait for the state, and
/// the padding lets the compiler see that no bounds check is needed.
fn next(mut cells: Vec<usize>, height: usize) -> Code {
    let (last, states) = (cells.len() - height, height.next_power_of_two().max(256) - 1);
    let (last, column) = match Stride::column_mask(last) {
        Some(mask) => (mask, code!([mask] (column & #mask))),
        None => (last, code!([last] (if column < #last { column } else { #last }))),
    };
    cells.resize(last + states + 1, 0);
    code! { [cells = table("cell", &cells, "usize"), column, states]
        #cells
        #[inline]
        const fn next(column: usize, state: usize) -> usize { cell(#column + (state & #states)) }
    }
}

fn packed_type(condition: &Code, [kind, from_state, to_state, step_two]: [Code; 4]) -> Code {
    code! { [condition, kind, from_state, to_state, step_two]
        #condition type Packed = #kind;
        #condition #[inline] const fn pack(state: State) -> Packed { #from_state }
        #condition #[inline] const fn unpack(packed: Packed) -> State { #to_state }
        #condition #[inline]
        const fn step_two(packed: Packed, a: usize, b: usize) -> Packed { #step_two }
    }
}
