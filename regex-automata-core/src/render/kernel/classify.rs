//! From bytes to characters to classes. Text that reaches these functions is valid UTF-8.

use super::table::table;
use crate::plan::classifier::{Pages, Wide};
use crate::render::{Code, INLINE, Module, Name, code};

impl Module<'_> {
    /// Makes each character its own class, for a `match` that names characters. It must come first.
    pub(crate) fn classify_as_themselves(&self) {
        self.define("Class", || {
            code!([] type Class = u32;
            )
        });
        self.define("byte_class", || {
            code!([] const fn byte_class(byte: u8) -> Class {
                    byte as u32
                }
            )
        });
        if matches!(self.classifier.wide, Wide::Decoded { .. }) {
            self.define("wide_class", || {
                code!([] const fn wide_class(c: u32) -> Class {
                        c
                    }
                )
            });
            self.define("read_wide", || self.read_wide_by_code_point());
        }
    }

    pub(crate) fn define_class(&self) {
        self.define("Class", || {
            code!([] type Class = usize;
            )
        });
    }

    /// `fn byte_class(byte) -> Class`, for a character of one byte, and for the first byte of a
    /// wider one if those are all alike.
    pub(crate) fn byte_class(&self) -> Name {
        self.define_class();
        self.define("byte_class", || {
            let classes = self.classifier.byte_classes();
            if !self.classifier.searches_narrow {
                let class_of_byte = self.table("class_of_byte", || classes);
                return code!([class_of_byte]
                    #[inline]
                    const fn byte_class(byte: u8) -> Class {
                        #class_of_byte(byte as usize)
                    }
                );
            }
            // Pairs of a first byte and a class.
            let mut ranges = Vec::new();
            for byte in 0..256 {
                if byte == 0 || classes[byte] != classes[byte - 1] {
                    ranges.extend([byte, classes[byte]]);
                }
            }
            let last = ranges.len() - 2;
            code! { [byte_ranges = self.table("byte_ranges", || ranges), last]
                const fn byte_class(byte: u8) -> Class {
                    let mut i: usize = #last;
                    while i != 0 && #byte_ranges(i) > byte as usize {
                        i = i.wrapping_sub(2);
                    }
                    #byte_ranges(i.wrapping_add(1))
                }
            }
        })
    }

    /// `fn width(first: u8) -> usize`: the bytes of the character that starts so.
    pub(crate) fn width(&self) -> Name {
        let body = if self.classifier.is_text() {
            code!([]
                1 + (first >= 0xC0) as usize + (first >= 0xE0) as usize + (first >= 0xF0) as usize
            )
        } else {
            code!([] let _ = first; 1)
        };
        self.define(
            "width",
            || code!([body] #[inline] const fn width(first: u8) -> usize { #body }),
        )
    }

    /// `fn read(bytes, at) -> (Class, usize)`: the class and width of the character at `at`.
    pub(crate) fn read(&self) -> Name {
        self.define("read", || {
            let body = match self.classifier.wide {
                Wide::Absent => code!([self: byte_class] (#byte_class(first), 1)),
                Wide::Uniform(_) => {
                    code! { [self: byte_class, width]
                        (#byte_class(first), if first < 0x80 { 1 } else { #width(first) })
                    }
                }
                Wide::Decoded { .. } => {
                    code! { [self: byte_class, read_wide]
                        if first < 0x80 { (#byte_class(first), 1) } else { #read_wide(bytes, at) }
                    }
                }
            };
            code! { [INLINE, body]
                #INLINE
                const fn read(bytes: &[u8], at: usize) -> (Class, usize) {
                    let first = if at < bytes.len() { bytes[at] } else { 0 };
                    #body
                }
            }
        })
    }

    /// `fn(bytes, at) -> Class`, where the class count stands for no character.
    pub(crate) fn class_after(&self) -> Name {
        self.beside(self.class_before(), "class_after")
    }

    /// Likewise.
    pub(crate) fn class_before(&self) -> Name {
        let edge = self.classifier.class_count;
        let to_first_byte = self.classifier.is_text().then(|| {
            code! { []
                while at > 0 && at < bytes.len() && bytes[at] & 0xC0 == 0x80 {
                    at -= 1;
                }
            }
        });
        self.define("class_before", || {
            code! { [self: read; edge, to_first_byte]
                const EDGE: Class = #edge;
                #[inline]
                const fn class_before(bytes: &[u8], mut at: usize) -> Class {
                    if at == 0 {
                        return EDGE;
                    }
                    at -= 1;
                    #to_first_byte
                    #read(bytes, at).0
                }
                #[inline]
                const fn class_after(bytes: &[u8], at: usize) -> Class {
                    if at < bytes.len() { #read(bytes, at).0 } else { EDGE }
                }
            }
        })
    }

    /// Like `read`, for a character known to have several bytes.
    pub(crate) fn read_wide(&self) -> Name {
        self.define("read_wide", || {
            if !matches!(self.classifier.wide, Wide::Decoded { paged: true, .. }) {
                return self.read_wide_by_code_point();
            }
            let two_byte = self.classifier.two_byte_classes();
            let two_byte_class = self.table("two_byte_class", || two_byte);
            code! { [self: decode, wide_class, chunk_at; INLINE, two_byte_class]
                #INLINE
                const fn read_wide(bytes: &[u8], at: usize) -> (Class, usize) {
                    #[inline(never)]
                    const fn read_wider(bytes: &[u8], at: usize) -> (Class, usize) {
                        let (c, width) = #decode(bytes, at);
                        (#wide_class(c), width)
                    }
                    match #chunk_at::<2>(bytes, at) {
                        Some(&[first, second]) if first < 0xE0 => {
                            (#two_byte_class(
                                (first & 0x1F) as usize * 64 + (second & 0x3F) as usize
                            ), 2)
                        }
                        _ => read_wider(bytes, at),
                    }
                }
            }
        })
    }

    fn read_wide_by_code_point(&self) -> Code {
        code! { [self: decode, wide_class]
            #[inline]
            const fn read_wide(bytes: &[u8], at: usize) -> (Class, usize) {
                let (c, width) = #decode(bytes, at);
                (#wide_class(c), width)
            }
        }
    }

    fn decode(&self) -> Name {
        self.define("decode", || {
            code! { [self: tail]
                #[inline]
                const fn decode(bytes: &[u8], at: usize) -> (u32, usize) {
                    const fn join(high: u32, byte: u8) -> u32 {
                        (high << 6) | (byte & 0x3F) as u32
                    }
                    match *#tail(bytes, at) {
                        [a @ ..0xE0, b, ..] => (join((a & 0x1F) as u32, b), 2),
                        [a @ ..0xF0, b, c, ..] => (join(join((a & 0x0F) as u32, b), c), 3),
                        [a, b, c, d, ..] => (join(join(join((a & 0x07) as u32, b), c), d), 4),
                        _ => (0, 1),
                    }
                }
            }
        })
    }

    /// `fn wide_class(c: u32) -> Class`, for a code point above ASCII.
    pub(crate) fn wide_class(&self) -> Name {
        self.define_class();
        self.define("wide_class", || {
            let body = match &self.classifier.wide {
                Wide::Absent | Wide::Uniform(_) => {
                    code!([self: byte_class] let _ = c; #byte_class(0xC2))
                }
                Wide::Decoded { ranges, paged: true } => {
                    let pages = Pages::new(ranges);
                    let top = self.table("top", || pages.top);
                    let middle = self.table("middle", || pages.middle);
                    let leaves = self.table("leaves", || pages.leaves);
                    code!([leaves, middle, top] #leaves(
                        #middle(#top((c >> 12) as usize) * 64 + ((c >> 6) & 63) as usize) * 64
                            + (c & 63) as usize
                    ))
                }
                Wide::Decoded { ranges, paged: false } => {
                    let range_class = self.table("range_class", || {
                        ranges.iter().map(|range| range.1.index()).collect()
                    });
                    code!([self: range_of; range_class] #range_class(#range_of(c)))
                }
            };
            code!([body] #[inline] const fn wide_class(c: u32) -> Class { #body })
        })
    }

    /// `fn(range) -> u32`, the inverse of `range_of`.
    pub(crate) fn range_start(&self) -> Name {
        self.beside(self.range_of(), "range_start")
    }

    /// `fn(c) -> usize`, over the ranges above ASCII.
    pub(crate) fn range_of(&self) -> Name {
        let starts: Vec<usize> = match &self.classifier.wide {
            Wide::Decoded { ranges, .. } => ranges.iter().map(|range| range.0 as usize).collect(),
            Wide::Absent | Wide::Uniform(_) => vec![0x80],
        };
        let count = starts.len();
        self.define("range_of", || {
            let starts = table("range_start", &starts, "u32");
            code! { [starts, count]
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
        })
    }
}
