//! Tests of one byte, or of a fixed row of bytes, without branches.

use super::template::template;
use super::{Module, ident, inline_always, number};
use crate::plan::byte_set::ByteSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The most ranges that a position of a row may have and still be tested by vector code.
const LANE_RANGES: usize = 3;

pub(super) fn byte(value: u8) -> Literal {
    Literal::byte_character(value)
}

pub(super) fn place_in(sets: &mut Vec<ByteSet>, set: ByteSet) -> usize {
    sets.iter().position(|&known| known == set).unwrap_or_else(|| {
        sets.push(set);
        sets.len() - 1
    })
}

impl Module<'_> {
    /// A condition that holds if `value` is in `set`. A range pattern would become two branches.
    pub(super) fn test(&mut self, set: ByteSet, value: &TokenStream) -> TokenStream {
        for (ranges, equal, within) in
            [(set.ranges(), quote!(==), quote!(<=)), ((!set).ranges(), quote!(!=), quote!(>))]
        {
            match ranges[..] {
                [(0, 255)] if set.is_empty() => return quote!(false),
                [(0, 255)] => return quote!(true),
                [(low, high)] => {
                    let (first, width) = (byte(low), number((high - low).into()));
                    return if low == high {
                        quote!(#value #equal #first)
                    } else {
                        quote!(#value.wrapping_sub(#first) #within #width)
                    };
                }
                _ => {}
            }
        }
        let place = place_in(&mut self.flagged, set);
        let (flags, bit) = (ident(&format!("FLAGS_{}", place / 8)), number(1 << (place % 8)));
        quote!(#flags[#value as usize] & #bit != 0)
    }

    pub(super) fn write_flag_tables(&mut self) {
        for (i, sets) in std::mem::take(&mut self.flagged).chunks(8).enumerate() {
            let mut flags = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.bytes().for_each(|byte| flags[usize::from(byte)] |= 1 << bit);
            }
            let (name, data) = (ident(&format!("FLAGS_{i}")), Literal::byte_string(&flags));
            self.add(quote!(const #name: &[u8; 256] = #data;));
        }
    }

    /// A condition that holds if each byte of the array `row` is in its set.
    pub(super) fn test_row(&mut self, sets: &[ByteSet]) -> TokenStream {
        let window = if sets.len() >= 16 { 16 } else { 8 };
        let is_lane = |set: &ByteSet| sets.len() >= window && set.ranges().len() <= LANE_RANGES;
        let mut tests = Vec::new();
        for (i, &set) in sets.iter().enumerate().filter(|(_, set)| !is_lane(set)) {
            let i = number(i);
            tests.push(self.test(set, &quote!(row[#i])));
        }
        // The last window overlaps the one before it.
        let offsets = (0..sets.len())
            .step_by(window)
            .filter_map(|offset| Some(offset.min(sets.len().checked_sub(window)?)));
        for offset in offsets {
            let lanes: Vec<_> = sets[offset..offset + window]
                .iter()
                .map(|set| if is_lane(set) { set.ranges() } else { vec![(0, 255)] })
                .collect();
            let bounds = (0..lanes.iter().map(Vec::len).max().unwrap_or(0)).map(|i| {
                let ranges = lanes.iter().map(|ranges| ranges[i.min(ranges.len() - 1)]);
                let (lows, widths): (Vec<u8>, Vec<u8>) =
                    ranges.map(|(low, high)| (low, high - low)).unzip();
                let (lows, widths) = (Literal::byte_string(&lows), Literal::byte_string(&widths));
                quote!((#lows, #widths))
            });
            self.define_row_fits();
            let offset = number(offset);
            tests.push(quote!(row_fits(row, #offset, &[#(#bounds),*])));
        }
        quote!(#((#tests))&*)
    }

    /// Saturating distances and their minimum are the form that the compiler vectorises whole.
    fn define_row_fits(&mut self) {
        self.define_chunk_at();
        let inline = inline_always();
        self.define("row_fits", |_| {
            template! { [inline]
                #inline
                const fn row_fits<const N: usize, const R: usize>(row: &[u8], at: usize, ranges: &[(&[u8; N], &[u8; N]); R]) -> bool {
                    let Some(window) = chunk_at::<N>(row, at) else { return false };
                    let mut misses = 0;
                    let mut i = 0;
                    while i < N {
                        let mut nearest = u8::MAX;
                        let mut r = 0;
                        while r < R {
                            let distance = window[i].wrapping_sub(ranges[r].0[i]).saturating_sub(ranges[r].1[i]);
                            nearest = if distance < nearest { distance } else { nearest };
                            r += 1;
                        }
                        misses |= nearest;
                        i += 1;
                    }
                    misses == 0
                }
            }
        });
    }

    /// `fn tail(bytes, at) -> &[u8]`
    pub(super) fn define_tail(&mut self) {
        self.define("tail", |_| {
            template! { []
                #[inline]
                const fn tail(bytes: &[u8], at: usize) -> &[u8] {
                    match bytes.split_at_checked(at) {
                        Some((_, rest)) => rest,
                        None => &[],
                    }
                }
            }
        });
    }

    /// `fn chunk_at::<N>(bytes, at) -> Option<&[u8; N]>`
    pub(super) fn define_chunk_at(&mut self) {
        self.define("chunk_at", |_| {
            template! { []
                #[inline]
                const fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
                    match bytes.split_at_checked(at) {
                        Some((_, rest)) => rest.first_chunk(),
                        None => None,
                    }
                }
            }
        });
    }
}
