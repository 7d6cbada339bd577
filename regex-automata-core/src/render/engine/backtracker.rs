//! A backtracker as a constant, which `shared/backtrack.rs` runs.

use crate::plan::backtracker::{Backtracker, Instruction, Repeat};
use crate::plan::byte_set::ByteSet;
use crate::render::kernel::table::data_table;
use crate::render::{Code, Helper, Module, Name, code};

impl Module<'_> {
    pub(super) fn backtracker(&self, plan: &Backtracker) -> Name {
        self.define("BACKTRACKER", || {
            let instructions = plan.instructions.iter().map(|it| self.instruction(plan, it));
            code! { [self: classes; kind = self.scope.helper(Helper::Backtrack, "Backtracker"),
                instructions = Code::list(instructions, ","), first = self.symbols(plan.firsts[0]),
                leading = plan.leading_run().unwrap_or(plan.instructions.len()), sides = data_table(&plan.sides), behind = self.symbols(plan.behind),
                joins_bytes = plan.joins_bytes]
                pub const BACKTRACKER: &#kind = &#kind {
                    classes: #classes, instructions: &[#instructions], first: #first, leading: #leading, sides: #sides, behind: #behind,
                    joins_bytes: #joins_bytes,
                };
            }
        })
    }

    fn symbols(&self, set: ByteSet) -> Code {
        let (table, bit) = self.scope.flag(set);
        code!([table, bit] shared::Symbols(#table, #bit))
    }

    fn instruction(&self, plan: &Backtracker, instruction: &Instruction) -> Code {
        let way =
            |index: usize| code!([first = self.symbols(plan.firsts[index]), index] #first, #index);
        let variant = match *instruction {
            Instruction::Literal(ref text, next) => {
                code!([text = Code::byte_string(text), next] Literal(#text, #next))
            }
            Instruction::Match => code!([] Match),
            Instruction::Repeat(Repeat { set, min: 1, max: Some(1), .. }, next) => {
                code!([set = self.symbols(set), next] Read(#set, #next))
            }
            Instruction::Repeat(run, next) => {
                let (kind, next) = match run.greedy {
                    _ if plan.is_possessive(&run, next) => ("Possessive", code!([next] #next)),
                    true => ("Greedy", way(next)),
                    false => ("Lazy", way(next)),
                };
                let max = run.max.map_or(code!([] u32::MAX), |max| code!([max] #max));
                code!([kind, set = self.symbols(run.set), min = run.min, max, next] #kind(#set, #min, #max, #next))
            }
            Instruction::Split(first, second) => {
                code!([first = way(first), second = way(second)] Split(#first, #second))
            }
            Instruction::Tag(tag, next) => code!([tag, next] Tag(#tag, #next)),
            Instruction::Check(pairs, next) => code!([pairs, next] Check(#pairs, #next)),
        };
        code!([variant] shared::Instruction::#variant)
    }
}
