//! The modules of a set of patterns. Each sets the bits of the patterns that it finds.

use super::prefilter::InputEnd;
use super::search::searcher;
use super::validator;
use crate::automaton::{ActionId, Outcome, StateId};
use crate::plan::scanner::Steps;
use crate::plan::set::{Joint, Set, Subset, SubsetEngine};
use crate::plan::transitions::Transitions;
use crate::render::kernel::direct::Exits;
use crate::render::{Code, Helper, Module, Path, Scope, code};
use crate::support::CollectVec;

/// Statements that fill `found`, a `[u64; N]`, from `bytes`. If the constant `FIRST` holds, only
/// the first of those bits is sure to be right.
pub(crate) fn members_found(scope: &Scope, plan: &Set) -> Code {
    let (words, is_settled) = (plan.len.div_ceil(64), scope.helper(Helper::Members, "is_settled"));
    let subset = |Subset { indices, engine }: &Subset| {
        let members = bits(indices.iter().copied(), words);
        let leave = code!([is_settled, words, members] if #is_settled::<FIRST, #words>(found, &#members) { return; });
        let run = match engine {
            SubsetEngine::Joint(joint) => {
                let module = Module::new(scope, "members", &joint.classifier);
                let body = module.joint_members(joint, indices, words, &leave);
                code!([collect = module.collector(words, &body)] #collect::<FIRST>(bytes, &mut found);)
            }
            SubsetEngine::Branches(branches, classifier) => {
                let module = Module::new(scope, "members", classifier);
                let index = module.table("index", || indices.clone());
                let on_found = code! { [index, leave]
                    found[(#index(branch) >> 6) % found.len()] |= 1 << (#index(branch) & 63);
                    #leave
                };
                let body = module.each_branch_found(branches, &on_found);
                code!([collect = module.collector(words, &body)] #collect::<FIRST>(bytes, &mut found);)
            }
            SubsetEngine::Single(plan) => {
                let whole = plan.whole.iter().map(
                    |whole| code!([matches = validator::matches(scope, whole)] #matches(bytes)),
                );
                let occurs = plan.search.iter().map(|search| {
                    code!([search = searcher(scope, search).search] #search::new(0).next::<true>(bytes).is_some())
                });
                code! { [word = indices[0] / 64, test = Code::list(whole.chain(occurs), ""), bit = indices[0] % 64]
                    found[#word] |= (#test as u64) << #bit;
                }
            }
        };
        code!([is_settled, words, members, run] if !#is_settled::<FIRST, #words>(&found, &#members) { #run })
    };
    Code::list(plan.subsets.iter().map(subset), "")
}

fn bits(indices: impl Iterator<Item = usize>, words: usize) -> Code {
    let mut bits = vec![0_u64; words];
    indices.for_each(|index| bits[index / 64] |= 1 << (index % 64));
    code!([bits = Code::list(bits, ",")] [#bits])
}

fn last_list(plan: &Joint, state: StateId) -> usize {
    plan.product.machine.verdict(state).get(None).map_or(0, Outcome::index)
}

impl Module<'_> {
    fn collector(&self, words: usize, body: &Code) -> Path {
        self.path(self.define("collect", || {
            code! { [words, body]
                #[inline]
                pub const fn collect<const FIRST: bool>(bytes: &[u8], found: &mut [u64; #words]) { #body }
            }
        }))
    }

    /// `leave` returns if the answer is known.
    fn joint_members(&self, plan: &Joint, indices: &[usize], words: usize, leave: &Code) -> Code {
        let lists = &plan.product.lists;
        let list =
            |list| bits(lists.get(list).iter().map(|&member| indices[member as usize]), words);
        self.add(&code! { [words, lists = Code::list((0..lists.len() as u32).map(list), ",")]
            #[inline]
            const fn add(found: &mut [u64; #words], list: usize) {
                const LISTS: &[[u64; #words]] = &[#lists];
                let mut i = 0;
                while i < found.len() && list < LISTS.len() {
                    found[i] |= LISTS[list][i];
                    i += 1;
                }
            }
        });
        match &plan.steps {
            Steps::Direct(direct) => {
                let (start, exits) = (plan.product.machine.start(), SetExits { plan, leave });
                let first = exits.act(plan.product.arrivals[start.index()], &Code::default());
                code! { [start = start.index(), first, code = self.direct_code(direct, &exits)]
                    let (mut state, mut at) = (#start, 0_usize);
                    #first
                    #code
                }
            }
            Steps::Table(transitions) => self.tabled_members(plan, *transitions, leave),
        }
    }

    fn tabled_members(&self, plan: &Joint, transitions: Transitions, leave: &Code) -> Code {
        let (machine, arrivals) = (&plan.product.machine, &plan.product.arrivals);
        let start = self.start_state(machine, "0", &|| self.look_behind(machine, None));
        let step = self.transition(machine, transitions);
        let at_end = self.table("at_end", || {
            (0..machine.len()).map(|state| last_list(plan, StateId::new(state))).collect_vec()
        });
        let arrive = arrivals.iter().any(|action| action.0 != 0).then(|| {
            let arrival = self
                .table("arrival", || arrivals.iter().map(|action| action.index()).collect_vec());
            code!([arrival, leave] if #arrival(state) != 0 { add(found, #arrival(state)); #leave })
        });
        let [selector, skip, idle] = match &plan.prefilters[..] {
            [] => Default::default(),
            prefilters => [
                self.declare_selector(prefilters),
                code! { [self: next_start; skip = self.skip(prefilters, "selector", &InputEnd::Final(&code!([] return;)))]
                    #skip
                    at = #next_start(bytes, start);
                },
                code!([start] if at >= selector.until && state == #start { continue 'skip; }),
            ],
        };
        code! { [self: read; selector, skip, start, arrive, step, idle, at_end]
            let mut at = 0;
            #selector
            'skip: loop {
                #skip
                let mut state = #start;
                while at < bytes.len() && state != 0 {
                    #arrive
                    let (class, width) = #read(bytes, at);
                    (state, at) = (#step(state, class), at + width);
                    #idle
                }
                return add(found, #at_end(state));
            }
        }
    }
}

struct SetExits<'a> {
    plan: &'a Joint,
    leave: &'a Code,
}

impl Exits for SetExits<'_> {
    fn stop(&self, _: Option<Outcome>) -> Code {
        code!([] return;)
    }

    fn end(&self, state: StateId) -> Code {
        code!([list = last_list(self.plan, state)] return add(found, #list);)
    }

    fn act(&self, action: ActionId, _: &Code) -> Code {
        match action.index() {
            0 => Code::default(),
            list => code!([list, leave = self.leave] add(found, #list); #leave),
        }
    }
}
