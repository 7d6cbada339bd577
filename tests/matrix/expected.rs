//! The oracles' answers in each way, in the form that `subjects.rs` gives its own.

use crate::backtrack::{Backtracker, Groups};
use crate::cases::Case;
use crate::cases::grid::Way;
use crate::cases::inputs::Input;
use crate::expr::Expr;
use crate::subjects::{Fields, SHARED_GROUPS, Token, each, show};
use crate::viable::Viable;
use std::cell::OnceCell;
use std::ops::Range;

pub struct Oracle<'a> {
    case: &'a Case,
    /// For the first pattern.
    paths: Backtracker<'a>,
    /// For each pattern.
    viable: OnceCell<Vec<Viable>>,
}

impl<'a> Oracle<'a> {
    pub fn new(case: &'a Case) -> Self {
        Self { case, paths: Backtracker::new(&case.patterns[0]), viable: OnceCell::new() }
    }

    pub fn answers(&self, way: Way, input: &Input) -> String {
        let (case, text) = (self.case, &input.units[..]);
        let in_bytes = |groups: Groups| each(&groups, &|it| Some(input.span(it.clone()?)));
        let find_at = |&start: &usize| self.paths.find_at(text, input.unit_at(start)).map(in_bytes);
        let find_all = || each(&self.paths.find_all(text), &|groups| in_bytes(groups.clone()));
        match way {
            Way::Call | Way::Occurs | Way::IsMatch => show(&!case.matching(way, input).is_empty()),
            Way::Validate => {
                let prefix = self.prefixes(input).pop();
                let matches = prefix == Some(input.bytes.len());
                show(&(matches, prefix, (!matches).then(|| self.mismatch(input))))
            }
            Way::Stream => {
                let (prefixes, viable) = (self.prefixes(input), self.viable_bytes(input));
                let state = |end: &usize| (prefixes.contains(end), *end > viable);
                show(&each(&input.splits, &|ends| each(ends, &state)))
            }
            Way::Find => {
                let range_at = |start: &usize| find_at(start)?.swap_remove(0);
                let all = each(&find_all(), &|groups| groups[0].clone().unwrap());
                show(&(range_at(&0), each(&input.starts, &range_at), all))
            }
            Way::Captures => show(&self.paths.groups(text, 0, Some(text.len())).map(in_bytes)),
            Way::Parse => {
                show(&self.fields(0, input, 0..text.len()).ok_or_else(|| self.mismatch(input)))
            }
            Way::ParseVariant => {
                let variant = case.matching(way, input).pop();
                let fields = |place| (place, self.fields(place, input, 0..text.len()).unwrap());
                show(&variant.map(fields).ok_or_else(|| self.mismatch(input)))
            }
            Way::LexGroups => {
                let token = |(rule, span, _): &Token| {
                    let units = input.unit_at(span.start)..input.unit_at(span.end);
                    (
                        rule.map(|rule| (rule, self.fields(rule, input, units).unwrap())),
                        span.clone(),
                    )
                };
                let from = |&start: &usize| {
                    let (mut tokens, end) =
                        (each(&self.tokens(input, start), &token), input.bytes.len());
                    tokens.push((Some((case.patterns.len(), Vec::new())), end..end));
                    tokens
                };
                show(&(from(&0), each(&input.starts, &from)))
            }
            Way::FindCaptures => show(&(find_at(&0), each(&input.starts, &find_at), find_all())),
            Way::Classify | Way::ClassifyAnywhere => {
                let all = case.matching(way, input);
                show(&(all.first(), &all))
            }
            Way::AsValues => show(&each(&case.patterns, &|expr| {
                let paths = Backtracker::new(expr);
                let padded = |mut groups: Groups| {
                    groups.resize(SHARED_GROUPS + 1, None);
                    in_bytes(groups)
                };
                let find_at = |&start: &usize| {
                    in_bytes(paths.find_at(text, input.unit_at(start))?).swap_remove(0)
                };
                (
                    (expr.pattern(), expr.matches(text), find_at(&0).is_some()),
                    paths.groups(text, 0, Some(text.len())).map(padded),
                    each(&input.starts, &find_at),
                    Vec::from_iter(paths.find_all(text).into_iter().map(padded)),
                )
            })),
            Way::Watch | Way::WatchSet => {
                let found = each(&case.watched(text), &|&(place, end)| (place, input.offsets[end]));
                show(&vec![found; input.splits.len()])
            }
            Way::Lex | Way::LexModes => {
                show(&(self.tokens(input, 0), each(&input.starts, &|&at| self.tokens(input, at))))
            }
            Way::LexChunks | Way::LexModesInChunks => {
                show(&vec![self.tokens(input, 0); input.splits.len()])
            }
        }
    }

    /// The lengths in bytes of the prefixes that match, each as a whole input.
    fn prefixes(&self, input: &Input) -> Vec<usize> {
        let (expr, text) = (&self.case.patterns[0], &input.units);
        let ends = match expr.has(&|it| matches!(it, Expr::Assert(_) | Expr::Ahead { .. })) {
            true => (0..=text.len()).filter(|&end| expr.matches(&text[..end])).collect(),
            false => expr.ends(text, 0),
        };
        each(&ends, &|&end| input.offsets[end])
    }

    /// Of a match of the pattern at `place`. With no groups, the one field is the whole match.
    fn fields<'i>(
        &self,
        place: usize,
        input: &'i Input,
        units: Range<usize>,
    ) -> Option<Fields<'i>> {
        let paths = Backtracker::new(&self.case.patterns[place]);
        let groups = paths.groups(&input.units, units.start, Some(units.end))?;
        let first = usize::from(groups.len() > 1);
        Some(each(&groups[first..], &|group| Some(&input.bytes[input.span(group.clone()?)])))
    }

    fn mismatch(&self, input: &Input) -> usize {
        input.offsets[input.unit_at(self.viable_bytes(input) + 1) - 1]
    }

    fn viable_bytes(&self, input: &Input) -> usize {
        let new = |expr: &Expr| Viable::new(&expr.pattern(), self.case.is_text());
        let all = self.viable.get_or_init(|| each(&self.case.patterns, &new));
        all.iter().map(|viable| viable.length(&input.units)).max().unwrap()
    }

    fn tokens(&self, input: &Input, start: usize) -> Vec<Token> {
        let tokens = self.case.tokens(&input.units, input.unit_at(start)).into_iter();
        tokens
            .filter(|token| token.rule.is_none_or(|rule| !self.case.rules[rule].is_skipped))
            .map(|token| (token.rule, input.span(token.span), token.mode_after))
            .collect()
    }
}
