//! Tests of all lanes against a set of bytes.

use crate::plan::byte_set::{ByteSet, Cover};
use crate::plan::lanes::{LaneTest, LookUp};
use crate::render::{Code, INLINE, Module, Name, code};

impl Module<'_> {
    /// `fn(V) -> V`: tests which lanes are in `set`.
    pub(crate) fn lanes_in(&self, set: ByteSet) -> Name {
        let name = format!("lanes_in_{}", self.run_sets.number(set));
        self.define(&name, || {
            let LaneTest { cover, look_up } = LaneTest::of(set);
            let mut body = by_bands(&cover);
            if let Some(look_up) = look_up {
                body = code!([fast = by_look_up(&look_up), body] if V::LOOKS_UP { #fast } else { #body });
            }
            code! { [self: vector; INLINE, name = name.as_str(), body]
                #INLINE
                fn #name<const N: usize, V: #vector<N>>(lanes: V) -> V { #body }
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
            code!([table, negation] lanes.low_nibbles().look_up(#table).equals(lanes) #negation)
        }
        LookUp::Grids { grids, negated } => {
            let grids = grids.iter().map(|grid| {
                let (low, high) = (Code::byte_string(&grid.low), Code::byte_string(&grid.high));
                code! { [low, high]
                    .or(lanes.low_nibbles().look_up(#low).and(lanes.high_nibbles().look_up(#high)))
                }
            });
            let (grids, negation) = (Code::list(grids, ""), (!negated).then_some(".is_zero()"));
            code!([grids, negation] V::splat(0) #grids .is_zero() #negation)
        }
    }
}
