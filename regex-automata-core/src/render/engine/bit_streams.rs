//! `matches` under `simd`: markers that move along the bit masks of a short input.

use super::validator::WholeWriter;
use crate::automaton::{Machine, StateId};
use crate::plan::bit_streams::{BitStreams, Component, Node, SHORTEST_INPUT};
use crate::plan::byte_set::ByteSet;
use crate::render::kernel::vector::Multiversioned;
use crate::render::{Code, INLINE, Name, code};
use crate::support::PushAll;

/// The longest input whose masks are one word.
const ONE_WORD: usize = 63;

impl WholeWriter<'_> {
    /// Statements that return the answer of `matches`, unless the input is one for other code.
    pub(super) fn answer_by_bit_streams(&self, machine: &Machine, plan: &BitStreams) -> Code {
        let mut sets = plan.tested.clone();
        sets.push_all(plan.needs_ascii.then_some(ByteSet::NON_ASCII));
        let guard = plan
            .needs_ascii
            .then(|| code!([last = sets.len() - 1] if masks[#last] != 0 { return None; }));
        // The length is tested again behind the call, where that spares the bounds checks.
        let attempt = |name, bits, masks: Name, (low, high): (usize, usize)| {
            let fits =
                code!([low, count = high + 1 - low] (bytes.len().wrapping_sub(#low) < #count));
            let body = code! { [fits, masks, guard, walk = self.walk(machine, plan, bits)]
                if !#fits { return None; }
                let masks = #masks::<N, V>(bytes);
                #guard
                Some(#walk(&masks, bytes.len()))
            };
            let function = self.multiversioned(&Multiversioned {
                name,
                parameters: &["bytes: &[u8]"],
                result: "Option<bool>",
                vector: &|| body.clone(),
                scalar: &|| code!([] let _ = bytes; None),
            });
            code!([fits, function] if #fits { #function(bytes) } else)
        };
        let one_word = (SHORTEST_INPUT, plan.longest.min(ONE_WORD));
        let short = attempt("matches_short", "u64", self.short_masks(&sets), one_word);
        let long = (plan.longest > ONE_WORD).then(|| {
            attempt("matches_long", "u128", self.long_masks(&sets), (ONE_WORD + 1, plan.longest))
        });
        let starts_wide =
            plan.needs_ascii.then_some("if let [0x80..=0xFF, ..] = bytes { None } else");
        code! { [starts_wide, short, long]
            let answer = #starts_wide #short #long { None };
            if let Some(answer) = answer { return answer; }
        }
    }

    /// `fn(masks, length) -> bool`, for masks of the type `bits`.
    fn walk(&self, machine: &Machine, plan: &BitStreams, bits: &str) -> Name {
        let name = format!("walk_{bits}");
        self.define(&name, || {
            let components = Code::list(plan.components.iter().map(|it| component(plan, it)), "");
            code! { [INLINE, name = name.as_str(), bits, states = machine.len(),
                 start = machine.start().index(), components]
                #INLINE
                fn #name(masks: &[#bits], length: usize) -> bool {
                    let end = (1 as #bits).wrapping_shl(length as u32);
                    let inside = end - 1;
                    let (mut markers, mut accepted) = ([0 as #bits; #states], 0);
                    markers[#start] = 1;
                    #components
                    accepted & end != 0
                }
            }
        })
    }
}

/// Bits past the end of the input may be set.
fn mask(plan: &BitStreams, set: ByteSet) -> Code {
    let parts = plan.parts(set).into_iter().map(|index| code!([index] | masks[#index]));
    code!([parts = Code::list(parts, "")] (0 #parts))
}

fn marker(state: StateId) -> Code {
    code!([state = state.index()] markers[#state])
}

fn component(plan: &BitStreams, component: &Component) -> Code {
    match component {
        Component::Single(node) => leave(plan, node, &past_loop(plan, node)),
        Component::Counted { node, count, onward } => {
            let leave = leave(plan, node, &code!([] run & past.wrapping_sub(first)));
            code! { [marker = marker(node.state), step = mask(plan, node.looping), count,
                 onward = marker(*onward), leave]
                let first = #marker;
                let run = first.wrapping_add(#step) ^ #step;
                let past = if let Some(past) = first.checked_shl(#count) { past } else { 0 };
                #onward |= run & past;
                #leave
            }
        }
        Component::Local(nodes) => local(plan, nodes),
    }
}

/// The sum also has bits where the loop goes on, but no edge and no end can be there.
fn past_loop(plan: &BitStreams, node: &Node) -> Code {
    let (marker, looping) = (marker(node.state), mask(plan, node.looping));
    code!([marker, looping] #marker.wrapping_add(#looping & inside))
}

/// Moves the markers in `at` along the edges of `node`.
fn leave(plan: &BitStreams, node: &Node, at: &Code) -> Code {
    let edges = node.edges.iter().map(|&(set, target)| {
        code!([target = marker(target), set = mask(plan, set)] #target |= (at & #set) << 1;)
    });
    let accept = node.accepts.then_some("accepted |= at;");
    code!([at, edges = Code::list(edges, ""), accept] let at = #at; #edges #accept)
}

/// After its first step in the cycle, the input is in the state that the byte before leads to.
fn local(plan: &BitStreams, nodes: &[(Node, ByteSet)]) -> Code {
    let (mut stays, mut entered, mut exits) = (Code::default(), Code::default(), Code::default());
    for (node, entry) in nodes {
        let (marker, looping) = (marker(node.state), mask(plan, node.looping));
        let is_here = code!([entry = mask(plan, *entry)] (#entry << 1));
        stays.push(&code!([is_here, looping] | (#is_here & #looping)));
        entered.push(&code!([marker, looping] | (#marker & #looping)));
        exits.push(&leave(plan, node, &code!([marker, is_here] #marker | (stop & #is_here))));
    }
    code! { [stays, entered, exits]
        let stays = (0 #stays) & inside;
        let stop = ((0 #entered) << 1).wrapping_add(stays) & !stays;
        #exits
    }
}
