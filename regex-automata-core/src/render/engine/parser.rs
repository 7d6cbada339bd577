//! The modules under a parser, and under a lexer's rule that has groups.

use super::captures::tagger;
use super::stream::mismatch;
use super::validator;
use crate::plan::classifier::Wide;
use crate::plan::parser::{Choice, FieldGroups, JointDfa, OnePass, Parser, Walk};
use crate::render::kernel::registers::{TagExits, declarations, tag_values};
use crate::render::kernel::table::table;
use crate::render::{Code, INLINE, Module, Path, Scope, code};
use crate::support::CollectVec;

/// The contents of the scope's module, which has these:
/// - `fn choose(&[u8]) -> Option<(usize, [usize; N])>`: the variant and its tags.
/// - `fn walk(&[u8]) -> (usize, usize, usize)`: the variant plus one, if the walk chooses and one
///   matches, or else 0; how many bytes could be part of a match; and the state there.
/// - `fn expected(state) -> &str`, which is empty if that is not known.
pub(crate) fn parser(scope: &Scope, plan: &Parser) -> Code {
    let tag_count = plan.tag_count();
    let found = |variant: usize| {
        let groups = &plan.variants[variant];
        let tags = (0..groups.tag_count()).map(|tag| code!([tag] tags[#tag]));
        let result = found(variant, tags.collect_vec(), tag_count);
        let Some(tags) = tagger_of(scope, groups) else { return result };
        code! { [tags, result]
            { match #tags(bytes, 0, bytes.len()) { Some(tags) => #result, None => None } }
        }
    };
    let choose = |body: Code| {
        code! { [INLINE, tag_count, body]
            #INLINE
            pub const fn choose(bytes: &[u8]) -> Option<(usize, [usize; #tag_count])> { #body }
        }
    };
    let choose = match &plan.choice {
        Choice::OnePass(pass) => {
            code!([choose = one_pass(scope, pass, tag_count)] pub(crate) use #choose;)
        }
        Choice::Validator(whole) => {
            choose(code! { [matches = validator::matches(scope, whole), found = found(0)]
                if #matches(bytes) { #found } else { None }
            })
        }
        Choice::Tagger => choose(found(0)),
        Choice::Walk => {
            let arms = (0..plan.variants.len()).map(
                |variant| code!([code = variant + 1, found = found(variant)] #code => #found,),
            );
            choose(code!([arms = Code::list(arms, "")] match walk(bytes).0 { #arms _ => None }))
        }
    };
    let inline = (!plan.style.is_small()).then_some(INLINE);
    let walk = match &plan.walk {
        Walk::Joint(table) => joint_walk(scope, table, inline),
        Walk::Separate(wholes) => {
            let tries = wholes.iter().enumerate().map(|(variant, whole)| {
                code! { [mismatch = mismatch(scope, whole), code = variant + 1]
                    {
                        let Some(at) = #mismatch(bytes) else { return (#code, bytes.len(), 0) };
                        furthest = if at > furthest { at } else { furthest };
                    }
                }
            });
            code! { [tries = Code::list(tries, "")]
                pub const fn walk(bytes: &[u8]) -> (usize, usize, usize) {
                    let mut furthest = 0;
                    #tries
                    (0, furthest, 0)
                }
            }
        }
    };
    let name = scope.module_name("parser");
    scope.add_module(
        &name,
        &code! { [choose, walk, expected = expected(&plan.walk)]
            #choose
            #walk
            #[inline]
            pub fn expected(state: usize) -> &'static ::core::primitive::str { #expected }
        },
    );
    code! { [contents = scope.finish(), name = name.as_str()]
        #contents pub(super) use self::#name::*;
    }
}

/// `choose` as one pass, which picks the variant and finds its groups.
fn one_pass(scope: &Scope, pass: &OnePass, tag_count: usize) -> Path {
    let (module, registers) = (Module::new(scope, "pass", &pass.classifier), &pass.registers);
    let accept = |state| {
        let outcome = pass.machine.verdict(state).get(None)?;
        let tags = tag_values(registers, outcome, &code!([] at));
        Some(code!([found = found(pass.variants[outcome.index()], tags, tag_count)] return #found;))
    };
    let body = module.direct_code(&pass.direct, &TagExits { registers, accept: &accept });
    module.path(module.define("choose", || {
        code! { [INLINE, tag_count, start = pass.machine.start().index(), registers = declarations(registers), body]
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
fn found(variant: usize, mut tags: Vec<Code>, tag_count: usize) -> Code {
    tags.resize(tag_count, code!([] 0));
    code!([variant, tags = Code::list(tags, ",")] Some((#variant, [#tags])))
}

/// Imports `fn name(input, start, end) -> Option<[usize; N]>` to the scope, if the rule has tags.
pub(crate) fn rule_tags(scope: &Scope, name: &str, groups: &FieldGroups) -> Option<Code> {
    let tags = tagger_of(scope, groups)?;
    Some(code!([tags = tags.in_scope(), name] pub(super) use self::#tags as #name;))
}

fn tagger_of(scope: &Scope, groups: &FieldGroups) -> Option<Path> {
    Some(tagger(scope, groups.tagger.as_ref()?, None))
}

/// The loop plainly ends, so the compiler drops it for a caller that ignores the error.
fn joint_walk(scope: &Scope, table: &JointDfa, inline: Option<&str>) -> Code {
    let (machine, module) = (&table.machine, Module::new(scope, "table", &table.classifier));
    let step = module.transition(machine, table.transitions);
    let variant = if table.chooses {
        let outcomes = machine.verdicts.iter().map(|verdict| verdict.get(None));
        let codes = outcomes.map(|outcome| outcome.map_or(0, |variant| variant.index() + 1));
        code!([variant = module.table("variant", || codes.collect_vec())] #variant(state))
    } else {
        code!([] 0)
    };
    let starts_character =
        if table.classifier.is_text() { "bytes[at] & 0xC0 != 0x80" } else { "true" };
    let class = match table.classifier.wide {
        Wide::Decoded(_) => code!([module: read] #read(bytes, at).0),
        _ => code!([module: byte_class] #byte_class(bytes[at])),
    };
    let walk = module.define("walk", || {
        code! { [inline, start = machine.start().index(), starts_character, step, class, variant]
            #inline
            pub const fn walk(bytes: &[u8]) -> (usize, usize, usize) {
                let (mut state, mut at) = (#start, 0);
                while at < bytes.len() {
                    if #starts_character {
                        let next = #step(state, #class);
                        if next == 0 {
                            return (0, at, state);
                        }
                        state = next;
                    }
                    at += 1;
                }
                (#variant, at, state)
            }
        }
    });
    code!([walk = module.path(walk)] pub(crate) use #walk;)
}

fn expected(walk: &Walk) -> Code {
    let Some(expected) = walk.expected() else { return code!([] let _ = state; "") };
    let bounds = expected.phrases.iter().flat_map(|span| [span.start, span.end]).collect_vec();
    code! { [bound = table("bound", &bounds, "usize"),
         text = Code::spelt(format!("{:?}", expected.text))]
        #bound
        let index = state.wrapping_mul(2);
        #text.get(bound(index)..bound(index | 1)).unwrap_or("")
    }
}
