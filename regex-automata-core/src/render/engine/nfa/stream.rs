//! The state and the step of an NFA that decides whole inputs.

use super::Sets;
use crate::construct::program::SIDE_BITS;
use crate::render::{Code, INLINE, code};

impl Sets<'_> {
    /// The state is the set behind. Its lowest bits hold the side of the last character.
    pub(in crate::render::engine) fn state(&self) -> Code {
        let begin = if self.plan.matches_nothing { "0" } else { "BEGIN" };
        let sides: u64 = if self.plan.has_checks() { (1 << SIDE_BITS) - 1 } else { 0 };
        let at_end = self.context_before(&code!([] 0));
        code! { [self: set_type, is_empty, forward; begin, sides, at_end]
            pub(super) type State = #set_type;
            pub(super) const START: State = {
                let mut state = NOTHING;
                state[WORDS - 1] = #begin;
                state
            };
            const DEAD: State = NOTHING;
            const SIDE: u64 = #sides;
            #[inline]
            pub(super) const fn is_dead(mut state: State) -> bool {
                state[0] &= !SIDE;
                #is_empty(&state)
            }
            #[inline]
            pub(super) const fn is_accepting(state: State) -> bool {
                #forward(&state, #at_end)[0] & MATCH != 0
            }
        }
    }

    pub(in crate::render::engine) fn stream_step(&self) -> Code {
        let side = if self.plan.has_checks() {
            code!([self: side_of] #side_of(class))
        } else {
            code!([] 0)
        };
        code! { [self: reading, forward; INLINE, context = self.context_before(&side), side]
            #INLINE
            const fn step(state: State, class: Class) -> State {
                let mut next = #reading(#forward(&state, #context), class);
                next[0] |= #side as u64;
                next
            }
        }
    }

    fn context_before(&self, side: &Code) -> Code {
        if self.plan.has_checks() {
            self.holding(&code!([](state[0] & SIDE) as usize), side)
        } else {
            code!([] 0)
        }
    }
}
