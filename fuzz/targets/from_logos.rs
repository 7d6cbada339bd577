//! Any text as a Rust file: the conversion is Rust again, and leaves nothing for a second one.
//! Any other text as one logos rule a line: every word has the same winner after the conversion.
//!
//! Run it with `--no-cfg-fuzzing`: under `cfg(fuzzing)`, `proc-macro2` gives tokens no places.
#![no_main]

#[allow(dead_code)] // A text alone has no package.
#[path = "../../regex-automata-cli/src/logos/mod.rs"]
mod logos;

use regex_automata::meta::Regex;
use regex_automata_core::{Dfa, Pattern, Relation};
use regex_syntax::hir::{Hir, HirKind, Look};
use syn::punctuated::Punctuated;
use syn::{Expr, Lit};

libfuzzer_sys::fuzz_target!(|text: &str| {
    proc_macro2::extra::invalidate_current_thread_spans();
    let probe: syn::Ident = syn::parse_str("a").unwrap();
    assert_eq!(probe.span().byte_range(), 0..1, "pass `--no-cfg-fuzzing` to `cargo fuzz`");
    // Large counts only make automata slow to build.
    let has_count = text.split('{').skip(1).any(|rest| {
        rest.split('}')
            .next()
            .unwrap()
            .split(',')
            .any(|n| n.trim().parse().is_ok_and(|n: u64| n > 4))
    });
    if has_count || text.len() > 2000 {
        return;
    }
    match convert(text, text.len().is_multiple_of(2)) {
        Ok(conversion) => check_file(text, &conversion),
        Err(_) => drop(check_rules(text)),
    }
});

fn convert(text: &str, is_in_place: bool) -> Result<logos::Conversion, logos::Refusal> {
    Ok(logos::convert(&[logos::File { text, ..Default::default() }], is_in_place)?.remove(0))
}

fn check_file(text: &str, conversion: &logos::Conversion) {
    let lines = text.lines().count().max(conversion.text.lines().count());
    assert!(conversion.notes.iter().all(|note| (1..=lines).contains(&note.line)));
    if conversion.notes.is_empty() {
        let again = convert(&conversion.text, false).expect(&conversion.text);
        assert_eq!(again.text, conversion.text);
    }
}

/// A rule as logos reads it.
struct Theirs {
    whole: Regex,
    priority: usize,
}

struct Ours {
    dfa: Dfa,
    rank: (i64, bool),
}

fn default_priority(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(default_priority);
    match hir.kind() {
        HirKind::Literal(literal) => 2 * String::from_utf8_lossy(&literal.0).chars().count(),
        HirKind::Class(_) => 2,
        HirKind::Repetition(repeat) => repeat.min as usize * parts.sum::<usize>(),
        HirKind::Alternation(_) => parts.min().unwrap(),
        _ => parts.sum(),
    }
}

/// A line is `t` for a token or anything else for a regex, a digit for a priority, and the literal.
fn check_rules(text: &str) -> Option<()> {
    let (mut source, mut theirs) = (String::from("#[derive(logos::Logos)] enum T {\n"), Vec::new());
    for (number, line) in text.lines().take(6).enumerate() {
        let mut chars = line.chars();
        let (is_token, given) = (chars.next()? == 't', chars.next()?.to_digit(10));
        let literal = chars.as_str();
        let hir = match is_token {
            true => Hir::literal(literal.as_bytes()),
            false => regex_syntax::parse(literal).ok()?,
        };
        hir.properties().look_set().is_empty().then_some(())?;
        let default = if is_token { 2 * literal.len() } else { default_priority(&hir) };
        let whole = Hir::concat(vec![Hir::look(Look::Start), hir, Hir::look(Look::End)]);
        let whole = Regex::builder().build_from_hir(&whole).ok()?;
        theirs.push(Theirs { whole, priority: given.map_or(default, |given| given as usize) });
        let name = if is_token { "token" } else { "regex" };
        let option = given.map(|given| format!(", priority = {given}")).unwrap_or_default();
        source += &format!("#[{name}({literal:?}{option})]\nV{number},\n");
    }
    let conversion = convert(&(source + "}"), false).unwrap();
    conversion.notes.is_empty().then_some(())?;
    let converted: syn::ItemEnum = syn::parse_str(&conversion.text).unwrap();
    let ours: Vec<_> = converted.variants.iter().map(read_rule).collect();

    let dfas = || ours.iter().flatten().map(|rule| &rule.dfa);
    let comparisons = dfas().flat_map(|a| dfas().map(move |b| a.compare(b).unwrap()));
    let witnesses = comparisons.flat_map(|found| [found.only_first, found.both]).flatten();
    let mut words: Vec<String> =
        witnesses.map(|word| word.into_iter().filter_map(char::from_u32).collect()).collect();
    let letters: Vec<_> = text.chars().take(60).collect();
    words.extend((1..4).flat_map(|length| letters.windows(length).map(String::from_iter)));
    for word in words {
        let matching = (0..theirs.len()).filter(|&rule| theirs[rule].whole.is_match(&word));
        let best = matching.clone().map(|rule| theirs[rule].priority).max();
        let expected: Vec<_> =
            matching.filter(|&rule| Some(theirs[rule].priority) == best).collect();
        let found = winners(&ours, &word);
        // The converter settles some ties that logos refuses.
        let is_right =
            found.len() == expected.len().min(1) && found.iter().all(|it| expected.contains(it));
        assert!(is_right, "{word:?}: {found:?} for {expected:?} in\n{}", conversion.text);
    }
    Some(())
}

/// `None` if the rule was removed.
fn read_rule(variant: &syn::Variant) -> Option<Ours> {
    let attribute = variant.attrs.iter().find(|attribute| !attribute.path().is_ident("allow"))?;
    let arguments =
        attribute.parse_args_with(Punctuated::<Expr, syn::Token![,]>::parse_terminated).unwrap();
    let Expr::Lit(syn::ExprLit { lit: Lit::Str(literal), .. }) = &arguments[0] else { panic!() };
    let is_token = attribute.path().is_ident("token");
    let pattern = if is_token { regex_syntax::escape(&literal.value()) } else { literal.value() };
    let priority = arguments.get(1).map_or(0, |option| {
        let written = syn::spanned::Spanned::span(option).source_text().unwrap();
        written.strip_prefix("priority = ").unwrap().parse().unwrap()
    });
    Some(Ours {
        dfa: Pattern::text(&pattern).unwrap().to_dfa().unwrap(),
        rank: (priority, is_token),
    })
}

/// "Which rule wins", from the manual.
fn winners(rules: &[Option<Ours>], word: &str) -> Vec<usize> {
    let present =
        rules.iter().enumerate().filter_map(|(number, rule)| Some((number, rule.as_ref()?)));
    let matching: Vec<_> = present.filter(|rule| rule.1.dfa.matches(word)).collect();
    let beats = |a: &Ours, b: &Ours| {
        a.rank > b.rank
            || a.rank == b.rank && a.dfa.compare(&b.dfa).unwrap().relation() == Relation::Subset
    };
    let unbeaten =
        matching.iter().filter(|rule| !matching.iter().any(|other| beats(other.1, rule.1)));
    unbeaten.map(|rule| rule.0).collect()
}
