//! The module of a matcher over symbols, each known by its number.

use super::stream::Storage;
use super::validator::WholeWriter;
use crate::plan::whole::Whole;
use crate::render::{Path, Scope, code};
use crate::support::CollectVec;

pub(crate) struct Symbols {
    pub(crate) storage: Storage,
    /// Each a `fn(State) -> bool`.
    pub(crate) is_accepting: Path,
    pub(crate) is_dead: Path,
    /// `fn(State, Option<usize>) -> State`
    pub(crate) step: Path,
    /// `fn(State, names) -> impl Iterator`: the names of the symbols that may come next.
    pub(crate) expected: Path,
}

pub(crate) fn symbols(scope: &Scope, plan: &Whole) -> Symbols {
    let module = WholeWriter::new(scope, plan);
    let class = if plan.matches_on_characters() {
        code!([] symbol as u32)
    } else {
        let runs = plan.classes.intervals().iter();
        let classes = runs.flat_map(|run| (run.low..=run.high).map(|_| run.class.index()));
        code!([table = module.table("symbol_class", || classes.collect_vec())] #table(symbol))
    };
    let symbol_step = module.define("symbol_step", || {
        code! { [module: step; class]
            #[inline]
            pub const fn symbol_step(state: State, symbol: Option<usize>) -> State {
                match symbol {
                    Some(symbol) => #step(state, #class),
                    None => DEAD,
                }
            }
        }
    });
    let expected = module.define("expected", || {
        code! { [module: is_dead; symbol_step]
            pub fn expected(
                state: State,
                names: &'static [&'static str],
            ) -> impl ::core::iter::Iterator<Item = &'static str> + ::core::clone::Clone {
                use ::core::iter::Iterator as _;
                let allowed = move |symbol| !#is_dead(#symbol_step(state, Some(symbol)));
                names.iter().enumerate()
                    .filter(move |(symbol, _)| allowed(*symbol))
                    .map(|(_, name)| *name)
            }
        }
    });
    Symbols {
        storage: module.storage(),
        is_accepting: module.path(module.is_accepting()),
        is_dead: module.path(module.is_dead()),
        step: module.path(symbol_step),
        expected: module.path(expected),
    }
}
