//! `advance`, which takes a state over a chunk of input, in the shift and table shapes.

use super::{Module, inline_always, number};
use crate::automaton::{ClassId, StateId};
use crate::plan::classifier::Wide;
use crate::plan::validator::{Lookup, Stride, Validator};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Bits of one state in the shift shape. A state is stored as the offset of its own field.
const FIELD: usize = 6;

impl Module<'_> {
    /// A character at a time, through `step`.
    pub(super) fn define_plain_advance(&mut self, wide_is_live: bool) {
        let body = if matches!(self.classifier.wide, Wide::Decoded { .. }) {
            self.define_read();
            quote! {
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
        self.add(quote! {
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
    /// on the data, and the last few bytes take no branch on their number either: all seven steps
    /// are made, and the right state is picked.
    pub(super) fn define_strided_advance(
        &mut self,
        plan: &Validator,
        stride: &Stride,
        wide_is_live: bool,
    ) {
        self.define_cursor(plan, stride.lookup, wide_is_live);
        let runs = stride.runs.iter().map(|&(state, set)| {
            let (state, skip) = (number(state.index()), self.vector_skip(set));
            quote!(#state => rest = #skip(rest))
        });
        let runs: Vec<_> = runs.collect();
        let mut long_block = quote!(cursor = step_all(cursor, block); rest = after;);
        let (mut short_guard, mut tail_guard) = (None, None);
        if matches!(self.classifier.wide, Wide::Decoded { .. }) {
            self.define_step_chars(plan);
            long_block = quote! {
                if is_ascii(block) { #long_block } else {
                    let (state, read) = step_chars(state_of(cursor), rest, block.len());
                    (cursor, rest) = (cursor_of(state), tail(rest, read));
                }
            };
            let finish = quote!(return step_chars(state_of(cursor), rest, rest.len()).0;);
            short_guard = Some(quote!(if !is_ascii(block) { #finish }));
            tail_guard = Some(quote!(if !is_ascii(&block) { #finish }));
        }
        let inline = inline_always();
        self.add(quote! {
            #inline
            const fn step_all<const N: usize>(mut cursor: Cursor, block: &[u8; N]) -> Cursor {
                let mut i = 0;
                while i < N {
                    cursor = step_byte(cursor, block[i]);
                    i += 1;
                }
                cursor
            }
            #[inline(never)]
            const fn advance_long(mut cursor: Cursor, mut rest: &[u8]) -> State {
                while rest.len() >= LONG {
                    let Some((block, after)) = rest.split_first_chunk::<16>() else { break };
                    #long_block
                    match state_of(cursor) {
                        0 => return 0,
                        #(#runs,)*
                        _ => {}
                    }
                }
                advance_short(cursor, rest)
            }
            #inline
            const fn advance_short(mut cursor: Cursor, mut rest: &[u8]) -> State {
                while rest.len() > 8 {
                    let Some((block, after)) = rest.split_first_chunk::<8>() else { break };
                    #short_guard
                    cursor = step_all(cursor, block);
                    rest = after;
                }
                let Some(last) = rest.len().checked_sub(1) else { return state_of(cursor) };
                let mut block = [0; 8];
                let mut i = 0;
                while i < 8 {
                    block[i] = rest[if i < last { i } else { last }];
                    i += 1;
                }
                #tail_guard
                let mut cursors = [cursor; 8];
                let mut i = 0;
                while i < 8 {
                    cursor = step_byte(cursor, block[i]);
                    cursors[i] = cursor;
                    i += 1;
                }
                state_of(cursors[last % 8])
            }
            const LONG: usize = 64;
            #inline
            const fn advance(state: State, bytes: &[u8]) -> State {
                if bytes.len() < LONG { advance_short(cursor_of(state), bytes) } else { advance_long(cursor_of(state), bytes) }
            }
        });
    }

    fn define_step_chars(&mut self, plan: &Validator) {
        self.define_step(&plan.machine, plan.transitions);
        self.define_read();
        self.define_tail();
        self.add(quote! {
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
    /// `step_byte`. Where wide characters can match, their later bytes leave it as it is.
    fn define_cursor(&mut self, plan: &Validator, lookup: Lookup, wide_is_live: bool) {
        let machine = &plan.machine;
        let classes = self.classifier.byte_classes().into_iter().enumerate();
        let classes: Vec<_> = classes
            .map(|(byte, class)| {
                (!wide_is_live || byte & 0xC0 != 0x80).then_some(ClassId::new(class))
            })
            .collect();
        let column = |class: Option<ClassId>| {
            (0..machine.len()).map(move |state| {
                class.map_or(state, |class| machine.next(StateId::new(state), class).index())
            })
        };
        let height = number(machine.len());
        let cursor = |target: TokenStream,
                      tables: TokenStream,
                      [from, to, step]: [TokenStream; 3],
                      kind: TokenStream| {
            quote! {
                #target type Cursor = #kind;
                #target #[inline] const fn cursor_of(state: State) -> Cursor { #from }
                #target #[inline] const fn state_of(cursor: Cursor) -> State { #to }
                #target #[inline] const fn step_byte(cursor: Cursor, byte: u8) -> Cursor { #tables #step }
            }
        };
        let plain = |target, tables, step| {
            cursor(target, tables, [quote!(state), quote!(cursor), step], quote!(usize))
        };
        if lookup == Lookup::Class {
            self.define_dense(machine, true);
            let offsets = classes
                .iter()
                .map(|class| class.map_or(machine.classes.len(), ClassId::index) * machine.len());
            self.define_table("column_of_byte", || offsets.collect());
            return self.add(plain(
                quote!(),
                quote!(),
                quote!(transition(column_of_byte(byte as usize) + cursor)),
            ));
        }

        // The padding lets the compiler see that any byte and any `u8` state are in range.
        let mut cells: Vec<u8> =
            classes.iter().flat_map(|&class| column(class)).map(|state| state as u8).collect();
        cells.resize(255 * machine.len() + 256, 0);
        let (size, data) = (number(cells.len()), Literal::byte_string(&cells));
        let table = quote!(const NEXT: &[u8; #size] = #data;);
        let step = quote!(NEXT[byte as usize * #height + (cursor & 0xFF)] as usize);
        if lookup == Lookup::Byte {
            return self.add(plain(quote!(), table, step));
        }
        self.add(plain(quote!(#[cfg(not(target_pointer_width = "64"))]), table, step));

        let row = |&class| {
            column(class)
                .enumerate()
                .map(|(from, to)| ((to * FIELD) as u64) << (from * FIELD))
                .sum()
        };
        let rows = classes.iter().map(row).map(Literal::u64_unsuffixed);
        let field = number(FIELD);
        self.add(cursor(
            quote!(#[cfg(target_pointer_width = "64")]),
            quote!(const ROWS: &[u64; 256] = &[#(#rows),*];),
            [
                quote!(state as u64 * #field),
                quote!(cursor as usize % 64 / #field),
                quote!(ROWS[byte as usize].wrapping_shr(cursor as u32)),
            ],
            quote!(u64),
        ));
    }
}
