//! `advance`, which takes a state over a chunk of input, in the shift and table shapes.

use super::table::table;
use super::template::template;
use super::{Module, inline_always, number};
use crate::automaton::Machine;
use crate::plan::classifier::Wide;
use crate::plan::validator::{Stride, Validator};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Bits of one state in the shift shape. A state is stored as the offset of its own field.
const FIELD: usize = 6;

impl Module<'_> {
    /// A character at a time, through `step`.
    pub(super) fn define_plain_advance(&mut self, wide_is_live: bool) {
        let body = if matches!(self.classifier.wide, Wide::Decoded { .. }) {
            self.define_read();
            template! { []
                let (class, width) = read(bytes, at);
                state = step(state, class);
                at += width;
            }
        } else {
            self.define_byte_class();
            let step = quote!(state = step(state, byte_class(bytes[at])););
            let step =
                if wide_is_live { quote!(if bytes[at] & 0xC0 != 0x80 { #step }) } else { step };
            quote!(#step at += 1;)
        };
        self.add(template! { [body]
            #[inline]
            const fn advance(mut state: State, bytes: &[u8]) -> State {
                let mut at = 0;
                while at < bytes.len() && !is_dead(state) {
                    #body
                }
                state
            }
        });
    }

    /// Long input goes in blocks, with a look at the state after each. Below that no branch depends
    /// on the data, and the last few bytes take no branch on their number either: the last eight
    /// are stepped, with those that have been read already masked out.
    pub(super) fn define_strided_advance(
        &mut self,
        plan: &Validator,
        stride: &Stride,
        wide_is_live: bool,
    ) {
        self.define_step_block(&plan.machine, stride, wide_is_live);
        let runs = stride.runs.iter().map(|&(state, set)| {
            let (state, skip) = (number(state.index()), self.vector_skip(set));
            quote!(#state => rest = #skip(rest))
        });
        let runs: Vec<_> = runs.collect();
        let mut long_block =
            template!([] cursor = step_block(cursor, block, &[usize::MAX; 16]); rest = after;);
        let (mut first_guard, mut guard) = (None, None);
        if matches!(self.classifier.wide, Wide::Decoded { .. }) {
            self.define_step_chars(plan);
            long_block = template! { [long_block]
                if is_ascii(block) { #long_block } else {
                    let (state, read) = step_chars(state_of(cursor), rest, block.len());
                    (cursor, rest) = (cursor_of(state), tail(rest, read));
                }
            };
            let finish = template!([] return step_chars(state_of(cursor), rest, rest.len()).0;);
            first_guard = Some(quote!(if bytes[0] >= 0x80 { #finish }));
            guard = Some(quote!(if !is_ascii(block) { #finish }));
        }
        let inline = inline_always();
        self.add(template! { [inline, long_block, runs = quote!(#(#runs,)*), first_guard, guard]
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
            #inline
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
                    cursor = step_block(cursor, block, &[ON; 8]);
                    rest = after;
                }
                let Some(masks) = MASKS.split_at((bytes.len() - 1) % 8).1.first_chunk() else { return 0 };
                if let Some(block) = bytes.last_chunk::<8>() {
                    #guard
                    return state_of(step_block(cursor, block, masks));
                }
                let (block, mut i) = (&mut [0; 8], 0);
                while i < 8 {
                    block[i] = bytes[(bytes.len() - 1).saturating_sub(7 - i)];
                    i += 1;
                }
                #guard
                state_of(step_block(cursor, block, masks))
            }
            #inline
            const fn advance(state: State, bytes: &[u8]) -> State {
                let (cursor, rest) = if bytes.len() <= 64 { (cursor_of(state), bytes) } else { advance_long(cursor_of(state), bytes) };
                advance_short(cursor, rest)
            }
        });
    }

    /// `fn step_block(cursor, block, masks) -> Cursor`, which steps the bytes whose mask is all ones.
    pub(super) fn define_step_block(
        &mut self,
        machine: &Machine,
        stride: &Stride,
        wide_is_live: bool,
    ) {
        self.define("step_block", |module| {
            module.define_cursor(machine, stride, wide_is_live);
            template! { [inline = inline_always()]
                #inline
                const fn step_block<const N: usize>(mut cursor: Cursor, block: &[u8; N], masks: &[usize; N]) -> Cursor {
                    let mut i = 0;
                    while i < N {
                        let second = if i + 1 < N { (block[i + 1] as usize + 1) & masks[i + 1] } else { 0 };
                        cursor = step_two(cursor, (block[i] as usize + 1) & masks[i], second);
                        i += 2;
                    }
                    cursor
                }
            }
        });
    }

    fn define_step_chars(&mut self, plan: &Validator) {
        self.define_step(&plan.machine, plan.transitions);
        self.define_read();
        self.define_tail();
        self.add(template! { []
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
            #[inline]
            const fn step_chars(mut state: State, bytes: &[u8], count: usize) -> (State, usize) {
                let mut at = 0;
                while at < count {
                    let (class, width) = read(bytes, at);
                    state = step(state, class);
                    at += width;
                }
                (state, at)
            }
        });
    }

    /// `Cursor`, the state in the form that steps fastest, with `cursor_of`, `state_of` and
    /// `step_two`. That takes each byte plus one; 0 leaves the state as it is. So do the later bytes
    /// of a character, where wide characters can match.
    fn define_cursor(&mut self, machine: &Machine, stride: &Stride, wide_is_live: bool) {
        let mut columns =
            super::step::columns(&machine.targets, machine.classes.len(), |target| target.0);
        let (stay, height) = (machine.classes.len(), machine.len());
        columns.extend(0..height);
        let classes = self.classifier.byte_classes().into_iter().enumerate();
        let classes = classes
            .map(|(byte, class)| if wide_is_live && byte & 0xC0 == 0x80 { stay } else { class });
        let classes: Vec<_> = [stay].into_iter().chain(classes).collect();
        let offsets = |name, scale: usize| {
            table(
                name,
                &classes.iter().map(|class| class * scale).collect::<Vec<_>>(),
                &quote!(usize),
            )
        };

        // A bounds check would be a branch in every step. Clamping the column costs less, since it
        // does not wait for the state, and the padding lets the compiler see that no check is needed.
        let next = |mut cells: Vec<usize>| {
            let (last, mask) = (cells.len() - height, height.next_power_of_two().max(256) - 1);
            cells.resize(last + mask + 1, 0);
            let (cells, last, mask) =
                (table("cell", &cells, &quote!(usize)), number(last), number(mask));
            template! { [cells, last, mask]
                #cells
                #[inline]
                const fn next(column: usize, state: usize) -> usize {
                    cell((if column < #last { column } else { #last }) + (state & #mask))
                }
            }
        };
        let by_table = if stride.pairs {
            let mut cells = Vec::new();
            for first in columns.chunks(height) {
                for second in columns.chunks(height) {
                    cells.extend(first.iter().map(|&state| second[state]));
                }
            }
            let tables =
                [offsets("first", (stay + 1) * height), offsets("second", height), next(cells)];
            quote!(#(#tables)* next(first(a) + second(b), cursor))
        } else {
            let tables = [offsets("column", height), next(columns.clone())];
            quote!(#(#tables)* next(column(b), next(column(a), cursor)))
        };
        let narrow = stride.shifts.then(|| quote!(#[cfg(not(target_pointer_width = "64"))]));
        self.add(cursor(
            &narrow.unwrap_or_default(),
            [quote!(usize), quote!(state), quote!(cursor), by_table],
        ));
        if stride.shifts {
            let field = |(from, to): (usize, &usize)| ((to * FIELD) as u64) << (from * FIELD);
            let rows: Vec<u64> = columns
                .chunks(height)
                .map(|column| column.iter().enumerate().map(field).sum())
                .collect();
            let (rows, bits) =
                (classes.iter().map(|&class| Literal::u64_unsuffixed(rows[class])), number(FIELD));
            let by_shifts = template! { [rows = quote!(#(#rows),*)]
                const ROWS: &[u64; 257] = &[#rows];
                if a > 256 || b > 256 { 0 } else { ROWS[b].wrapping_shr(ROWS[a].wrapping_shr(cursor as u32) as u32) }
            };
            let parts = [
                quote!(u64),
                quote!(state as u64 * #bits),
                quote!(cursor as usize % 64 / #bits),
                by_shifts,
            ];
            self.add(cursor(&quote!(#[cfg(target_pointer_width = "64")]), parts));
        }
    }
}

fn cursor(
    condition: &TokenStream,
    [kind, from_state, to_state, step_two]: [TokenStream; 4],
) -> TokenStream {
    template! { [condition, kind, from_state, to_state, step_two]
        #condition type Cursor = #kind;
        #condition #[inline] const fn cursor_of(state: State) -> Cursor { #from_state }
        #condition #[inline] const fn state_of(cursor: Cursor) -> State { #to_state }
        #condition #[inline] const fn step_two(cursor: Cursor, a: usize, b: usize) -> Cursor { #step_two }
    }
}
