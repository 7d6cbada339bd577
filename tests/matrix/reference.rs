//! The oracle gives the `regex` crate's matches and groups, for each pattern that the crate reads.

use crate::backtrack::{Backtracker, Groups};
use crate::cases::Case;
use crate::cases::inputs::{Input, Inputs};
use crate::expr::{Expr, Features};
use crate::subjects::SUBJECTS;

const INPUTS: usize = 28;

fn check(expr: &Expr, is_text: bool) {
    let pattern = expr.pattern();
    let regex = regex::bytes::RegexBuilder::new(&pattern).unicode(is_text).build().unwrap();
    let oracle = Backtracker::new(expr);
    let check_input = |input: Input| {
        let ranges = |found: regex::bytes::Captures<'_>| -> Groups {
            (0..=expr.group_count()).map(|group| Some(found.get(group)?.range())).collect()
        };
        let mut expected: Vec<_> = regex.captures_iter(&input.bytes).map(ranges).collect();
        // Only `regex::bytes` lets an empty match split a character of text.
        expected.retain(|groups| input.offsets.contains(&groups[0].as_ref().unwrap().start));
        let in_bytes =
            |groups: Groups| groups.into_iter().map(|it| Some(input.span(it?))).collect();
        let found: Vec<Groups> = oracle.find_all(&input.units).into_iter().map(in_bytes).collect();
        assert_eq!(found, expected, "{pattern} in \"{}\"", input.bytes.escape_ascii());
    };
    Inputs::new(std::slice::from_ref(expr), is_text, 1).take(INPUTS).for_each(check_input);
}

#[test]
fn on_the_patterns_of_the_matrix() {
    let looks_around = |it: &Expr| matches!(it, Expr::Ahead { .. } | Expr::Behind { .. });
    let mut count = 0;
    for case in SUBJECTS.iter().map(|subject| Case::new((subject.recipe)())) {
        for expr in case.patterns.iter().filter(|_| case.large_feature().is_none()) {
            if !expr.has_operators() && !expr.has(&looks_around) {
                check(expr, case.is_text());
                count += 1;
            }
        }
    }
    assert!(count > 100, "only {count} patterns were checked");
}

#[test]
fn on_deeper_patterns() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..150 {
        let features = Features { assertions: round % 3 == 0, lazy: true, ..Features::default() };
        check(&Expr::random(&mut rng, 4, features), true);
    }
}
