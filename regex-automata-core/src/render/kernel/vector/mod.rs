//! The one interface to vector instructions. Other kernels write a loop over any `V: Vector<N>`,
//! and get a function that runs it on the best instruction set. Each set is one file here.
//!
//! A vector is loaded by value from a `&[u8; N]`, so no kernel can read outside its slice, and
//! `unsafe` assumes only that the processor has the instructions. AVX2's `load_words` is the one
//! exception, and gives its own reason.

mod avx2;
mod neon;
mod sets;
mod sse2;

use crate::render::{Code, INLINE, Module, Name, code};

/// Within a target, the best comes first.
const INSTRUCTION_SETS: [&InstructionSet; 3] = [&avx2::AVX2, &sse2::SSE2, &neon::NEON];

struct InstructionSet {
    /// Of its module in the generated code.
    name: &'static str,
    /// The `cfg` predicate of the targets that may have it.
    targets: &'static str,
    /// The module of `core::arch`, and the type there.
    arch: &'static str,
    register: &'static str,
    lanes: usize,
    looks_up: bool,
    /// `None` if all those targets have it.
    extension: Option<Extension>,
    operations: fn() -> Operations,
}

struct Extension {
    /// For `#[target_feature]`.
    features: &'static str,
    /// Items, of which one is `pub(super) fn is_present() -> bool`.
    detection: fn() -> Code,
}

/// An expression for each method of `Vector`, over the registers `a` and `b` and its other
/// parameters.
struct Operations {
    /// `None` if the set cannot load less than a vector.
    load_words: Option<Code>,
    splat: Code,
    equals: Code,
    within: Code,
    and: Code,
    or: Code,
    xor: Code,
    without: Code,
    minus: Code,
    max: Code,
    shift_nibble: Code,
    look_up: Code,
    any: Code,
    mask: Code,
}

/// A function with a vector form. That costs a test of the processor and a call.
pub(crate) struct Routine<'a> {
    pub(crate) name: &'a str,
    /// Each as `name: Type` or `mut name: Type`. The result can borrow only by elision.
    pub(crate) parameters: &'a [&'a str],
    pub(crate) result: &'a str,

    /// The body for a type `V: Vector<N>`, where `N` is 16 or 32. Whatever it calls with a vector
    /// must be inlined, so not a closure, or the wider instructions become calls.
    pub(crate) vector: &'a dyn Fn() -> Code,
    /// The body without `simd`, and on other targets. It must be fit for a `const fn`.
    pub(crate) scalar: &'a dyn Fn() -> Code,
}

impl Module<'_> {
    pub(crate) fn has_vectors(&self) -> bool {
        self.classifier.has_vectors
    }

    pub(crate) fn routine(&self, routine: &Routine<'_>) -> Name {
        let &Routine { name, result, .. } = routine;
        self.define(name, || {
            let parameters = Code::list(routine.parameters, ",");
            let choice = self.has_vectors().then(|| self.vector_choice(routine, &parameters));
            code! { [INLINE, name, parameters, result, choice, scalar = (routine.scalar)()]
                #INLINE
                const fn #name(#parameters) -> #result { #choice #scalar }
            }
        })
    }

    /// Statements that return the vector form's result, if there is an instruction set for it.
    fn vector_choice(&self, routine: &Routine<'_>, parameters: &Code) -> Code {
        let names = routine.parameters.iter().filter_map(|text| text.split(':').next());
        let arguments = Code::list(names.map(|name| name.trim_start_matches("mut ")), ",");
        let (result, body) = (routine.result, (routine.vector)());
        let mut choice = code! { [self: vector; INLINE, parameters, result, body]
            #INLINE
            fn by_vectors<const N: usize, V: #vector<N>>(#parameters) -> #result { #body }
        };
        for set in INSTRUCTION_SETS {
            let (module, targets, lanes) = (self.instruction_set(set), set.targets, set.lanes);
            let call =
                code!([lanes, module, arguments] by_vectors::<#lanes, #module::Lanes>(#arguments));
            choice.push(&match &set.extension {
                // Inlined, a form that seldom runs would take the caller's registers.
                None => code! { [targets, parameters, result, call, arguments]
                    #[cfg(#targets)]
                    if LEVEL > 0 {
                        #[inline(never)]
                        fn baseline(#parameters) -> #result { #call }
                        return baseline(#arguments);
                    }
                },
                // The call is sound because the processor has just been found to have the features.
                Some(Extension { features, .. }) => {
                    code! { [targets, module, features, parameters, result, call, arguments]
                        #[cfg(#targets)]
                        if LEVEL > 1 && #module::is_present() {
                            #[target_feature(enable = #features)]
                            unsafe fn extended(#parameters) -> #result { #call }
                            return unsafe { extended(#arguments) };
                        }
                    }
                }
            });
        }
        choice
    }

    /// `fn() -> bool`: whether routines can load less than a vector. Piecing one together from
    /// words was slower than the default code.
    pub(crate) fn loads_short(&self) -> Name {
        let able = INSTRUCTION_SETS.iter().filter(|set| (set.operations)().load_words.is_some());
        let tests = able.map(|set| {
            code! { [targets = set.targets, module = self.instruction_set(set)]
                #[cfg(#targets)]
                if LEVEL > 1 && #module::is_present() { return true; }
            }
        });
        let tests = Code::list(tests, "");
        self.define(
            "loads_short",
            || code!([tests] #[inline] fn loads_short() -> bool { #tests false }),
        )
    }

    /// The trait. A test gives all ones in the lanes where it holds, and zeros in the others.
    ///
    /// Cargo rebuilds a crate when a variable that it reads by `option_env!` changes.
    pub(crate) fn vector(&self) -> Name {
        self.define("Vector", || {
            code! { [INLINE]
                const LEVEL: u8 = match ::core::option_env!("REGEX_DFA_SIMD") {
                    None => 2,
                    Some(level) => match level.as_bytes() {
                        b"off" => 0,
                        b"baseline" => 1,
                        b"" | b"best" => 2,
                        _ => ::core::panic!("REGEX_DFA_SIMD must be off, baseline or best"),
                    },
                };
                trait Vector<const N: usize>: ::core::marker::Copy {
                    /// Whether `look_up` is one instruction. If not, it is too slow to use.
                    const LOOKS_UP: bool;
                    fn load(bytes: &[u8; N]) -> Self;
                    /// The whole words of four that start `bytes`, and then copies of `filler`.
                    /// Unless `loads_short()`, they must fill the vector.
                    fn load_words(bytes: &[u8], filler: [u8; 4]) -> Self;
                    fn splat(byte: u8) -> Self;
                    fn equals(self, other: Self) -> Self;
                    /// The range must not hold all 256 values.
                    fn within(self, low: u8, high: u8) -> Self;
                    fn and(self, other: Self) -> Self;
                    fn or(self, other: Self) -> Self;
                    fn xor(self, other: Self) -> Self;
                    fn without(self, other: Self) -> Self;
                    fn minus(self, other: Self) -> Self;
                    fn max(self, other: Self) -> Self;
                    fn high_nibbles(self) -> Self;
                    /// A lane below 128 gives the entry of its low nibble, and any other gives
                    /// zero.
                    fn look_up(self, table: &[u8; 16]) -> Self;
                    /// Whether a test holds in some lane.
                    fn any(self) -> bool;
                    /// Bit `i` says whether a test holds in lane `i`.
                    fn mask(self) -> u32;
                    #INLINE
                    fn low_nibbles(self) -> Self { self.and(Self::splat(15)) }
                    /// Tests for zero, and so negates a test.
                    #INLINE
                    fn is_zero(self) -> Self { self.equals(Self::splat(0)) }
                }
            }
        })
    }

    /// Each `unsafe` block is sound where the processor has the set, and only `vector_choice` names
    /// the type. A register is plain bytes, so any `[u8; N]` transmutes to one.
    fn instruction_set(&self, set: &InstructionSet) -> Name {
        let &InstructionSet { name, targets, arch, register, lanes, looks_up, .. } = set;
        self.define(name, || {
            let ops = (set.operations)();
            let load = code!([lanes, register] transmute::<[u8; #lanes], #register>(*bytes));
            let load_words = ops
                .load_words
                .unwrap_or_else(|| code!([] Self::load(bytes.first_chunk().unwrap_or(&[0; 16])).0));
            let high_nibbles = code!([shift = ops.shift_nibble] Self(#shift).low_nibbles());
            let wrap = |register: &Code| code!([register] Self(#register));
            let methods = [
                (code!([lanes] load(bytes: &[u8; #lanes]) -> Self), wrap(&load)),
                (code!([] load_words(bytes: &[u8], filler: [u8; 4]) -> Self), wrap(&load_words)),
                (code!([] splat(byte: u8) -> Self), wrap(&ops.splat)),
                (code!([] equals(self, Self(b): Self) -> Self), wrap(&ops.equals)),
                (code!([] within(self, low: u8, high: u8) -> Self), wrap(&ops.within)),
                (code!([] and(self, Self(b): Self) -> Self), wrap(&ops.and)),
                (code!([] or(self, Self(b): Self) -> Self), wrap(&ops.or)),
                (code!([] xor(self, Self(b): Self) -> Self), wrap(&ops.xor)),
                (code!([] without(self, Self(b): Self) -> Self), wrap(&ops.without)),
                (code!([] minus(self, Self(b): Self) -> Self), wrap(&ops.minus)),
                (code!([] max(self, Self(b): Self) -> Self), wrap(&ops.max)),
                (code!([] high_nibbles(self) -> Self), high_nibbles),
                (code!([] look_up(self, table: &[u8; 16]) -> Self), wrap(&ops.look_up)),
                (code!([] any(self) -> bool), ops.any),
                (code!([] mask(self) -> u32), ops.mask),
            ];
            let methods = methods.iter().map(|(signature, value)| {
                let bind = signature.0.contains("self").then_some("let a = self.0;");
                code! { [signature, bind, value]
                    #[inline(always)]
                    fn #signature { #bind unsafe { #value } }
                }
            });
            let detection = set.extension.as_ref().map(|extension| (extension.detection)());
            code! { [targets, name, arch, register, lanes, looks_up,
                 methods = Code::list(methods, ""), detection]
                #[cfg(#targets)]
                mod #name {
                    use super::Vector;
                    use ::core::arch::#arch::*;
                    use ::core::mem::transmute;
                    use ::core::primitive::{bool, u8, u32};
                    #[derive(::core::clone::Clone, ::core::marker::Copy)]
                    pub(super) struct Lanes(#register);
                    impl Vector<#lanes> for Lanes {
                        const LOOKS_UP: bool = #looks_up;
                        #methods
                    }
                    #detection
                }
            }
        })
    }
}
