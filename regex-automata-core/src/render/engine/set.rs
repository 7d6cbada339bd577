//! The modules of a set of patterns. Each sets the bits of the patterns that it finds.

use super::search::searcher;
use super::validator::{self, Function};
use crate::automaton::{ActionId, Outcome, StateId};
use crate::plan::runs::Reach;
use crate::plan::scanner::Steps;
use crate::plan::set::{Joint, Part, Set};
use crate::plan::transitions::Transitions;
use crate::render::kernel::direct::Exits;
use crate::render::{Code, Module, Name, code};

/// Statements that fill `found`, a `[u64; N]`, from `bytes`.
pub(crate) fn members_found(plan: &Set) -> Code {
    let part = |part: &Part| {
        let (module, test, place) = match part {
            Part::Joint(joint) => return joint_part(joint, plan.len.div_ceil(64)),
            Part::Whole(place, whole) => {
                let Function { module, matches } = validator::function("whole", whole);
                (module, matches, place)
            }
            Part::Anywhere(place, finder) => {
                let searcher = searcher(finder);
                (searcher.module, searcher.is_match, place)
            }
        };
        code! { [module, word = place / 64, test, bit = place % 64]
            { #module found[#word] |= (#test(bytes) as u64) << #bit; }
        }
    };
    Code::list(plan.parts.iter().map(part), "")
}

fn joint_part(plan: &Joint, words: usize) -> Code {
    let (machine, lists) = (&plan.product.machine, &plan.product.lists);
    let module = Module::new("members", &plan.classifier, Reach::Near);
    let add = module.define("add", || {
        let list = |list| {
            let mut bits = vec![0_u64; words];
            for place in lists.get(list).iter().map(|&member| plan.places[member as usize]) {
                bits[place / 64] |= 1 << (place % 64);
            }
            code!([bits = Code::list(bits, ",")] [#bits])
        };
        code! { [words, lists = Code::list((0..lists.len() as u32).map(list), ",")]
            #[inline]
            const fn add(found: &mut [u64; #words], list: usize) {
                const LISTS: &[[u64; #words]] = &[#lists];
                let mut i = 0;
                while i < found.len() && list < LISTS.len() {
                    found[i] |= LISTS[list][i];
                    i += 1;
                }
            }
        }
    });
    let body = match &plan.steps {
        Steps::Direct(direct) => {
            let (start, code) =
                (machine.start().index(), module.direct_code(direct, &Collect { plan, add: &add }));
            let first = plan.product.arrivals[start].index();
            code! { [start, add, first, code]
                let (mut state, mut at) = (#start, 0_usize); #add(found, #first); #code
            }
        }
        Steps::Table(transitions) => module.tabled_members(plan, *transitions, &add),
    };
    let collect = module.define("collect", || {
        code! { [words, body]
            #[inline] pub(super) const fn collect(bytes: &[u8], found: &mut [u64; #words]) { #body }
        }
    });
    code! { [module = module.finish(), collect = module.path(collect)]
        { #module #collect(bytes, &mut found); }
    }
}

fn last_list(plan: &Joint, state: StateId) -> usize {
    plan.product.machine.verdict(state).get(None).map_or(0, Outcome::index)
}

impl Module<'_> {
    fn tabled_members(&self, plan: &Joint, transitions: Transitions, add: &Name) -> Code {
        let (machine, arrivals) = (&plan.product.machine, &plan.product.arrivals);
        let start = self.start_state(machine, "0", &|| self.look_behind(machine, None));
        let step = self.transition(machine, transitions);
        let at_end = self.table("at_end", || {
            (0..machine.len()).map(|state| last_list(plan, StateId::new(state))).collect()
        });
        let arrive = arrivals.iter().any(|action| action.0 != 0).then(|| {
            let arrival =
                self.table("arrival", || arrivals.iter().map(|action| action.index()).collect());
            code!([arrival, add] if #arrival(state) != 0 { #add(found, #arrival(state)); })
        });
        let filter = plan.survey.as_ref().and_then(|survey| survey.prefilter.as_ref());
        let [skipper, skip, idle] = match filter.map(|filter| self.skipper(filter, false)) {
            Some(skipper) => [
                code!([skipper] let mut skipper = #skipper::NEW;),
                code!([] at = skipper.skip(bytes, at); if at > bytes.len() { return; }),
                code!([start] if at >= skipper.unseen && state == #start { continue 'skip; }),
            ],
            None => Default::default(),
        };
        code! { [self: read; skipper, skip, start, arrive, step, idle, add, at_end]
            let mut at = 0;
            #skipper
            'skip: loop {
                #skip
                let mut state = #start;
                while at < bytes.len() && state != 0 {
                    #arrive
                    let (class, width) = #read(bytes, at);
                    (state, at) = (#step(state, class), at + width);
                    #idle
                }
                return #add(found, #at_end(state));
            }
        }
    }
}

struct Collect<'a> {
    plan: &'a Joint,
    add: &'a Name,
}

impl Exits for Collect<'_> {
    fn stop(&self, _: Option<Outcome>) -> Code {
        code!([] return;)
    }

    fn end(&self, state: StateId) -> Code {
        code!([add = self.add, list = last_list(self.plan, state)] return #add(found, #list);)
    }

    fn act(&self, action: ActionId, _: &Code) -> Code {
        match action.index() {
            0 => Code::default(),
            list => code!([add = self.add, list] #add(found, #list);),
        }
    }
}
