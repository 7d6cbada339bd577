//! Tables. Each is one byte-string token, which rustc reads far faster than a list of numbers.

use super::template::template;
use super::{Module, ident, number};
use crate::plan::entry_width;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Module<'_> {
    /// `fn name(index: usize) -> usize`. An index out of range gives 0, so there is no panic to link.
    pub(super) fn define_table(&mut self, name: &str, values: impl FnOnce() -> Vec<usize>) {
        self.define(name, |_| table(name, &values(), &quote!(usize)));
    }
}

pub(super) fn table(name: &str, values: &[usize], result: &TokenStream) -> TokenStream {
    let mut max = 0;
    let mut i = 0;
    while i < values.len() {
        max |= values[i];
        i += 1;
    }
    let width = entry_width(max);
    let mut bytes = vec![0; values.len() * width];
    let cells = bytes.as_mut_slice();
    let mut i = 0;
    while i < cells.len() {
        cells[i] = (values[i / width] >> (i % width * 8)) as u8;
        i += 1;
    }
    let entry = match width {
        1 => quote!(TABLE[index]),
        2 => template!([] u16::from_le_bytes([TABLE[2 * index], TABLE[2 * index + 1]])),
        _ => template!([] u32::from_le_bytes([
            TABLE[4 * index],
            TABLE[4 * index + 1],
            TABLE[4 * index + 2],
            TABLE[4 * index + 3]
        ])),
    };
    let (name, count, size, data) =
        (ident(name), number(values.len()), number(bytes.len()), Literal::byte_string(&bytes));
    if values.is_empty() {
        return quote!(const fn #name(_: usize) -> #result { 0 });
    }
    template! { [name, result, size, data, count, entry]
        #[inline]
        const fn #name(index: usize) -> #result {
            const TABLE: &[u8; #size] = #data;
            if index < #count { #entry as #result } else { 0 }
        }
    }
}
