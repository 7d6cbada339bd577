//! Chooses few items that fill the matrix of `tests/matrix`, and writes them.

use crate::STEP;
use crate::backtrack::may_be_empty;
use crate::cases::grid::{Alphabet, Feature, Form, Setting};
use crate::cases::lexing::{MODES, Switch};
use crate::cases::{Case, Recipe};
use fastrand::Rng;
use regex_automata_core::Pattern;
use regex_automata_core::codegen::Options;
use regex_automata_core::codegen::internal::explain;

/// The items for one form and one setting, which share out the features.
const ALPHABETS: [Alphabet; 4] = [Alphabet::Text, Alphabet::Bytes, Alphabet::Utf8, Alphabet::Mixed];
/// Of a set or a lexer.
const PATTERNS: usize = 3;
/// A case must show its features within so many inputs. The test runs more.
const TRIAL_INPUTS: usize = 24;

const LARGE: &[(Form, Setting, Feature)] = &[
    (Form::Struct, Setting::NfaEngine, Feature::Wide),
    (Form::FindCapturesStruct, Setting::NfaEngine, Feature::Wide),
    (Form::FindFunction, Setting::NfaEngine, Feature::Wide),
    (Form::FindStruct, Setting::Default, Feature::Wide),
    (Form::StreamStruct, Setting::Default, Feature::Wide),
    (Form::FindFunction, Setting::Simd, Feature::LongUtf8Count),
    (Form::Struct, Setting::Size, Feature::LongUtf8Count),
    (Form::FindCapturesStruct, Setting::Default, Feature::LongUtf8Count),
    (Form::FindStruct, Setting::NfaEngine, Feature::LongUtf8Count),
];

pub fn source(rng: &mut Rng, scale: usize) -> String {
    let mut recipes = Vec::new();
    for &form in Form::ALL.iter().cycle().take(scale * Form::ALL.len()) {
        for &setting in Setting::ALL {
            recipes.extend(share_features(rng, form, setting));
        }
    }
    recipes.extend(LARGE.iter().map(|&(form, setting, feature)| Recipe {
        form,
        setting,
        alphabet: feature.alphabet().unwrap_or(Alphabet::Text),
        patterns: vec![(vec![feature], 0)],
        seed: 0,
    }));
    let mut cases: Vec<_> =
        recipes.into_iter().step_by(STEP).map(|recipe| choose_seeds(rng, recipe)).collect();
    rng.shuffle(&mut cases);

    let (mut source, mut matchers) = (String::new(), Vec::new());
    for (number, case) in cases.iter().enumerate() {
        match case.recipe.form {
            Form::Lexer | Form::ModalLexer => source += &lexer(number, case),
            Form::Parser => source += &parser(number, case),
            Form::EnumParser | Form::GroupLexer => source += &enum_with_fields(number, case),
            _ => matchers.push(matcher(number, case)),
        }
    }
    // The items of one invocation may share code, so some stand alone and some with unlike others.
    while !matchers.is_empty() {
        let count = rng.choice([1, 1, 1, 2, 4, 12]).unwrap().min(matchers.len());
        let items: String = matchers.drain(..count).collect();
        source += &format!("regex_dfa! {{\n{items}}}\n");
    }
    let subjects: String = cases.iter().enumerate().map(|it| subject(it.0, it.1)).collect();
    source + &format!("pub const SUBJECTS: &[Subject] = &[\n{subjects}];\n")
}

/// Recipes that have between them each feature that the form and the setting allow.
fn share_features(rng: &mut Rng, form: Form, setting: Setting) -> Vec<Recipe> {
    let mut features = Feature::ALL.to_vec();
    features.retain(|&feature| form.allows(feature, setting) && !feature.is_large());
    if features.is_empty() {
        return Vec::new();
    }
    let count = match form {
        // Each of its patterns takes as long to compile as a `struct`.
        Form::ValueSet => 2,
        _ if form.is_lexer() || form.is_set() => PATTERNS,
        _ => 1,
    };
    let mut recipes = ALPHABETS.map(|alphabet| {
        let mut patterns = vec![(Vec::new(), 0); count];
        patterns[0].0.extend(features.iter().filter(|it| it.alphabet() == Some(alphabet)));
        Recipe { form, setting, alphabet, patterns, seed: 0 }
    });
    features.retain(|feature| feature.alphabet().is_none());
    // With more patterns, there is room for each feature twice.
    for _ in 0..count.div_ceil(2) {
        let mut places: Vec<_> = recipes.iter_mut().flat_map(|it| &mut it.patterns).collect();
        rng.shuffle(&mut places);
        rng.shuffle(&mut features);
        for (turn, &feature) in features.iter().enumerate() {
            let place = turn % places.len();
            places[place].0.push(feature);
        }
    }
    recipes.into()
}

/// Draws each pattern again until the inputs show all its features, in each way.
fn choose_seeds(rng: &mut Rng, mut recipe: Recipe) -> Case {
    let mut failed: Vec<_> = (0..recipe.patterns.len()).collect();
    for attempt in 1..2000 {
        for (place, pattern) in recipe.patterns.iter_mut().enumerate() {
            // One rule may leave no text for the others.
            if failed.contains(&place) || attempt % 10 == 0 {
                pattern.1 = rng.u64(..);
            }
        }
        recipe.seed = rng.u64(..);
        let case = Case::new(recipe.clone());
        failed = failures(&case);
        if failed.is_empty() {
            return case;
        }
    }
    panic!("no pattern fits {recipe:?}");
}

/// The places of the patterns that will not do.
fn failures(case: &Case) -> Vec<usize> {
    let form = case.recipe.form;
    let mut places: Vec<_> = (0..case.patterns.len()).collect();
    if form.is_lexer() && case.patterns.iter().any(may_be_empty) {
        places.retain(|&place| may_be_empty(&case.patterns[place]));
        return places;
    }
    if case.recipe.setting == Setting::LowLimit && !has_backtracker(case) {
        return places;
    }
    // The first way is the strictest: what matches a whole input is also found in it.
    for input in case.inputs().take(TRIAL_INPUTS * case.patterns.len()) {
        let matching = case.matching(form.ways()[0], &input);
        places.retain(|place| {
            let mut features = case.recipe.patterns.get(*place).into_iter().flat_map(|it| &it.0);
            !(matching.contains(place) && features.all(|&it| case.shows(it, *place, &input)))
        });
        if places.is_empty() {
            break;
        }
    }
    places
}

/// A pattern with a loop that can match empty text has none.
fn has_backtracker(case: &Case) -> bool {
    let (source, form) = (case.patterns[0].pattern(), case.recipe.form);
    let pattern = if case.is_text() { Pattern::text(&source) } else { Pattern::bytes(&source) };
    let mut options = Options::default();
    options.state_limit = 1;
    let plan = explain(&pattern.unwrap(), form.finds(), form.captures(), &options);
    plan.is_ok_and(|plan| plan.contains("a backtracker"))
}

fn input_type(case: &Case) -> &'static str {
    if case.is_text() { "&str" } else { "&[u8]" }
}

fn matcher(number: usize, case: &Case) -> String {
    let form = case.recipe.form;
    let find = if form.finds() { "find, " } else { "" };
    let captures = if form.captures() { "captures, " } else { "" };
    let stream = if form.streams() { "stream, " } else { "" };
    let head = format!("Item{number}({})", input_type(case));
    let mut patterns = case.patterns.iter().map(|expr| format!("{:?}", expr.pattern()));
    let item = match form {
        Form::Function | Form::FindFunction => {
            format!("fn {} = {};", head.to_lowercase(), patterns.next().unwrap())
        }
        _ if form.is_set() => {
            let variants = patterns.enumerate().map(|(place, it)| format!("Rule{place} = {it}"));
            format!("enum {head} {{ {} }}", variants.collect::<Vec<_>>().join(", "))
        }
        _ => format!("struct {head} = {};", patterns.next().unwrap()),
    };
    format!("    #[dfa({find}{captures}{stream}{})] {item}\n", case.recipe.setting.options())
}

fn lexer(number: usize, case: &Case) -> String {
    let is_modal = case.recipe.form == Form::ModalLexer;
    let mut variants = String::new();
    for (place, (expr, rule)) in case.patterns.iter().zip(&case.rules).enumerate() {
        let mut options = format!("{:?}, priority = {}", expr.pattern(), 9 - place);
        if is_modal {
            let modes: Vec<_> = rule.modes.iter().map(|&mode| MODES[mode]).collect();
            options += &format!(", mode({})", modes.join(", "));
        }
        options += &match rule.switch {
            Some(Switch::Enter(mode)) => format!(", enter = {}", MODES[mode]),
            Some(Switch::Push(mode)) => format!(", push = {}", MODES[mode]),
            Some(Switch::Pop) => ", pop".to_owned(),
            None => String::new(),
        };
        let skip = if rule.is_skipped { ", skip" } else { "" };
        variants += &format!("    #[regex_dfa({options}{skip})] Rule{place},\n");
    }
    let input = if case.is_text() { "" } else { "input = &[u8], " };
    let modes = if is_modal { format!("modes({}), ", MODES.join(", ")) } else { String::new() };
    let options = case.recipe.setting.options();
    format!(
        "#[derive(Lexer)] #[lexer({input}{modes}{options})] enum Item{number} {{\n{variants}}}\n"
    )
}

fn parser(number: usize, case: &Case) -> String {
    let (pattern, count) = (case.patterns[0].pattern(), case.patterns[0].group_count().max(1));
    let (input, options) = (input_type(case), case.recipe.setting.options());
    let field = format!("Option<{}>", input.replace('&', "&'a "));
    let fields = vec![field.as_str(); count].join(", ");
    let values: String = (0..count).map(|place| format!("self.{place}, ")).collect();
    format!(
        "#[derive(FromPattern)] #[dfa(input = {input}, {options})] #[regex_dfa({pattern:?})]\n\
         struct Item{number}<'a>({fields});\n\
         impl<'a> Item{number}<'a> {{ fn fields(&self) -> Fields<'a> {{ in_bytes(&[{values}]) }} }}\n"
    )
}

/// A parser or a lexer. Its `fields` gives the variant's place too, and the lexer's end comes last.
fn enum_with_fields(number: usize, case: &Case) -> String {
    let (input, is_lexer) = (input_type(case), case.recipe.form.is_lexer());
    let field = format!("Option<{}>, ", input.replace('&', "&'a "));
    let (mut variants, mut arms) = (String::new(), String::new());
    for (place, expr) in case.patterns.iter().enumerate() {
        let (mut options, count) = (format!("{:?}", expr.pattern()), expr.group_count());
        if is_lexer {
            options += &format!(", priority = {}", 9 - place);
            if case.rules[place].is_skipped {
                variants += &format!("    #[regex_dfa({options}, skip)] Rule{place},\n");
                arms += &format!("Self::Rule{place} => unreachable!(), ");
                continue;
            } else if count < 2 {
                options += &format!(", group = {count}");
            }
        }
        let names: String = (0..count.max(1)).map(|group| format!("group{group}, ")).collect();
        let fields = field.repeat(count.max(1));
        variants += &format!("    #[regex_dfa({options})] Rule{place}({fields}),\n");
        arms += &format!("Self::Rule{place}({names}) => ({place}, in_bytes(&[{names}])), ");
    }
    if is_lexer {
        variants += "    #[end_of_input] End,\n";
        arms += &format!("Self::End => ({}, Vec::new()),", case.patterns.len());
    }
    let derive = if is_lexer { "Lexer)] #[lexer" } else { "FromPattern)] #[dfa" };
    let (options, item) = (case.recipe.setting.options(), format!("Item{number}<'a>"));
    format!(
        "#[derive({derive}(input = {input}, {options})] enum {item} {{\n{variants}}}\n\
         impl<'a> {item} {{ fn fields(&self) -> (usize, Fields<'a>) {{ match *self {{ {arms} }} }} }}\n"
    )
}

fn subject(number: usize, case: &Case) -> String {
    let Recipe { form, setting, alphabet, patterns, seed } = &case.recipe;
    let patterns: Vec<_> = patterns.iter().map(|it| format!("{:?} {}", it.0, it.1)).collect();
    let name = match form {
        Form::Function | Form::FindFunction => format!("item{number}"),
        _ => format!("Item{number}"),
    };
    format!(
        "    subject!({name}, {}, {:?}, {form:?}, {setting:?}, {alphabet:?}, {seed}, {}),\n",
        if case.is_text() { "as_text" } else { "as_bytes" },
        form.ways(),
        patterns.join(", "),
    )
}
