//! Any patterns, one a line, in each form of item and under any options: the expansion is Rust, or
//! else an error with help. A search for what `regex` accepts may be refused only for its size.
//!
//! The first byte picks the form, and the second the options.
#![no_main]

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use regex_automata_core::codegen::internal::{
    Form, Invocation, Item, Lexer, LexerRule, Member, Variant,
};
use regex_automata_core::codegen::{Engine, Optimize, Options, Shape};
use regex_automata_core::{Error, ErrorKind, Pattern};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    proc_macro2::extra::invalidate_current_thread_spans();
    let [form, bits, text @ ..] = data else { return };
    let Ok(text) = std::str::from_utf8(text) else { return };
    let is_text = form & 8 == 0;
    let parse = if is_text { Pattern::text } else { Pattern::bytes };
    let Ok(patterns) = text.split('\n').take(4).map(parse).collect::<Result<Vec<_>, _>>() else {
        return;
    };
    let options = options(*bits);
    let item = |form| Item { form, ..Item::anonymous() };
    let single = |form| item(form).expand(&patterns[0], &options).map_err(|error| vec![error]);
    let expansion = match form % 8 {
        0 => single(Form::Function),
        1 => single(Form::Occurrence),
        2 => single(Form::Struct { find: true, captures: false }),
        3 => single(Form::Struct { find: false, captures: true }),
        4 => single(Form::Struct { find: true, captures: true }),
        5 | 6 => set(
            &item(Form::Enum { find: form % 8 == 6, captures: form & 16 != 0 }),
            &patterns,
            &options,
        ),
        _ => lexer(&patterns, Options::clone(&options)),
    };
    match expansion {
        Ok(tokens) => drop(syn::parse2::<syn::File>(tokens).expect("the expansion is Rust")),
        Err(errors) => {
            assert!(!errors.is_empty());
            let is_search = matches!(form % 8, 1..=4 | 6);
            for error in errors {
                assert!(error.to_string().contains("help: "));
                let is_plain = is_text && regex_syntax::parse(error.pattern()).is_ok();
                assert!(!(is_search && is_plain) || error.kind() == ErrorKind::Limit, "{error}");
            }
        }
    }
});

/// Only combinations that the macro lets through.
fn options(bits: u8) -> Options {
    let mut options = Options::default();
    // A low limit keeps each run short, and sends many patterns to the NFA.
    options.state_limit = if bits & 0x20 == 0 { 200 } else { 12 };
    options.allow_empty = true;
    options.simd = bits & 0x10 != 0;
    options.optimize = if bits & 8 == 0 { Optimize::Speed } else { Optimize::Size };
    match bits % 8 {
        0 | 1 => options.engine = Engine::Nfa,
        2 => options.shape = Some(Shape::Match),
        3 => options.shape = Some(Shape::Table),
        4 => options.pin_engine(Engine::Dfa),
        _ => {}
    }
    options
}

fn set(item: &Item, patterns: &[Pattern], options: &Options) -> Result<TokenStream, Vec<Error>> {
    let member = |place| Member {
        attributes: quote!(),
        conditions: quote!(),
        lints: quote!(),
        name: format_ident!("V{place}"),
    };
    let members: Vec<_> = (0..patterns.len()).map(member).collect();
    let mut invocation = Invocation::new(true);
    let (mut tokens, warnings) =
        invocation.set(item, &members, &Vec::from_iter(patterns), options).map_err(unplaced)?;
    assert!(warnings.iter().all(|warning| warning.1.to_string().contains("help: ")));
    tokens.extend(invocation.finish());
    Ok(tokens)
}

fn lexer(patterns: &[Pattern], mut options: Options) -> Result<TokenStream, Vec<Error>> {
    options.engine = Engine::Dfa;
    let rule = |(place, pattern): (usize, &Pattern)| LexerRule {
        pattern: pattern.clone(),
        description: format!("`V{place}`"),
        is_token: false,
        priority: -(place as i64) / 2,
        modes: vec![0],
        switch: None,
        variant: (place != 1).then(|| Variant { name: format_ident!("V{place}"), field: None }),
        callback: None,
    };
    let lexer = Lexer {
        visibility: quote!(),
        name: format_ident!("Token"),
        lifetime: None,
        alphabet: patterns[0].alphabet().clone(),
        error: None,
        state: None,
        modes: Vec::new(),
        rules: patterns.iter().enumerate().map(rule).collect(),
        options,
    };
    lexer.expand().map_err(unplaced)
}

fn unplaced(errors: Vec<(usize, Error)>) -> Vec<Error> {
    errors.into_iter().map(|error| error.1).collect()
}
