//! Skipping a run of bytes from one set: a word at a time while it is short, then by vectors.

use super::vector::Multiversioned;
use crate::plan::byte_set::{Band, ByteSet};
use crate::plan::prefilter::Probes;
use crate::plan::runs::{INLINE_VECTOR_BYTES, InputLength, LINE_BYTES, Method, Run};
use crate::render::scope::Kernel;
use crate::render::{Code, Helper, INLINE, Key, Module, Name, code};

impl Module<'_> {
    /// An expression for the end of the run that starts at the offset `at` of `bytes`.
    pub(crate) fn run_end(&self, run: &Run, at: &str) -> Code {
        let body = match run.method {
            Method::ToEnd => return code!([] bytes.len()),
            Method::Shared { by_words } => return self.shared_run(run, by_words, at),
            Method::AsciiFirst => {
                return self.shared_run(run, false, &self.shared_run(run, true, at).0);
            }
            Method::UntilRange(low, high) => {
                let stop =
                    self.probe_search(&Probes::of_set(ByteSet::range(low, high)), &code!([at] #at));
                return code!([stop] (match #stop { usize::MAX => bytes.len(), stop => stop }));
            }
            Method::Copies => Self::repeating_run,
            Method::Words => Self::wordwise_run,
            Method::Flags => Self::flagwise_run,
        };
        let function = self.scope.share(Key::Kernel(Kernel::Run(run.length), run.set), |name| {
            code! { [INLINE, name, body = body(self, run)]
                #INLINE
                pub const fn #name(bytes: &[u8], at: usize) -> usize { #body }
            }
        });
        code!([function, at] #function(bytes, #at))
    }

    fn shared_run(&self, run: &Run, by_words: bool, at: &str) -> Code {
        let (flags, bit) = self.scope.flag(run.set);
        if !by_words {
            let name = self.scope.helper(Helper::Run, "run");
            return code!([name, at, flags, bit] #name(bytes, #at, #flags, #bit));
        }
        let bands = run.cover.bands.iter().flat_map(|band| {
            [if band.folded { 0x20 } else { 0 }, 0x80 - band.low, 0x7F - band.high]
        });
        code! { [name = self.scope.helper(Helper::WordRun, "word_run"), at, flags, bit,
            bands = Code::byte_string(&Vec::from_iter(bands)), negated = run.cover.negated]
            #name(bytes, #at, #flags, #bit, #bands, #negated)
        }
    }

    /// Skips copies of the first byte, which takes one comparison a word, and only then the rest.
    fn repeating_run(&self, run: &Run) -> Code {
        self.define_words();
        let (test, general) = (self.test(run.set, "bytes[at]"), self.flagwise_run(run));
        code! { [self: chunk_at, cold_path; general, test]
            #[inline(never)]
            const fn mixed(bytes: &[u8], at: usize) -> usize { #general }
            let mut at = at;
            if at < bytes.len() && #test {
                let Some(window) = #chunk_at::<{ 4 * WORD + 1 }>(bytes, at) else {
                    #cold_path();
                    return mixed(bytes, at)
                };
                let mut offset = 1;
                while let (Some(before), Some(chunk)) =
                    (#chunk_at(window, offset - 1), #chunk_at(window, offset))
                {
                    let others = usize::from_le_bytes(*chunk) ^ usize::from_le_bytes(*before);
                    if others != 0 {
                        offset += others.trailing_zeros() as usize / 8;
                        break;
                    }
                    offset += WORD;
                }
                at += offset;
                if at < bytes.len() && #test {
                    #cold_path();
                    return mixed(bytes, at);
                }
            }
            at
        }
    }

    /// Statements that move `at` past a run, which for most sets is often empty.
    pub(crate) fn skip_run(&self, run: &Run) -> Code {
        let mut skip = code!([end = self.run_end(run, "at")] at = #end;);
        for _ in 0..run.single_bytes {
            let test = self.test(run.set, "bytes[at]");
            skip = code!([test, skip] if at < bytes.len() && #test { at += 1; #skip });
        }
        skip
    }

    fn wordwise_run(&self, run: &Run) -> Code {
        self.define_words();
        let hits = match &run.cover.bands[..] {
            [] => code!([] 0),
            bands => Code::list(bands.iter().map(word_hits), "|"),
        };
        let flip = (!run.cover.negated).then_some("!");
        let round = code! { [flip, hits]
            let word = usize::from_le_bytes(*chunk);
            let low = word & !HIGH_BITS;
            let stops = #flip((#hits) & !word) & HIGH_BITS;
            if stops != 0 {
                return at + stops.trailing_zeros() as usize / 8;
            }
        };
        self.run_by_rounds(run, &code!([] WORD), &round)
    }

    fn flagwise_run(&self, run: &Run) -> Code {
        let flags = (0..8_usize).map(|i| {
            let test = self.test(run.set, &format!("chunk[{i}]"));
            code!([test, i] ((#test) as u32) << #i)
        });
        let round = code! { [flags = Code::list(flags, "|")]
            let inside = #flags;
            if inside != 0xFF {
                return at + inside.trailing_ones() as usize;
            }
        };
        self.run_by_rounds(run, &code!([] 8), &round)
    }

    /// `round` returns if the run ends in `chunk`. Only the first rounds are inlined.
    fn run_by_rounds(&self, run: &Run, width: &Code, round: &Code) -> Code {
        let test = self.test(run.set, "bytes[at]");
        let first_rounds = if run.length == InputLength::Long {
            // One check of the length serves them all.
            code! { [self: chunk_at; width, round, rounds = run.inline_rounds]
                if let Some(window) = #chunk_at::<{ #rounds * #width }>(bytes, at) {
                    let mut offset = 0;
                    while let Some(chunk) = #chunk_at::<#width>(window, offset) {
                        #round
                        (at, offset) = (at + #width, offset + #width);
                    }
                }
            }
        } else {
            code! { [self: chunk_at; width, test, round, most = run.inline_rounds]
                let mut rounds = 0;
                while rounds < #most {
                    let Some(chunk) = #chunk_at::<#width>(bytes, at) else {
                        while at < bytes.len() && #test {
                            at += 1;
                        }
                        return at;
                    };
                    #round
                    (at, rounds) = (at + #width, rounds + 1);
                }
            }
        };
        let finish = self.finish_run(run, width, round);
        let by_vectors = (run.starts_by_vectors && run.length == InputLength::Long).then(|| {
            self.with_baseline(&self.vector_rounds(run.set, INLINE_VECTOR_BYTES, &finish))
        });
        code! { [self: cold_path; by_vectors, first_rounds, finish]
            #by_vectors
            let mut at = at;
            #first_rounds
            #cold_path();
            #finish(bytes, at)
        }
    }

    /// For a `V: Vector<N>`: statements that return the end of a run. They read `length` bytes, and
    /// leave the rest to `finish`.
    fn vector_rounds(&self, set: ByteSet, length: usize, finish: &Name) -> Code {
        code! { [self: chunk_at, cold_path; length, stops = self.lanes_in(!set), finish]
            let mut offset = 0;
            if let Some(window) = #chunk_at::<#length>(bytes, at) {
                while let Some(chunk) = #chunk_at::<N>(window, offset) {
                    let stops = #stops(V::load(chunk)).mask();
                    if stops != 0 {
                        return at + offset + stops.trailing_zeros() as usize;
                    }
                    offset += N;
                }
            }
            #cold_path();
            return #finish(bytes, at + offset);
        }
    }

    /// `fn(bytes, at) -> usize`, for a run that has lasted.
    fn finish_run(&self, run: &Run, width: &Code, round: &Code) -> Name {
        let test = self.test(run.set, "bytes[at]");
        let skip = run.skips_blocks.then(|| {
            let skip = self.long_skip(run);
            code!([self: tail; skip] at = bytes.len() - #skip(#tail(bytes, at)).len();)
        });
        let finish = self.scope.share(Key::Kernel(Kernel::RestOfRun, run.set), |name| {
            code! { [self: chunk_at; name, skip, width, round, test]
                #[inline(never)]
                pub const fn #name(bytes: &[u8], mut at: usize) -> usize {
                    #skip
                    while let Some(chunk) = #chunk_at::<#width>(bytes, at) {
                        #round
                        at += #width;
                    }
                    while at < bytes.len() && #test {
                        at += 1;
                    }
                    at
                }
            }
        });
        if self.has_vectors() { self.finish_line(run.set, &finish) } else { finish }
    }

    /// As `finish_run`, under `simd`. Most runs that last for four words still end within a line,
    /// so a few vectors come before `finish`. The choice of instructions stays out of the caller's
    /// hot code.
    fn finish_line(&self, set: ByteSet, finish: &Name) -> Name {
        let function = self.scope.share(Key::Kernel(Kernel::LineByVectors, set), |name| {
            self.multiversioned_item(&Multiversioned {
                name,
                parameters: &["bytes: &[u8]", "at: usize"],
                result: "usize",
                vector: &|| self.vector_rounds(set, LINE_BYTES, finish),
                scalar: &|| code!([finish] #finish(bytes, at)),
            })
        });
        self.scope.share(Key::Kernel(Kernel::RestOfLine, set), |name| {
            code! { [name, function]
                #[inline(never)]
                pub const fn #name(bytes: &[u8], at: usize) -> usize { #function(bytes, at) }
            }
        })
    }

    fn define_words(&self) {
        self.scope.helper(Helper::Words, "WORD");
    }
}

/// A word whose high bits say which bytes of `low` lie in `band`. No sum carries out of its byte.
fn word_hits(band: &Band) -> Code {
    let value = if band.folded { code!([](low | (ONES * 0x20))) } else { code!([] low) };
    let (low, high) = (usize::from(band.low), usize::from(band.high));
    let (only, to_low, past_high) = (low, 0x80 - low, 0x7F - high);
    match low {
        _ if low == high => {
            code!([value, only] !(#value ^ (ONES * #only)).wrapping_add(!HIGH_BITS))
        }
        0 => code!([value, past_high] !#value.wrapping_add(ONES * #past_high)),
        _ => {
            code! { [value, to_low, past_high]
                (#value.wrapping_add(ONES * #to_low) & !#value.wrapping_add(ONES * #past_high))
            }
        }
    }
}
