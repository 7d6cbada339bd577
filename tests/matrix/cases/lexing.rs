//! The options of a lexer's rules, and a lexer that tries every rule at every token.

use super::Case;
use crate::backtrack::Backtracker;
use fastrand::Rng;
use std::ops::Range;

pub const MODES: [&str; 2] = ["Outer", "Inner"];
const STACK_DEPTH: usize = 32;

#[derive(Clone, Copy)]
pub enum Switch {
    Enter(usize),
    Push(usize),
    Pop,
}

pub struct Rule {
    pub is_skipped: bool,
    pub modes: &'static [usize],
    pub switch: Option<Switch>,
}

impl Rule {
    pub fn plain(is_skipped: bool) -> Self {
        Self { is_skipped, modes: &[0], switch: None }
    }

    /// The first rule leaves the outer mode, and the second the inner one.
    pub fn modal(rng: &mut Rng, place: usize, is_skipped: bool) -> Self {
        use Switch::{Enter, Pop, Push};
        let (home, switches): (&[usize], _) = match place {
            0 => (&[0], [Some(Enter(1)), Some(Push(1))]),
            1 => (&[1], [Some(Enter(0)), Some(Pop)]),
            _ => (rng.choice([&[0], &[1]]).unwrap(), [None; 2]),
        };
        let modes = if rng.bool() { home } else { &[0, 1] };
        Self { is_skipped, modes, switch: rng.choice(switches).unwrap() }
    }
}

pub struct Token {
    /// `None` for an error.
    pub rule: Option<usize>,
    /// In units.
    pub span: Range<usize>,
    pub mode_after: usize,
}

impl Case {
    /// Skipped tokens too. The earlier rule wins a tie, and an error covers one unit.
    pub fn tokens(&self, text: &[char], mut start: usize) -> Vec<Token> {
        let oracles: Vec<_> = self.patterns.iter().map(Backtracker::new).collect();
        let (mut tokens, mut mode, mut stack) = (Vec::new(), 0, Vec::new());
        while start < text.len() {
            let (mut rule, end) = (0..oracles.len())
                .rev()
                .filter(|&rule| self.rules[rule].modes.contains(&mode))
                .filter_map(|rule| Some((Some(rule), oracles[rule].token_end(text, start)?)))
                .max_by_key(|found| found.1)
                .unwrap_or((None, start + 1));
            match rule.and_then(|rule| self.rules[rule].switch) {
                None => {}
                Some(Switch::Enter(next)) => mode = next,
                Some(Switch::Push(next)) if stack.len() < STACK_DEPTH => {
                    stack.push(std::mem::replace(&mut mode, next));
                }
                Some(Switch::Pop) if !stack.is_empty() => mode = stack.pop().unwrap(),
                Some(_) => rule = None,
            }
            tokens.push(Token { rule, span: start..end, mode_after: mode });
            start = end;
        }
        tokens
    }
}
