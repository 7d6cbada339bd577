//! The state and the step of `engine = "nfa"`.
//!
//! Masks are written as bytes, and joined at compile time into the target's own words.

use crate::plan::bit_parallel::{BitParallel, Mask, TESTED_JUMPS};
use crate::render::{Code, Module, code};

/// Room for a mask in words of any width up to 64 bits.
pub(super) fn state_bytes(plan: &BitParallel) -> usize {
    plan.start.len().div_ceil(64) * 8
}

fn mask(plan: &BitParallel, bits: &Mask) -> Code {
    let mut bytes = vec![0; state_bytes(plan)];
    for (i, &bit) in bits.iter().enumerate() {
        bytes[i / 8] |= u8::from(bit) << (i % 8);
    }
    let bytes = Code::byte_string(&bytes);
    code!([bytes] load(*#bytes))
}

impl Module<'_> {
    pub(crate) fn bit_state(&self, plan: &BitParallel) -> Code {
        let (size, start, accepting) =
            (state_bytes(plan), mask(plan, &plan.start), mask(plan, &plan.accepting));
        code! { [size, start, accepting]
            const WORD_BYTES: usize = usize::BITS as usize / 8;
            const WORDS: usize = #size / WORD_BYTES;
            pub(super) type State = [usize; WORDS];
            pub(super) const START: State = #start;
            const DEAD: State = [0; WORDS];
            #[inline]
            pub(super) const fn load(bytes: [u8; #size]) -> State {
                let mut state = DEAD;
                let mut i = 0;
                while i < bytes.len() {
                    state[i / WORD_BYTES] |= (bytes[i] as usize) << (i % WORD_BYTES * 8);
                    i += 1;
                }
                state
            }
            #[inline]
            pub(super) const fn store(state: State) -> [u8; #size] {
                let mut bytes = [0; #size];
                let mut i = 0;
                while i < bytes.len() {
                    bytes[i] = state[i / WORD_BYTES].to_le_bytes()[i % WORD_BYTES];
                    i += 1;
                }
                bytes
            }
            #[inline]
            const fn meets(state: &State, mask: &State) -> bool {
                let mut common = 0;
                let mut i = 0;
                while i < WORDS {
                    common |= state[i] & mask[i];
                    i += 1;
                }
                common != 0
            }
            #[inline]
            pub(super) const fn is_dead(state: State) -> bool {
                !meets(&state, &state)
            }
            #[inline]
            pub(super) const fn is_accepting(state: State) -> bool {
                meets(&state, &const { #accepting })
            }
        }
    }

    pub(crate) fn bit_step(&self, plan: &BitParallel) -> Code {
        self.define_class();
        let (advancing, staying) = (mask(plan, &plan.advancing), mask(plan, &plan.staying));
        let entered = plan.entered.iter().map(|bits| mask(plan, bits));
        let targets = plan.jumps.iter().map(|jump| mask(plan, &jump.1));
        let jumps = self.bit_jumps(plan);
        code! { [advancing, staying, entered = Code::list(entered, ","),
             targets = Code::list(targets, ","), jumps]
            #[inline]
            const fn step(state: State, class: Class) -> State {
                const ADVANCING: State = #advancing;
                const STAYING: State = #staying;
                const ENTERED: &[State] = &[#entered];
                const TARGETS: &[State] = &[#targets];
                #[inline]
                const fn jump(mut next: State, jump: usize, taken: bool) -> State {
                    let mut i = 0;
                    while i < WORDS && jump < TARGETS.len() {
                        next[i] |= TARGETS[jump][i] & (taken as usize).wrapping_neg();
                        i += 1;
                    }
                    next
                }
                if class >= ENTERED.len() {
                    return DEAD;
                }
                let mut next = DEAD;
                let (mut i, mut carry) = (0, 0);
                while i < WORDS {
                    let moving = state[i] & ADVANCING[i];
                    next[i] = (moving << 1) | carry | (state[i] & STAYING[i]);
                    carry = moving >> (usize::BITS - 1);
                    i += 1;
                }
                #jumps
                let mut i = 0;
                while i < WORDS {
                    next[i] &= ENTERED[class][i];
                    i += 1;
                }
                next
            }
        }
    }

    fn bit_jumps(&self, plan: &BitParallel) -> Code {
        if plan.jumps.len() <= TESTED_JUMPS {
            let jumps = plan.jumps.iter().enumerate().map(|(number, jump)| {
                let sources = mask(plan, &jump.0);
                code!([number, sources] next = jump(next, #number, meets(&state, &const { #sources }));)
            });
            return Code::list(jumps, "");
        }
        let jump_of: Vec<_> = (0..plan.start.len())
            .map(|state| plan.jumps.iter().position(|jump| jump.0[state]))
            .collect();
        let jumping = mask(plan, &jump_of.iter().map(Option::is_some).collect());
        let jump_of =
            self.table("jump_of", || jump_of.iter().map(|jump| jump.unwrap_or(0)).collect());
        code! { [jumping, jump_of]
            let mut i = 0;
            while i < WORDS {
                let mut bits = state[i] & const { #jumping }[i];
                while bits != 0 {
                    next = jump(next, #jump_of(i * usize::BITS as usize + bits.trailing_zeros() as usize), true);
                    bits &= bits - 1;
                }
                i += 1;
            }
        }
    }
}
