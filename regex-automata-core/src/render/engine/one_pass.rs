//! A parser's one pass, as calls to the steps in `shared/one_pass.rs`.
//!
//! It is direct code that is written to compile quickly. Fields are short, so no set of bytes has a
//! kernel of its own, and the code branches only where there is a choice. A failure is final, so a
//! register may be set before its byte has been checked.

use crate::automaton::{ActionId, ClassId, Outcome, StateId};
use crate::construct::tagged::{Registers, Source};
use crate::plan::blocks::{Block, Branch, Edge};
use crate::plan::byte_set::ByteSet;
use crate::plan::parser::OnePass;
use crate::render::kernel::direct::Exits;
use crate::render::{Code, Helper, INLINE, Module, Name, Path, Scope, code};
use crate::support::sort_distinct;

/// `fn(&[u8]) -> Option<(usize, [usize; N])>`: the variant, and its tags.
pub(super) fn one_pass(scope: &Scope, pass: &OnePass, tag_count: usize) -> Path {
    let module = Module::new(scope, "pass", &pass.classifier);
    let body = module.direct_code(&pass.direct, &Writer { module: &module, pass, tag_count });
    let Registers { actions, outcomes, .. } = &pass.registers;
    let moved = actions.iter().flatten().flat_map(|&(to, from)| [Some(to), from]);
    let mut used: Vec<_> = moved.chain(outcomes.iter().flatten().copied()).flatten().collect();
    sort_distinct(&mut used);
    // Variables compile more quickly than the entries of an array.
    let registers = used.iter().map(|&register| {
        code!([name = value(Some(register), &Code::default())] let mut #name = usize::MAX;)
    });
    module.path(module.define("choose", || {
        code! { [INLINE, tag_count, start = pass.machine.start().index(),
             registers = Code::list(registers, ""), body]
            #INLINE
            pub const fn choose(bytes: &[u8]) -> Option<(usize, [usize; #tag_count])> {
                let (mut state, mut at) = (#start, 0_usize);
                #registers
                #body
            }
        }
    }))
}

/// The result of `choose`.
pub(super) fn found(variant: usize, mut tags: Vec<Code>, tag_count: usize) -> Code {
    tags.resize(tag_count, code!([] 0));
    code!([variant, tags = Code::list(tags, ",")] Some((#variant, [#tags])))
}

struct Writer<'a> {
    module: &'a Module<'a>,
    pass: &'a OnePass,
    tag_count: usize,
}

type Jump<'a> = &'a dyn Fn(StateId) -> Code;

fn value(source: Source, position: &Code) -> Code {
    source.map_or(position.clone(), |from| Code::spelt(format!("register_{}", from.0)))
}

fn bounds(ranges: impl IntoIterator<Item = (u8, u8)>) -> Code {
    Code::byte_string(&Vec::from_iter(ranges.into_iter().flat_map(<[u8; 2]>::from)))
}

fn ahead(bytes: usize) -> Code {
    if bytes == 0 { code!([] at) } else { code!([bytes] at.wrapping_add(#bytes)) }
}

impl Exits for Writer<'_> {
    fn stop(&self, _: Option<Outcome>) -> Code {
        code!([] return None;)
    }

    fn end(&self, state: StateId) -> Code {
        let Some(outcome) = self.pass.machine.verdict(state).get(None) else {
            return self.stop(None);
        };
        let sources = &self.pass.registers.outcomes[outcome.index()];
        let tags = sources.iter().map(|&source| value(source, &code!([] at)));
        let found = found(self.pass.variants[outcome.index()], tags.collect(), self.tag_count);
        code!([found] return #found;)
    }

    fn act(&self, action: ActionId, position: &Code) -> Code {
        let moves = &self.pass.registers.actions[action.index()];
        let places = Code::list(moves.iter().map(|step| value(Some(step.0), position)), ",");
        let values = Code::list(moves.iter().map(|step| value(step.1, position)), ",");
        match moves.len() {
            0 => Code::default(),
            1 => code!([places, values] #places = #values;),
            _ => code!([places, values] (#places) = (#values);),
        }
    }

    fn block(&self, state: StateId, block: &Block, jump: Jump<'_>) -> Option<Code> {
        Some(match block {
            Block::Terminal => self.choice(state, &[], &[], jump),
            Block::Chain { row, actions, target } => {
                let links: Vec<_> = row.sets.iter().copied().zip(actions.iter().copied()).collect();
                code!([row = self.row(&links), onward = jump(*target)] #row #onward)
            }
            Block::Branch(branch) => self.branch(state, branch, jump),
        })
    }
}

impl Writer<'_> {
    fn step(&self, name: &str) -> Name {
        self.module.scope.helper(Helper::OnePass, name)
    }

    fn has(&self, set: ByteSet, position: &Code) -> Code {
        let (flags, bit) = self.module.scope.flag(set);
        code!([has = self.step("has"), position, flags, bit] #has(bytes, #position, #flags, #bit))
    }

    /// A set that is no single range is tested apart.
    fn row(&self, links: &[(ByteSet, ActionId)]) -> Code {
        let (mut before, mut ranges) = (Code::default(), Vec::new());
        for (offset, &(set, action)) in links.iter().enumerate() {
            before.push(&self.act(action, &ahead(offset)));
            if let [range] = set.ranges()[..] {
                ranges.push(range);
            } else {
                ranges.push((0, u8::MAX));
                before
                    .push(&code!([has = self.has(set, &ahead(offset))] if !#has { return None; }));
            }
        }
        code! { [before, row = self.step("row"), ranges = bounds(ranges)]
            #before if !#row(bytes, &mut at, #ranges) { return None; }
        }
    }

    fn branch(&self, state: StateId, branch: &Branch, jump: Jump<'_>) -> Code {
        let (mut narrow, mut wide) = (branch.narrow.clone(), &branch.wide[..]);
        // A run over every wide character also finishes one, so its first byte is step enough.
        if let [(_, edge)] = wide {
            let next = &self.pass.direct.blocks[edge.target.index()];
            let is_finished = matches!(next, Some(Block::Branch(next))
                if next.run.as_ref().is_some_and(|run| run.set.contains(0x80)));
            if let Some(arm) = narrow.iter_mut().find(|arm| is_finished && arm.1 == *edge) {
                (arm.0, wide) = (arm.0 | ByteSet::NON_ASCII, &[]);
            }
        }
        let run = branch.run.as_ref().map(|run| self.module.skip_run(run));
        let rest = match (&narrow[..], wide) {
            (&[(set, edge)], []) if !self.pass.machine.accepts(state) => {
                let row = self.row(&[(set, edge.action)]);
                code!([row, onward = jump(edge.target)] #row #onward)
            }
            _ => self.choice(state, &narrow, wide, jump),
        };
        code!([run, rest] #run #rest)
    }

    fn choice(
        &self,
        state: StateId,
        narrow: &[(ByteSet, Edge)],
        wide: &[(Vec<ClassId>, Edge)],
        jump: Jump<'_>,
    ) -> Code {
        let follow = |edge: Edge, width: Code| {
            if edge.target == StateId::DEAD {
                return self.stop(None);
            }
            let (action, onward) = (self.act(edge.action, &ahead(0)), jump(edge.target));
            code!([action, width, onward] #action at += #width; #onward)
        };
        let (mut arms, mut guarded) = (Code::default(), Code::default());
        for &(set, edge) in narrow {
            let body = follow(edge, code!([] 1));
            match set.ranges()[..] {
                [(low, high)] => arms.push(&code!([low, high, body] #low..=#high => { #body })),
                _ => guarded
                    .push(&code!([has = self.has(set, &ahead(0)), body] _ if #has => { #body })),
            }
        }
        let (module, peek) = (self.module, self.step("peek"));
        let wide = match wide {
            [] => None,
            [(_, edge)] => {
                Some(follow(*edge, code!([module: width; peek] #width(#peek(bytes, at) as u8))))
            }
            _ => {
                let arms = wide.iter().filter(|arm| arm.1.target != StateId::DEAD).map(|arm| {
                    let classes = Code::list(arm.0.iter().map(|class| class.index()), "|");
                    code!([classes, body = follow(arm.1, code!([] width))] #classes => { #body })
                });
                Some(code! { [module: read; arms = Code::list(arms, "")]
                    let (class, width) = #read(bytes, at);
                    match class { #arms _ => return None }
                })
            }
        };
        let end = self
            .pass
            .machine
            .accepts(state)
            .then(|| code!([end = self.end(state)] 256 => { #end }));
        code! { [peek, arms, end, guarded,
             wide = wide.map(|body| code!([body] 0x80..=0xFF => { #body }))]
            match #peek(bytes, at) { #arms #end #guarded #wide _ => return None }
        }
    }
}
