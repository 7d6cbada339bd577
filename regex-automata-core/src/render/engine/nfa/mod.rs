//! The engines that run an NFA: sets of positions, stepped forward or back.

mod links;
mod search;
mod sight;
mod stream;
mod walk;

pub(crate) use search::{nfa_occurs, nfa_search};
pub(crate) use walk::nfa_tagger;

use crate::plan::nfa::BitParallel;
use crate::plan::runs::Reach;
use crate::render::kernel::step::NO_MATCH;
use crate::render::{Code, INLINE, Module, Name, code};
use crate::term::Side;

/// A module, with the NFA whose sets it steps.
pub(super) struct Sets<'a> {
    pub(super) module: &'a Module<'a>,
    pub(super) plan: &'a BitParallel,
}

impl<'a> std::ops::Deref for Sets<'a> {
    type Target = Module<'a>;

    fn deref(&self) -> &Module<'a> {
        self.module
    }
}

fn word_list(words: &[u64]) -> Code {
    code!([words = Code::list(words, ",")] [#words])
}

impl Sets<'_> {
    /// The type, with `WORDS` and `NOTHING`. `MATCH` is in its first word, and `BEGIN` in its last.
    fn set_type(&self) -> Name {
        self.define("Set", || {
            let (words, begin) = (self.plan.words, 1_u64 << (self.plan.program.start_bit % 64));
            code! { [words, begin]
                const WORDS: usize = #words;
                pub(super) type Set = [u64; WORDS];
                const NOTHING: Set = [0; WORDS];
                const MATCH: u64 = 1;
                const BEGIN: u64 = #begin;
            }
        })
    }

    /// `fn(&Set) -> bool`
    fn is_empty(&self) -> Name {
        self.define("is_empty", || {
            code! { [self: set_type]
                #[inline]
                const fn is_empty(set: &#set_type) -> bool {
                    let (mut any, mut i) = (0, 0);
                    while i < WORDS {
                        (any, i) = (any | set[i], i + 1);
                    }
                    any == 0
                }
            }
        })
    }

    /// `fn(Set, Class) -> Set`: the positions of the set that read the class.
    fn reading(&self) -> Name {
        self.define_class();
        self.define("reading", || {
            let entered = Code::list(self.plan.entered.iter().map(|words| word_list(words)), ",");
            code! { [self: set_type; entered]
                #[inline]
                const fn reading(mut set: #set_type, class: Class) -> Set {
                    const ENTERED: &[Set] = &[#entered];
                    if class >= ENTERED.len() {
                        return NOTHING;
                    }
                    let mut i = 0;
                    while i < WORDS {
                        set[i] &= ENTERED[class][i];
                        i += 1;
                    }
                    set
                }
            }
        })
    }

    /// `fn(Class) -> usize`, which gives `Side::Edge` where there is no character.
    fn side_of(&self) -> Name {
        self.table("side_of", || self.plan.sides.iter().map(|&side| side as usize).collect())
    }

    /// An expression for the assertions that hold between two sides.
    fn holding(&self, before: &Code, after: &Code) -> Code {
        let table = self.table("holding", || self.plan.holding.clone());
        let sides = Side::ALL.len();
        code!([table, before, sides, after] #table(#before * #sides + #after) as u32)
    }

    /// `fn(bytes, at, before: Class, after: Class) -> u32`: a bit for each test that holds at `at`.
    fn context(&self) -> Name {
        self.define("context", || {
            let mut tests = code!([] 0);
            if self.plan.has_checks() {
                let side = |class: &str| code!([self: side_of; class] #side_of(#class));
                tests = self.holding(&side("before"), &side("after"));
            }
            for (test, scanner) in &self.plan.probes {
                let module = Module::new("probe", &scanner.classifier, Reach::Far);
                let failures = module.longest(scanner);
                let before = || module.look_behind(&scanner.machine, None);
                let start = module.start_state(&scanner.machine, "0", &before);
                let holds = module.define("holds", || {
                    code! { [failures, start, NO_MATCH]
                        #[inline]
                        pub(super) const fn holds(bytes: &[u8], at: usize) -> bool {
                            let mut failures = #failures::NONE;
                            failures.longest(bytes, at, #start, false).0 != #NO_MATCH
                        }
                    }
                });
                let (holds, probe) = (module.path(holds), module.finish());
                tests.push(&code! { [probe, holds, test]
                    | ({ #probe #holds(bytes, at) as u32 } << #test)
                });
            }
            code! { [INLINE, tests]
                #INLINE
                const fn context(bytes: &[u8], at: usize, before: Class, after: Class) -> u32 {
                    let _ = (bytes, at, before, after);
                    #tests
                }
            }
        })
    }
}
