//! From bytes to characters to classes. Text that reaches these functions is valid UTF-8.

use super::table::table;
use super::template::template;
use super::{Module, inline_always, number};
use crate::plan::classifier::{Pages, Wide};
use quote::quote;

impl Module<'_> {
    /// Makes each character its own class, for a `match` that names characters. It must come first.
    pub(super) fn classify_as_themselves(&mut self) {
        self.define("Class", |_| {
            quote!(
                type Class = u32;
            )
        });
        self.define("byte_class", |_| {
            quote!(
                const fn byte_class(byte: u8) -> Class {
                    byte as u32
                }
            )
        });
        if matches!(self.classifier.wide, Wide::Decoded { .. }) {
            self.define("wide_class", |_| {
                quote!(
                    const fn wide_class(c: u32) -> Class {
                        c
                    }
                )
            });
            self.define("read_wide", Self::read_wide_by_code_point);
        }
    }

    pub(super) fn define_class(&mut self) {
        self.define("Class", |_| {
            quote!(
                type Class = usize;
            )
        });
    }

    /// `fn byte_class(byte) -> Class`, for a character of one byte, and for the first byte of a
    /// wider one if those are all alike.
    pub(super) fn define_byte_class(&mut self) {
        self.define_class();
        self.define("byte_class", |module| {
            let classes = module.classifier.byte_classes();
            if !module.classifier.searches_narrow {
                module.define_table("class_of_byte", || classes);
                return template!([]
                    #[inline]
                    const fn byte_class(byte: u8) -> Class {
                        class_of_byte(byte as usize)
                    }
                );
            }
            // Pairs of a first byte and a class, from the highest range down to the one that starts at 0.
            let firsts =
                (0..256).rev().filter(|&byte| byte == 0 || classes[byte] != classes[byte - 1]);
            module.define_table("byte_ranges", || {
                firsts.flat_map(|byte| [byte, classes[byte]]).collect()
            });
            template! { []
                const fn byte_class(byte: u8) -> Class {
                    let mut i = 0_usize;
                    while byte_ranges(i) > byte as usize {
                        i = i.wrapping_add(2);
                    }
                    byte_ranges(i | 1)
                }
            }
        });
    }

    /// `fn width(first: u8) -> usize`: the bytes of the character that starts so.
    pub(super) fn define_width(&mut self) {
        let body = if self.classifier.is_text() {
            template!([]
                1 + (first >= 0xC0) as usize + (first >= 0xE0) as usize + (first >= 0xF0) as usize
            )
        } else {
            quote!(let _ = first; 1)
        };
        self.define(
            "width",
            |_| template!([body] #[inline] const fn width(first: u8) -> usize { #body }),
        );
    }

    /// `fn read(bytes, at) -> (Class, usize)`: the class and width of the character at `at`.
    pub(super) fn define_read(&mut self) {
        self.define("read", |module| {
            module.define_byte_class();
            let body = match module.classifier.wide {
                Wide::Absent => quote!((byte_class(first), 1)),
                Wide::Uniform(_) => {
                    module.define_width();
                    template!([] (byte_class(first), if first < 0x80 { 1 } else { width(first) }))
                }
                Wide::Decoded { .. } => {
                    module.define_read_wide();
                    template!([] if first < 0x80 { (byte_class(first), 1) } else { read_wide(bytes, at) })
                }
            };
            let inline = inline_always();
            template! { [inline, body]
                #inline
                const fn read(bytes: &[u8], at: usize) -> (Class, usize) {
                    let first = if at < bytes.len() { bytes[at] } else { 0 };
                    #body
                }
            }
        });
    }

    /// `fn class_before(bytes, at) -> Class` and `class_after`; the class count stands for no character.
    pub(super) fn define_neighbours(&mut self) {
        self.define_read();
        let edge = number(self.classifier.class_count);
        let to_first_byte = self.classifier.is_text().then(|| {
            template! { []
                while at > 0 && at < bytes.len() && bytes[at] & 0xC0 == 0x80 {
                    at -= 1;
                }
            }
        });
        self.define("neighbours", |_| {
            template! { [edge, to_first_byte]
                const EDGE: Class = #edge;
                #[inline]
                const fn class_before(bytes: &[u8], mut at: usize) -> Class {
                    if at == 0 {
                        return EDGE;
                    }
                    at -= 1;
                    #to_first_byte
                    read(bytes, at).0
                }
                #[inline]
                const fn class_after(bytes: &[u8], at: usize) -> Class {
                    if at < bytes.len() { read(bytes, at).0 } else { EDGE }
                }
            }
        });
    }

    /// Like `read`, for a character known to have several bytes.
    pub(super) fn define_read_wide(&mut self) {
        self.define("read_wide", |module| {
            if !matches!(module.classifier.wide, Wide::Decoded { paged: true, .. }) {
                return module.read_wide_by_code_point();
            }
            module.define_decode();
            module.define_wide_class();
            module.define_chunk_at();
            let two_byte = module.classifier.two_byte_classes();
            module.define_table("two_byte_class", || two_byte);
            let inline = inline_always();
            template! { [inline]
                #inline
                const fn read_wide(bytes: &[u8], at: usize) -> (Class, usize) {
                    #[inline(never)]
                    const fn read_wider(bytes: &[u8], at: usize) -> (Class, usize) {
                        let (c, width) = decode(bytes, at);
                        (wide_class(c), width)
                    }
                    match chunk_at::<2>(bytes, at) {
                        Some(&[first, second]) if first < 0xE0 => {
                            (two_byte_class((first & 0x1F) as usize * 64 + (second & 0x3F) as usize), 2)
                        }
                        _ => read_wider(bytes, at),
                    }
                }
            }
        });
    }

    fn read_wide_by_code_point(&mut self) -> proc_macro2::TokenStream {
        self.define_decode();
        self.define_wide_class();
        template! { []
            #[inline]
            const fn read_wide(bytes: &[u8], at: usize) -> (Class, usize) {
                let (c, width) = decode(bytes, at);
                (wide_class(c), width)
            }
        }
    }

    fn define_decode(&mut self) {
        self.define_tail();
        self.define("decode", |_| {
            template! { []
                #[inline]
                const fn decode(bytes: &[u8], at: usize) -> (u32, usize) {
                    const fn join(high: u32, byte: u8) -> u32 {
                        (high << 6) | (byte & 0x3F) as u32
                    }
                    match *tail(bytes, at) {
                        [a @ ..0xE0, b, ..] => (join((a & 0x1F) as u32, b), 2),
                        [a @ ..0xF0, b, c, ..] => (join(join((a & 0x0F) as u32, b), c), 3),
                        [a, b, c, d, ..] => (join(join(join((a & 0x07) as u32, b), c), d), 4),
                        _ => (0, 1),
                    }
                }
            }
        });
    }

    /// `fn wide_class(c: u32) -> Class`, for a code point above ASCII.
    pub(super) fn define_wide_class(&mut self) {
        self.define_class();
        self.define("wide_class", |module| {
            let body = match &module.classifier.wide {
                Wide::Absent | Wide::Uniform(_) => {
                    module.define_byte_class();
                    quote!(let _ = c; byte_class(0xC2))
                }
                Wide::Decoded { ranges, paged: true } => {
                    let pages = Pages::new(ranges);
                    module.define_table("top", || pages.top);
                    module.define_table("middle", || pages.middle);
                    module.define_table("leaves", || pages.leaves);
                    template!([] leaves(
                        middle(top((c >> 12) as usize) * 64 + ((c >> 6) & 63) as usize) * 64
                            + (c & 63) as usize
                    ))
                }
                Wide::Decoded { ranges, paged: false } => {
                    module.define_range_of();
                    module.define_table("range_class", || {
                        ranges.iter().map(|range| range.1.index()).collect()
                    });
                    quote!(range_class(range_of(c)))
                }
            };
            template!([body] #[inline] const fn wide_class(c: u32) -> Class { #body })
        });
    }

    /// `fn range_of(c) -> usize` and `fn range_start(range) -> u32`, over the ranges above ASCII.
    pub(super) fn define_range_of(&mut self) {
        let starts: Vec<usize> = match &self.classifier.wide {
            Wide::Decoded { ranges, .. } => ranges.iter().map(|range| range.0 as usize).collect(),
            Wide::Absent | Wide::Uniform(_) => vec![0x80],
        };
        let count = number(starts.len());
        self.define("range_of", |_| {
            let starts = table("range_start", &starts, &quote!(u32));
            template! { [starts, count]
                #starts
                #[inline]
                const fn range_of(c: u32) -> usize {
                    let (mut first, mut count) = (0, #count);
                    while count > 1 {
                        let half = count / 2;
                        if range_start(first + half) <= c {
                            first += half;
                        }
                        count -= half;
                    }
                    first
                }
            }
        });
    }
}
