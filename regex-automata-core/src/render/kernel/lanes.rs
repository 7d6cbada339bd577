//! Tests of all lanes against a set of bytes.

use crate::plan::byte_set::{ByteSet, Cover};
use crate::plan::lanes::{LaneTest, LookUp};
use crate::render::scope::Kernel;
use crate::render::{Code, Key, Module, Name, code};

impl Module<'_> {
    /// `fn(V) -> V`: tests which lanes are in `set`.
    pub(crate) fn lanes_in(&self, set: ByteSet) -> Name {
        self.scope.share(Key::Kernel(Kernel::Lanes, set), |name| {
            let LaneTest { cover, look_up } = LaneTest::of(set);
            let mut body = by_bands(&cover);
            if let Some(look_up) = look_up {
                let fast = by_look_up(&look_up);
                body = code!([fast, body] if V::LOOKS_UP { #fast } else { #body });
            }
            code! { [self: vector; name, body]
                #[inline(always)]
                pub fn #name<const N: usize, V: #vector<N>>(lanes: V) -> V { #body }
            }
        })
    }

    /// An expression in `lanes`, and a limit that it passes in the lanes that are outside `set`.
    /// That can be had sooner than a test.
    pub(crate) fn strays_from(&self, set: ByteSet) -> (Code, u8) {
        match set.ranges()[..] {
            [(low, high)] if high - low < 255 => {
                (code!([low] lanes.minus(V::splat(#low))), high - low)
            }
            _ => (code!([misfits = self.misfits(set)] #misfits(lanes)), 0),
        }
    }

    /// `fn(V) -> V`: not zero in the lanes that are outside `set`.
    fn misfits(&self, set: ByteSet) -> Name {
        let Some(LookUp::Bitmap { rows, ascii, others }) = LaneTest::of(set).look_up else {
            return self.lanes_in(!set);
        };
        self.scope.share(Key::Kernel(Kernel::Misfits, set), |name| {
            let (fast, slow) =
                (missing_bits(&rows, &ascii, others.as_ref()), by_bands(&(!set).cover()));
            code! { [self: vector; name, fast, slow]
                #[inline(always)]
                pub fn #name<const N: usize, V: #vector<N>>(lanes: V) -> V {
                    if V::LOOKS_UP { #fast } else { #slow }
                }
            }
        })
    }
}

fn by_bands(cover: &Cover) -> Code {
    let bands = cover.bands.iter().map(|band| {
        let value = if band.folded { "lanes.or(V::splat(0x20))" } else { "lanes" };
        match (band.low, band.high) {
            (0, 255) => code!([].or(V::splat(255))),
            (low, high) if low == high => code!([value, low] .or(#value.equals(V::splat(#low)))),
            (low, high) => code!([value, low, high] .or(#value.within(#low, #high))),
        }
    });
    let (bands, negation) = (Code::list(bands, ""), cover.negated.then_some(".is_zero()"));
    code!([bands, negation] V::splat(0) #bands #negation)
}

fn by_look_up(look_up: &LookUp) -> Code {
    match look_up {
        LookUp::Members { table, negated } => {
            let (table, negation) = (Code::byte_string(table), negated.then_some(".is_zero()"));
            code!([table, negation] lanes.look_up(#table).equals(lanes) #negation)
        }
        LookUp::Bitmap { rows, ascii, others } => {
            code!([missing = missing_bits(rows, ascii, others.as_ref())] #missing.is_zero())
        }
    }
}

fn missing_bits(rows: &[u8; 16], ascii: &[u8; 16], others: Option<&[u8; 16]>) -> Code {
    let (rows, ascii) = (Code::byte_string(rows), Code::byte_string(ascii));
    let others = others.map(|table| {
        let table = Code::byte_string(table);
        code!([table] .or(lanes.xor(V::splat(0x80)).look_up(#table)))
    });
    code! { [rows, ascii, others]
        lanes.high_nibbles().look_up(#rows).without(lanes.look_up(#ascii) #others)
    }
}
