//! The module behind `captures`: one pass of the tagged machine over a match.

use super::search::SearchPaths;
use crate::automaton::{ByNeighbour, Outcome, StateId};
use crate::construct::tagged::Registers;
use crate::plan::backtracker::Backtracker;
use crate::plan::captures::{Captures, Offset, Tagging};
use crate::plan::moves::Moves;
use crate::plan::nfa::Nfa;
use crate::plan::scanner::{Scanner, Steps};
use crate::render::kernel::registers::{TagExits, declarations, tag_values};
use crate::render::kernel::step::{columns, outcome_code};
use crate::render::kernel::table::data_table;
use crate::render::{Code, Helper, INLINE, Module, Path, Scope, code};
use crate::support::CollectVec;
use std::rc::Rc;

/// An expression of `bytes`, `start` and `end`, for what `tagger` gives.
pub(crate) fn tags(scope: &Scope, plan: &Captures, searcher: Option<&SearchPaths>) -> Code {
    let Tagging::Fixed(offsets) = &plan.tagging else {
        return code!([tagger = tagger(scope, plan, searcher)] #tagger(bytes, start, end));
    };
    let offsets = offsets.iter().map(|&offset| match offset {
        Offset::AfterStart(bytes) => code!([bytes] start.wrapping_add(#bytes)),
        Offset::BeforeEnd(bytes) => code!([bytes] end.wrapping_sub(#bytes)),
        Offset::Tag(_) => unreachable!("each offset is fixed"),
    });
    code!([offsets = Code::list(offsets, ",")] { let _ = bytes; Some([#offsets]) })
}

/// `fn(input, start, end) -> Option<[usize; N]>`. A group that takes no part has `usize::MAX` for
/// both its tags. The range must be a match, unless it ends with the input. `searcher` is the same
/// item's.
pub(crate) fn tagger(scope: &Scope, plan: &Captures, searcher: Option<&SearchPaths>) -> Path {
    let (count, module) =
        (2 * plan.groups.len(), |classifier| Module::new(scope, "groups", classifier));
    match &plan.tagging {
        Tagging::Fixed(_) => unreachable!("`tags` writes these in place"),
        Tagging::Dfa(scanner, registers) => {
            // As `SearchPaths::search` explains.
            let inlining = if searcher.is_some() { "#[inline(never)]" } else { INLINE };
            by_dfa(&module(&scanner.classifier), scanner, registers, inlining)
        }
        Tagging::Edges(scanner, edges, moves) => {
            let (module, cells) =
                (module(&scanner.classifier), moves.cells.iter().map(|&it| it as u8).collect_vec());
            let body = code! { [kind = scope.helper(Helper::EdgeTags, "Tagger"), edges = module.edges_data(edges), moves = Code::byte_string(&cells)]
                const TAGGER: &#kind = &#kind(#edges, #moves);
                TAGGER.run(input, at, end, registers)
            };
            by_moves(&module, count, moves, &body, INLINE)
        }
        Tagging::Nfa(nfas, backtracker, classifier) => {
            by_nfas(&module(classifier), nfas, backtracker.as_deref(), searcher, count)
        }
    }
}

/// The groups come from the first NFA that matches. Constants that the search has written are
/// reused.
fn by_nfas(
    module: &Module<'_>,
    nfas: &[Rc<Nfa>],
    backtracker: Option<&Backtracker>,
    searcher: Option<&SearchPaths>,
    count: usize,
) -> Path {
    let written = searcher.map_or(&[][..], |searcher| &searcher.nfas);
    let attempt = backtracker.map(|plan| {
        let known = searcher.and_then(|searcher| searcher.backtracker.clone());
        code! { [name = known.unwrap_or_else(|| module.path(module.backtracker(plan))), count, slowness = plan.slowness]
            match #name.find(input, (start, start, end), &mut tags, (&mut 0, 0, #slowness)) {
                (_, Some(_)) => return Some(tags),
                (next, None) if next > start => return None,
                _ => tags = [usize::MAX; #count],
            }
        }
    });
    module.scope.helper(Helper::NfaTags, "");
    let tries = nfas.iter().enumerate().map(|(number, nfa)| {
        let known = written.iter().find(|known| Rc::ptr_eq(&known.0, nfa)).map(|known| known.1.clone());
        let name = known.unwrap_or_else(|| module.path(module.search_nfa(number, nfa, None)));
        code!([name, window = nfa.window(), steps = nfa.step_room()] #name.tags::<#window, #steps>(input, start, end, &mut tags))
    });
    let tries = Code::list(tries, "||");
    module.path(module.define("tags", || {
        code! { [count, attempt, tries]
            #[inline]
            pub const fn tags(input: &[u8], start: usize, end: usize) -> Option<[usize; #count]> {
                let mut tags = [usize::MAX; #count];
                #attempt
                if #tries { Some(tags) } else { None }
            }
        }
    }))
}

fn by_dfa(module: &Module<'_>, plan: &Scanner, registers: &Registers, inlining: &str) -> Path {
    let machine = &plan.machine;
    let start = module.start_state(machine, "0", &|| module.look_behind(machine, None));
    let peeks = machine.verdicts.iter().any(ByNeighbour::varies);
    let next = if peeks { code!([module: read] #read(input, end).0) } else { code!([] 0) };
    let settled = |outcome: Code| match &machine.lookaround.deferred {
        Some(deferred) => {
            code!([settle = module.settle(deferred), outcome] #settle(#outcome, input, end))
        }
        None => outcome,
    };
    let direct = match &plan.steps {
        Steps::Direct(direct) => direct,
        Steps::Table(table) => {
            let (moves, kind) =
                (Moves::new(registers), module.scope.helper(Helper::Moves, "Moves"));
            let action_of = module.table("action_of", || {
                columns(&machine.actions, machine.classes.len(), |action| action.0)
            });
            let body = code! { [module: read; kind, cells = data_table(&moves.cells), start, action_of, height = machine.len(),
                step = module.transition(machine, *table), outcome = settled(code!([verdict = module.verdict_of(machine), next] #verdict(state, #next))),
                first_code = outcome_code(Some(Outcome(0))), first_outcome = moves.first_outcome]
                const MOVES: &#kind = &#kind(#cells);
                let bytes = input;
                let (mut state, mut at) = (#start, at);
                let Some((bytes, _)) = bytes.split_at_checked(end) else { return None };
                while at < bytes.len() && state != 0 {
                    let (class, length) = #read(bytes, at);
                    let action = #action_of(class * #height + state);
                    if action != 0 { MOVES.apply(action, at, registers); }
                    (state, at) = (#step(state, class), at + length);
                }
                let Some(outcome) = #outcome.checked_sub(#first_code) else { return None };
                MOVES.apply(#first_outcome + outcome, end, registers);
                true
            };
            return by_moves(module, registers.tag_count, &moves, &body, inlining);
        }
    };
    let accept = |state: StateId| match machine.verdict(state) {
        ByNeighbour::Same(None) => None,
        ByNeighbour::Same(outcome) => {
            Some(code!([code = outcome_code(*outcome)] break 'done #code;))
        }
        ByNeighbour::Varies { .. } => Some(code! {
            [verdict = module.verdict_of(machine), state = state.index(), next]
            break 'done #verdict(#state, #next);
        }),
    };
    let code = module.direct_code(direct, &TagExits { registers, accept: &accept });
    let arms = (0..registers.outcomes.len()).map(Outcome::new).map(|outcome| {
        let values = Code::list(tag_values(registers, outcome, &code!([] end)), ",");
        code!([code = outcome_code(Some(outcome)), values] #code => Some([#values]),)
    });
    // The `break` under `if false` keeps a machine that never matches from drawing a warning.
    let tags = module.define("tags", || {
        code! { [inlining, tags = registers.tag_count, start, registers = declarations(registers), code,
            outcome = settled(code!([] outcome)), arms = Code::list(arms, "")]
            #inlining
            pub const fn tags(
                input: &[u8], mut at: usize, end: usize,
            ) -> Option<[usize; #tags]> {
                let bytes = input;
                let mut state = #start;
                let Some((bytes, _)) = input.split_at_checked(end) else { return None };
                #registers
                let outcome: usize = 'done: { if false { break 'done 0; } #code };
                match #outcome { #arms _ => None }
            }
        }
    });
    module.path(tags)
}

/// `body` says whether `input` matches from `at` to `end`, and leaves the tags in the first
/// `registers`.
fn by_moves(module: &Module<'_>, count: usize, moves: &Moves, body: &Code, inlining: &str) -> Path {
    module.path(module.define("tags", || {
        code! { [inlining, count, registers = moves.registers, body]
            #inlining
            pub const fn tags(input: &[u8], at: usize, end: usize) -> Option<[usize; #count]> {
                let registers = &mut [usize::MAX; #registers];
                match ({ #body }, registers.first_chunk()) {
                    (true, Some(tags)) => Some(*tags),
                    _ => None,
                }
            }
        }
    }))
}
