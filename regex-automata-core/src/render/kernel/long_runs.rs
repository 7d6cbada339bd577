//! Skipping the bulk of a long run, a block at a time.

use super::vector::Multiversioned;
use crate::plan::byte_set::ByteSet;
use crate::plan::runs::Run;
use crate::render::scope::Kernel;
use crate::render::{Code, Key, Module, Name, code};

impl Module<'_> {
    /// `fn(&[u8]) -> &[u8]`: what is left after a multiple of eight bytes that all lie in `set`.
    /// Less than a block of the run remains.
    pub(crate) fn long_skip(&self, run: &Run) -> Name {
        self.scope.share(Key::Kernel(Kernel::LongRun, run.set), |name| {
            self.multiversioned_item(&Multiversioned {
                name,
                parameters: &["mut rest: &[u8]"],
                result: "&[u8]",
                vector: &|| self.skip_by_vectors(run.set),
                scalar: &|| skip_by_blocks(run),
            })
        })
    }

    /// After the first vector the loads are aligned, since one that spans two cache lines costs
    /// double.
    fn skip_by_vectors(&self, set: ByteSet) -> Code {
        let (strays, limit) = self.strays_from(set);
        code! { [self: tail, chunk_at; stops = self.lanes_in(!set), strays, limit]
            let Some(first) = rest.first_chunk::<N>() else { return rest };
            let found = #stops(V::load(first)).mask();
            if found != 0 {
                return #tail(rest, found.trailing_zeros() as usize & !7);
            }
            let mut ahead = #tail(rest, N - first.as_ptr() as usize % N);
            while let Some((block, after)) = ahead.split_first_chunk::<128>() {
                let (mut found, mut offset) = (V::splat(0), 0);
                while let Some(chunk) = #chunk_at::<N>(block, offset) {
                    let lanes = V::load(chunk);
                    (found, offset) = (found.max(#strays), offset + N);
                }
                if found.within(0, #limit).is_zero().any() {
                    break;
                }
                ahead = after;
            }
            while let Some((chunk, after)) = ahead.split_first_chunk::<N>() {
                let found = #stops(V::load(chunk)).mask();
                if found != 0 {
                    ahead = #tail(ahead, found.trailing_zeros() as usize);
                    break;
                }
                ahead = after;
            }
            #tail(rest, (rest.len() - ahead.len()) & !7)
        }
    }
}

fn skip_by_blocks(run: &Run) -> Code {
    let Some(size) = run.vector_block else { return code!([] rest) };
    code! { [size, leaves = leaves_run(run)]
        while let Some((block, after)) = rest.split_first_chunk::<#size>() {
            if #leaves {
                break;
            }
            rest = after;
        }
        rest
    }
}

/// An expression for whether some byte of the array `block` is outside the run. The compiler
/// vectorises it, and each form is the one that takes the fewest instructions.
pub(crate) fn leaves_run(Run { cover, .. }: &Run) -> Code {
    let is_one_stop = cover.negated && cover.bands.len() <= 1;
    let bands = cover.bands.iter().map(|band| {
        let value = if band.folded { "(block[i] | 0x20)" } else { "block[i]" };
        let (low, width) = (Code::byte(band.low), band.high - band.low);
        if is_one_stop {
            return code!([value, low, width] | (#value.wrapping_sub(#low) <= #width));
        }
        code! { [value, low, width]
            let distance = #value.wrapping_sub(#low).saturating_sub(#width);
            nearest = if distance < nearest { distance } else { nearest };
        }
    });
    let bands = Code::list(bands, "");
    let (clear, test) = if is_one_stop {
        ("false", code!([bands] stops |= false #bands;))
    } else if cover.negated {
        (
            "0",
            code!([bands] let mut nearest = u8::MAX; #bands stops |= 1_u8.saturating_sub(nearest);),
        )
    } else {
        ("0", code!([bands] let mut nearest = u8::MAX; #bands stops |= nearest;))
    };
    code! { [clear, test]
        ({
            let (mut stops, mut i) = (#clear, 0);
            while i < block.len() {
                #test
                i += 1;
            }
            stops != #clear
        })
    }
}
