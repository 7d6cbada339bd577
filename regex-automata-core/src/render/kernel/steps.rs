//! The blocks of direct code as calls to `shared/steps.rs`, which rustc checks sooner than
//! indexing.

use super::direct::DirectWriter;
use crate::automaton::{ActionId, StateId};
use crate::plan::byte_set::ByteSet;
use crate::plan::direct::Branch;
use crate::render::{Code, Helper, Name, code};
use crate::support::PushAll;

impl DirectWriter<'_, '_> {
    fn step(&self, name: &str) -> Name {
        self.module.scope.helper(Helper::Steps, name)
    }

    fn has(&self, set: ByteSet, offset: usize) -> Code {
        let (flags, bit) = self.module.scope.flag(set);
        let at = if offset == 0 { code!([] at) } else { code!([offset] at.wrapping_add(#offset)) };
        code!([has = self.step("has"), at, flags, bit] #has(bytes, #at, #flags, #bit))
    }

    /// A set that is no single range is tested apart.
    pub(super) fn shared_chain(
        &self,
        state: StateId,
        sets: &[ByteSet],
        actions: &[ActionId],
        target: StateId,
    ) -> Code {
        let (mut tests, mut ranges, mut acts) = (Code::default(), Vec::new(), Code::default());
        for (offset, (&set, &action)) in sets.iter().zip(actions).enumerate() {
            if let [(low, high)] = set.ranges()[..] {
                ranges.push_all([low, high]);
            } else {
                ranges.push_all([0, u8::MAX]);
                tests.push(&code!([has = self.has(set, offset)] !#has ||));
            }
            acts.push(
                &self
                    .exits
                    .act(action, &code!([back = sets.len() - offset] at.wrapping_sub(#back))),
            );
        }
        code! { [tests, literal = self.step("literal"), ranges = Code::byte_string(&ranges), stop = self.exits.stop(None), acts,
            onward = self.jump(state, target)]
            if #tests !#literal(bytes, &mut at, #ranges) { #stop }
            #acts #onward
        }
    }

    pub(super) fn shared_branch(&self, state: StateId, branch: &Branch) -> Code {
        let mut run = branch.run.as_ref().map(|run| self.module.skip_run(run));
        if branch.run_classes != 0 {
            run = Some(code! { [run, step = self.class_step(0x80, branch.run_classes)]
                loop { #run let Some(next) = #step else { break }; at = next; }
            });
        }
        let rest = match branch.narrow[..] {
            [(_, edge)] if branch.only_classes != 0 => {
                code! { [step = self.class_step(0, branch.only_classes), stop = self.exits.stop(None),
                    action = self.exits.act(edge.action, &code!([] at)), onward = self.jump(state, edge.target)]
                    let Some(next) = #step else { #stop }; #action at = next; #onward
                }
            }
            [(set, edge)] if branch.has_one_way => {
                self.shared_chain(state, &[set], &[edge.action], edge.target)
            }
            _ => self.choice(state, branch),
        };
        code!([enter = self.exits.enter(state), run, rest] #enter #run #rest)
    }

    fn class_step(&self, least: u8, classes: u32) -> Code {
        self.module.scope.helper(Helper::ClassStep, "");
        code!([all = self.module.classes(), least, classes] #all.step(bytes, at, #least, #classes))
    }

    /// The largest sets come first. Single bytes compile to a jump table.
    fn choice(&self, state: StateId, branch: &Branch) -> Code {
        let arms = branch.narrow.iter().enumerate().map(|(index, &(set, edge))| {
            let pattern = match set.ranges()[..] {
                _ if index >= branch.tested => Code::list(set.bytes(), "|"),
                [(low, high)] => code!([low, high] #low..=#high),
                _ => code!([has = self.has(set, 0)] _ if #has),
            };
            code!([pattern, body = self.follow(state, edge, &code!([] 1))] #pattern => { #body })
        });
        let wide = (!branch.wide.is_empty()).then(|| {
            let byte = if branch.wide.len() == 1 { "byte @" } else { "" };
            code!([byte, body = self.wide(state, branch, "byte as u8")] #byte 0x80..=0xFF => { #body })
        });
        let (end, stop) = (self.exits.end(state), self.exits.stop(branch.otherwise.outcome));
        let end = (end != stop).then(|| code!([end] 256 => { #end }));
        if branch.narrow.is_empty() && wide.is_none() && end.is_none() {
            return stop;
        }
        code!([peek = self.step("peek"), arms = Code::list(arms, ""), wide, end, stop] match #peek(bytes, at) { #arms #wide #end _ => { #stop } })
    }
}
