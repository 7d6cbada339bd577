//! Functions with a vector form. A kernel writes a loop over any `V: Vector<N>`, and gets a
//! function that runs it on the best instruction set.

use crate::render::{Code, Helper, INLINE, Module, Name, code};

/// For a function that takes or gives a vector; `shared/vector.rs` says why.
pub(crate) const INLINE_ALWAYS: &str = "#[inline(always)]";

/// The `cfg` predicates of the two modules in `shared/vector.rs`.
const X86: &str = r#"all(target_arch = "x86_64", target_feature = "sse2",
    not(any(target_os = "none", target_os = "uefi", target_env = "sgx")))"#;
const ARM: &str = r#"all(target_arch = "aarch64", target_feature = "neon",
    target_endian = "little", not(target_abi = "softfloat"))"#;

/// A function with a vector form. That costs a test of the processor and a call.
pub(crate) struct Multiversioned<'a> {
    pub(crate) name: &'a str,
    /// Each as `name: Type` or `mut name: Type`. The result can borrow only by elision.
    pub(crate) parameters: &'a [&'a str],
    pub(crate) result: &'a str,
    /// The body for a type `V: Vector<N>`, where `N` is 16 or 32. Whatever it calls with a vector
    /// must be `INLINE_ALWAYS`, and so not a closure.
    pub(crate) vector: &'a dyn Fn() -> Code,
    /// The body without `simd`, and on other targets. It must be fit for a `const fn`.
    pub(crate) scalar: &'a dyn Fn() -> Code,
}

impl Module<'_> {
    pub(crate) fn has_vectors(&self) -> bool {
        self.classifier.has_vectors
    }

    /// The shared trait `Vector`.
    pub(crate) fn vector(&self) -> Name {
        self.scope.helper(Helper::Vector, "Vector")
    }

    /// Adds the function to the module.
    #[track_caller]
    pub(crate) fn multiversioned(&self, function: &Multiversioned<'_>) -> Name {
        self.define(function.name, || self.multiversioned_item(function))
    }

    pub(crate) fn multiversioned_item(&self, function: &Multiversioned<'_>) -> Code {
        let (&Multiversioned { name, result, .. }, parameters) =
            (function, Code::list(function.parameters, ","));
        let choice = self.has_vectors().then(|| self.vector_choice(function, &parameters));
        code! { [INLINE, name, parameters, result, choice, scalar = (function.scalar)()]
            #INLINE
            pub const fn #name(#parameters) -> #result {
                #choice
                #scalar
            }
        }
    }

    /// Statements that run `body` in line, with a `V: Vector<N>` that all processors of the target
    /// have. That needs no test and no call, so it suits a few instructions on a hot path.
    pub(crate) fn with_baseline(&self, body: &Code) -> Code {
        code! { [self: vector; X86, ARM, body]
            #[cfg(any(#X86, #ARM))]
            if shared::LEVEL > 0 {
                use #vector as _;
                const N: usize = 16;
                #[cfg(#X86)] type V = shared::x86::Sse2;
                #[cfg(#ARM)] type V = shared::arm::Neon;
                #body
            }
        }
    }

    /// Statements that return the vector form's result, if there is an instruction set for it.
    /// Inlined, a form that seldom runs would take the caller's registers. The `unsafe` call is
    /// sound because the processor has just been found to have the features.
    fn vector_choice(&self, function: &Multiversioned<'_>, parameters: &Code) -> Code {
        let names = function.parameters.iter().filter_map(|text| text.split(':').next());
        let arguments = Code::list(names.map(|name| name.trim_start_matches("mut ")), ",");
        code! { [self: vector; parameters, result = function.result, body = (function.vector)(), arguments, X86, ARM]
            #[inline(always)]
            fn by_vectors<const N: usize, V: #vector<N>>(#parameters) -> #result { #body }
            #[inline(never)]
            fn baseline<V: #vector<16>>(#parameters) -> #result { by_vectors::<16, V>(#arguments) }

            #[cfg(#X86)]
            if shared::LEVEL > 1 && shared::x86::has_avx2() {
                #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
                unsafe fn avx2(#parameters) -> #result { by_vectors::<32, shared::x86::Avx2>(#arguments) }
                return unsafe { avx2(#arguments) };
            } else if shared::LEVEL > 0 {
                return baseline::<shared::x86::Sse2>(#arguments);
            }
            #[cfg(#ARM)]
            if shared::LEVEL > 0 {
                return baseline::<shared::arm::Neon>(#arguments);
            }
        }
    }
}
