//! A backtracking oracle for the groups of a match. An operator expression is one step, which
//! tries its ends from the longest down.
#![allow(dead_code, reason = "each test program uses a part")]

use crate::expr::Expr;
use std::collections::HashSet;
use std::ops::Range;

/// In characters. The first is the whole match.
pub type Groups = Vec<Option<Range<usize>>>;

/// The last number is the place of the next instruction.
enum Instruction<'a> {
    Match,
    Step(&'a Expr, usize),
    Save(usize, usize),
    Try(Vec<usize>),
}

pub struct Backtracker<'a> {
    expr: &'a Expr,
    program: Vec<Instruction<'a>>,
    entry: usize,
}

impl<'a> Backtracker<'a> {
    pub fn new(expr: &'a Expr) -> Self {
        let mut this = Self { expr, program: vec![Instruction::Match], entry: 0 };
        this.entry = this.compile(expr, 0, 0);
        this
    }

    fn add(&mut self, instruction: Instruction<'a>) -> usize {
        self.program.push(instruction);
        self.program.len() - 1
    }

    /// `group` is the number of groups that open before `expr`.
    fn compile(&mut self, expr: &'a Expr, group: usize, next: usize) -> usize {
        match expr {
            Expr::Concat(a, b) => {
                let second = self.compile(b, group + a.group_count(), next);
                self.compile(a, group, second)
            }
            Expr::Union(a, b) => {
                let ways = vec![
                    self.compile(a, group, next),
                    self.compile(b, group + a.group_count(), next),
                ];
                self.add(Instruction::Try(ways))
            }
            Expr::Group(body) => {
                let close = self.add(Instruction::Save(2 * group + 1, next));
                let body = self.compile(body, group + 1, close);
                self.add(Instruction::Save(2 * group, body))
            }
            Expr::Repeat { body, min, max, lazy } => {
                let either = |again| {
                    Instruction::Try(if *lazy { vec![next, again] } else { vec![again, next] })
                };
                let (mut entry, mut rounds) = (next, *min);
                if let Some(max) = max {
                    for _ in *min..*max {
                        let again = self.compile(body, group, entry);
                        entry = self.add(either(again));
                    }
                } else {
                    let fork = self.add(Instruction::Match);
                    let again = self.compile(body, group, fork);
                    self.program[fork] = either(again);
                    entry = match min {
                        // As in `regex`, such a star may take one empty round.
                        0 if may_be_empty(body) => self.add(either(again)),
                        0 => fork,
                        _ => again,
                    };
                    rounds = min.saturating_sub(1);
                }
                (0..rounds).fold(entry, |next, _| self.compile(body, group, next))
            }
            _ => self.add(Instruction::Step(expr, next)),
        }
    }

    /// The first path from `start` that ends at `end`, or anywhere.
    pub fn groups(&self, text: &[char], start: usize, end: Option<usize>) -> Option<Groups> {
        let mut tried = HashSet::new();
        let mut stack = vec![(self.entry, start, vec![None; 2 * self.expr.group_count()])];
        while let Some((place, at, mut saved)) = stack.pop() {
            if !tried.insert((place, at)) {
                continue;
            }
            match &self.program[place] {
                Instruction::Match if end.is_none_or(|end| end == at) => {
                    let groups = saved.chunks(2).map(|pair| Some(pair[0]?..pair[1]?));
                    return Some([Some(start..at)].into_iter().chain(groups).collect());
                }
                Instruction::Match => {}
                Instruction::Step(expr, next) => {
                    let ends = expr.ends(text, at).into_iter();
                    stack.extend(ends.map(|end| (*next, end, saved.clone())));
                }
                Instruction::Save(slot, next) => {
                    saved[*slot] = Some(at);
                    stack.push((*next, at, saved));
                }
                Instruction::Try(ways) => {
                    stack.extend(ways.iter().rev().map(|&way| (way, at, saved.clone())));
                }
            }
        }
        None
    }

    /// The first match from `from` on: its first path, or with operators its longest.
    pub fn find_at(&self, text: &[char], from: usize) -> Option<Groups> {
        (from..=text.len()).find_map(|start| {
            let longest = self.expr.ends(text, start).pop()?;
            self.groups(text, start, self.expr.has_operators().then_some(longest))
        })
    }

    /// What `captures_iter` yields. No empty match comes right after another match.
    pub fn find_all(&self, text: &[char]) -> Vec<Groups> {
        let (mut found, mut from, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.find_at(text, from) {
            let end = groups[0].as_ref().unwrap().end;
            if last_end == Some(end) {
                from += 1;
            } else {
                found.push(groups);
                (from, last_end) = (end, Some(end));
            }
        }
        found
    }

    /// As a lexer's rule: the longest match, or with a lazy repeat the first path.
    pub fn token_end(&self, text: &[char], start: usize) -> Option<usize> {
        let longest = self.expr.ends(text, start).pop()?;
        if self.expr.is_lazy() {
            return Some(self.groups(text, start, None)?[0].clone()?.end);
        }
        Some(longest)
    }
}

pub fn may_be_empty(expr: &Expr) -> bool {
    match expr {
        Expr::Concat(a, b) => may_be_empty(a) && may_be_empty(b),
        Expr::Union(a, b) => may_be_empty(a) || may_be_empty(b),
        Expr::Repeat { body, min, .. } => *min == 0 || may_be_empty(body),
        Expr::Group(body) => may_be_empty(body),
        Expr::Class(..) | Expr::Utf8(..) => false,
        Expr::Not(_) | Expr::Operator(..) => expr.matches(&[]),
        _ => true,
    }
}
