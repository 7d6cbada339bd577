//! Automata as constants, which the loops in `shared` run.

use crate::automaton::{ClassId, History, Machine, StateId};
use crate::construct::counting::Counter;
use crate::construct::program::{Program, Read, Step, StepId};
use crate::plan::nfa::{Link, Nfa};
use crate::render::kernel::lookaround::history_data;
use crate::render::kernel::table::data_table;
use crate::render::{Code, Helper, Module, Name, code};
use crate::support::{CollectVec, PushAll, sort_by_key};

fn words(words: &[u64]) -> Code {
    code!([words = Code::list(words, ",")] [#words])
}

/// The classes in order, and then the edge of the input.
fn neighbours(machine: &Machine) -> impl Iterator<Item = Option<ClassId>> + use<> {
    machine.classes.ids().map(Some).chain([None])
}

impl Module<'_> {
    /// A `&Dfa` of this name. The machine reads the module's classes, and has no history.
    #[track_caller]
    pub(super) fn dfa(&self, name: &str, machine: &Machine, counters: &[Counter]) -> Name {
        let starts =
            neighbours(machine).map(|before| machine.starts[0].get(before).index()).collect_vec();
        self.define(name, || code!([name, data = self.dfa_data(machine, counters, starts)] const #name: &shared::Dfa = &#data;))
    }

    /// As `shared/forward.rs` reads the flags.
    fn dfa_data(&self, machine: &Machine, counters: &[Counter], starts: Vec<usize>) -> Code {
        let (mut flags, mut targets) = (Vec::new(), Vec::new());
        for next in neighbours(machine) {
            for state in (0..machine.len()).map(StateId::new) {
                let (target, action) = next.map_or(Default::default(), |class| {
                    (machine.next(state, class), machine.action(state, class))
                });
                let accepts = machine.verdict(state).get(next).is_some();
                flags.push((action.0 as u8) << 1 | u8::from(accepts));
                targets.push(target.index());
            }
        }
        targets.push_all(counters.iter().flat_map(|it| &it.expired).map(|state| state.index()));
        flags.resize(targets.len(), 0);
        code! { [self: classes; kind = self.scope.helper(Helper::Dfa, "Dfa"), height = machine.len(),
            starts = data_table(&starts), targets = data_table(&targets), flags = Code::byte_string(&flags)]
            #kind { classes: #classes, height: #height, starts: #starts, targets: #targets, flags: #flags }
        }
    }

    /// A value of the shared type `Nfa`.
    pub(super) fn nfa_data(&self, nfa: &Nfa) -> Code {
        let (links, mut begin) = (&nfa.links, vec![0; nfa.words()]);
        begin[nfa.program.start_bit / 64] = 1 << (nfa.program.start_bit % 64);
        let reversed = |links: &[Link]| {
            links.iter().rev().map(|&it| Link { from: it.to, to: it.from, ..it }).collect_vec()
        };
        code! { [self: classes; kind = self.scope.helper(Helper::Nfa, "Nfa"),
            reads = Code::list(nfa.reads.iter().map(|set| words(set)), ","), begin = words(&begin),
            advancing = words(&links.advancing), staying = words(&links.staying),
            forward = links_data(links.jumps.clone(), links.hubs.clone()),
            backward = links_data(reversed(&links.jumps), reversed(&links.hubs)), hubs_loop = links.hubs_loop,
            sides = data_table(&nfa.sides.iter().map(|&side| side as usize).collect_vec()),
            holding = Code::list(&nfa.holding, ",")]
            #kind {
                classes: #classes, reads: &[#reads], begin: #begin, advancing: #advancing, staying: #staying,
                forward: #forward, backward: #backward, hubs_loop: #hubs_loop, sides: #sides, holding: &[#holding],
            }
        }
    }

    /// A `&SearchNfa`, whose matches have `longest` bytes at most. `number` tells it from the
    /// module's others.
    pub(super) fn search_nfa(&self, number: usize, nfa: &Nfa, longest: Option<usize>) -> Name {
        let name = format!("NFA_{number}");
        self.define(&name, || {
            let program = &nfa.program;
            let steps = (0..program.steps.len()).flat_map(|id| step_entries(program, StepId::new(id))).collect_vec();
            let lookarounds = nfa.lookarounds.iter().map(|(test, machine)| self.lookaround(*test, machine));
            let longest = longest.map_or(code!([] usize::MAX), |most| code!([most] #most));
            code! { [name = name.as_str(), kind = self.scope.helper(Helper::NfaSearch, "SearchNfa"), words = nfa.words(),
                nfa = self.nfa_data(nfa), lookarounds = Code::list(lookarounds, ","), longest,
                steps = data_table(&steps), entry = program.entry.index()]
                pub const #name: &#kind<#words> =
                    &#kind { nfa: #nfa, lookarounds: &[#lookarounds], longest: #longest, steps: #steps, entry: #entry };
            }
        })
    }

    /// A machine that looks behind by one character gets a history of one step, to the row of its
    /// class.
    fn lookaround(&self, test: usize, machine: &Machine) -> Code {
        let (start, classes) = (&machine.starts[0], machine.classes.len());
        let (history, starts): (_, Vec<_>) = match &machine.lookaround.history {
            Some(history) => (
                history.clone(),
                (0..history.rows.len()).map(|row| Some(ClassId::new(row))).collect_vec(),
            ),
            None => (
                History { reach: 1, rows: vec![(1..=classes as u32).collect_vec()] },
                [None].into_iter().chain(machine.classes.ids().map(Some)).collect_vec(),
            ),
        };
        let starts = starts.into_iter().map(|row| start.get(row).index()).collect_vec();
        code! { [kind = self.scope.helper(Helper::Lookaround, "Lookaround"), bit = 1_u32 << test,
            dfa = self.dfa_data(machine, &[], starts), history = history_data(&history)]
            #kind { test: #bit, dfa: #dfa, history: #history }
        }
    }
}

/// Jumps are in the order of their words, so that an empty word is passed over at once.
fn links_data(mut jumps: Vec<Link>, hubs: Vec<Link>) -> Code {
    sort_by_key(&mut jumps, |link| link.from.0 as u64);
    let list = |links: &[Link]| {
        let link = |Link { from, test, to }: &Link| {
            let next_word = jumps.partition_point(|other| other.from.0 <= from.0);
            let tests = test.map_or(0, |test| 1_u32 << test);
            Code::spelt(format!(
                "shared::Link({},{},{},{},{tests},{next_word})",
                from.0, from.1, to.0, to.1
            ))
        };
        Code::list(links.iter().map(link), ",")
    };
    code!([jumps = list(&jumps), hubs = list(&hubs)] shared::Links { jumps: &[#jumps], hubs: &[#hubs] })
}

/// As `shared/nfa_paths.rs` reads a step. Kind 0 reads greedily, 1 lazily, and 2 reads and prefers
/// to come straight back.
fn step_entries(program: &Program, id: StepId) -> [usize; 5] {
    match *program.step(id) {
        Step::Read(Read { first, min, max, greedy, next, .. }) => {
            let loops =
                max == 1 && matches!(program.step(next), Step::Split { first, .. } if *first == id);
            [if loops { 2 } else { usize::from(!greedy) }, first, next.index(), min, max]
        }
        Step::Match => [3, 0, 0, 0, 0],
        Step::Split { first, second } => [4, second.index(), first.index(), 0, 0],
        Step::Tag { tag, next } => [5, tag, next.index(), 0, 0],
        Step::Check { test, next } => [6, test, next.index(), 0, 0],
    }
}
