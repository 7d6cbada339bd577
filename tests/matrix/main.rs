//! Each feature of a pattern, in each way to run one, under each option, against the oracles.
//!
//! `cases/grid.rs` lists the axes, and `tests/generate/matrix.rs` writes items that fill the cells.
//! A cell is filled once a pattern that has its feature has matched some input, with the right answers.
//!
//! | a new | needs |
//! | --- | --- |
//! | feature | a `Feature` with its test in `is_shown`, and a piece in `cases/patterns.rs` |
//! | way | a `Way` among some form's `ways`, and an arm in `Case::matching`, `run!` and `Oracle::answers` |
//! | form | a `Form`, its declaration in the generator, and a line in `forms!` below |
//! | option | a `Setting` |

#[path = "../support/backtrack.rs"]
mod backtrack;
#[path = "../support/expr.rs"]
mod expr;

mod cases;
mod expected;
mod reference;
mod subjects;
mod viable;

use cases::Case;
use cases::grid::{Feature, Form, Setting, Way};
use expected::Oracle;
use std::collections::HashSet;
use std::panic::catch_unwind;
use subjects::{Run, SUBJECTS};

/// For each pattern of a case.
const INPUTS: usize = 96;
const INPUTS_IF_LARGE: usize = 24;

type Cell = (Feature, Way, Setting);

fn check(form: Form) {
    let (mut filled, mut faults) = (HashSet::new(), Vec::new());
    for subject in SUBJECTS.iter().filter(|subject| (subject.recipe)().form == form) {
        let case = Case::new((subject.recipe)());
        let oracle = Oracle::new(&case);
        for &(way, run) in subject.runs {
            if let Err(fault) = compare(&case, &oracle, way, run, &mut filled) {
                let (name, setting) = (subject.name, case.recipe.setting);
                let patterns: String = case.patterns.iter().map(|it| it.pattern() + "\n").collect();
                faults.push(format!("{name}, {way:?}, {setting:?}:\n{patterns}{fault}\n"));
            }
        }
    }
    let items = concat!(env!("OUT_DIR"), "/matrix.rs");
    assert!(faults.is_empty(), "wrong answers, from items in {items}:\n\n{}", faults.join("\n"));
    let empty: Vec<_> = allowed(form).filter(|cell| !filled.contains(cell)).collect();
    assert!(empty.is_empty(), "no case fills these cells: {empty:?}");
}

/// Fills the cells that the case shows, or describes its shortest input with a wrong answer.
fn compare(
    case: &Case,
    oracle: &Oracle<'_>,
    way: Way,
    run: Run,
    filled: &mut HashSet<Cell>,
) -> Result<(), String> {
    let large = case.large_feature();
    let count = if large.is_some() { INPUTS_IF_LARGE } else { INPUTS * case.recipe.patterns.len() };
    let mut inputs: Vec<_> = case.inputs().take(count).collect();
    inputs.sort_by_key(|input| input.bytes.len());
    let (groups, mut shown) = (case.patterns[0].group_count(), HashSet::new());
    for input in &inputs {
        let found = catch_unwind(|| run(input, groups)).unwrap_or_else(|_| "a panic".to_owned());
        let expected = oracle.answers(way, input);
        if found != expected {
            let (bytes, starts, splits) =
                (input.bytes.escape_ascii(), &input.starts, &input.splits);
            return Err(format!(
                "on \"{bytes}\", with starts {starts:?} and splits {splits:?}\n\
                 found    {found}\nexpected {expected}"
            ));
        }
        for place in case.matching(way, input) {
            for &feature in Feature::ALL {
                if !shown.contains(&feature) && case.shows(feature, place, input) {
                    shown.insert(feature);
                }
            }
        }
    }
    filled.extend(shown.iter().map(|&feature| (feature, way, case.recipe.setting)));
    match large {
        Some(feature) if !shown.contains(&feature) => Err(format!("no input shows {feature:?}")),
        _ => Ok(()),
    }
}

fn allowed(form: Form) -> impl Iterator<Item = Cell> {
    let features = Feature::ALL.iter().filter(|feature| !feature.is_large());
    features
        .flat_map(|&feature| Setting::ALL.iter().map(move |&setting| (feature, setting)))
        .filter(move |&(feature, setting)| form.allows(feature, setting))
        .flat_map(move |(feature, setting)| {
            form.ways().iter().map(move |&it| (feature, it, setting))
        })
}

macro_rules! forms {
    ($($test:ident $form:ident,)*) => {
        $(#[test]
        fn $test() {
            check(Form::$form);
        })*

        #[test]
        fn every_form_and_way_is_checked() {
            assert_eq!([$(Form::$form),*], Form::ALL);
            let is_run = |way| Form::ALL.iter().any(|form| form.ways().contains(way));
            assert!(Way::ALL.iter().all(is_run));
        }
    };
}

forms! {
    functions Function,
    structs Struct,
    functions_with_find FindFunction,
    structs_with_find FindStruct,
    structs_with_captures CapturesStruct,
    structs_with_find_and_captures FindCapturesStruct,
    structs_with_stream StreamStruct,
    sets Set,
    sets_with_find FindSet,
    sets_of_values_with_stream ValueSet,
    lexers Lexer,
    lexers_with_modes ModalLexer,
    parsers Parser,
    parsers_of_enums EnumParser,
    lexers_with_groups GroupLexer,
}
