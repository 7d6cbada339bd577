//! `#[derive(FromPattern)]`: reads the type, and reports every fault that it can find at once.

use crate::declaration::{Declaration, Variant};
use crate::fields::{self, Binder, Unbound};
use crate::literal::PatternLiteral;
use crate::options::{SHARED, Setting};
use crate::report::Report;
use crate::rust::{self, Attribute};
use proc_macro2::TokenStream;
use quote::quote;
use regex_automata_core::codegen::internal::{
    Alternative, CollectVec, Conversion, Parser, PushAll, Refusal, Wrapper,
};
use regex_automata_core::codegen::{Engine, Options};
use regex_automata_core::{Alphabet, Pattern};

const SETTINGS: [&str; 4] = ["input", "define", "engine", "newtype"];

/// What has been read of a parser so far.
struct Draft<'a> {
    input: &'a Declaration,
    parser: Parser,
    newtype: Option<Setting>,
    /// The literal of each alternative.
    literals: Vec<PatternLiteral>,
    /// The alternatives that have a fault. They are fit only for the stub.
    faulty: Vec<Alternative>,
    report: Report,
}

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let input = match syn::parse2(rust::hide_lengths(input)) {
        Ok(input) => Declaration::new(input),
        Err(error) => return error.into_compile_error(),
    };
    let parser = Parser {
        visibility: input.visibility.clone(),
        name: input.name.clone(),
        lifetime: input.lifetime.clone(),
        generics: input.generics.clone(),
        lints: input.lints(),
        alphabet: Alphabet::Text,
        options: Options::default(),

        newtype: None,
        alternatives: Vec::new(),
    };
    let (literals, faulty, report) = Default::default();
    let mut draft = Draft { input: &input, parser, newtype: None, literals, faulty, report };
    draft.read_settings();
    for variant in &input.variants {
        draft.read_variant(variant);
    }
    let expansion = draft.finish();
    let diagnostics = draft.report.flush(&TokenStream::new(), &input.attributes);
    quote!(#diagnostics #expansion)
}

impl Draft<'_> {
    fn read_settings(&mut self) {
        let settings = self.settings(&self.input.attributes);
        for (index, setting) in settings.iter().enumerate() {
            let is_repeat = settings[..index].iter().any(|earlier| earlier.name == setting.name);
            let outcome = if is_repeat && setting.name != "define" {
                Err(setting.given_twice())
            } else if setting.name == "shape" && settings.iter().any(is_nfa) {
                Err(setting
                    .error("`shape` needs a DFA\nhelp: remove it, or remove `engine = \"nfa\"`"))
            } else {
                setting
                    .dispatch(&[SETTINGS, SHARED].concat(), &mut |name| self.apply(name, setting))
            };
            self.report.errors.push_all(outcome.err());
        }
    }

    /// The contents of each `#[dfa(…)]`.
    fn settings(&mut self, attributes: &[Attribute]) -> Vec<Setting> {
        let (mut settings, errors) = (Vec::new(), &mut self.report.errors);
        for attribute in attributes.iter().filter(|attribute| attribute.is("dfa")) {
            let arguments = attribute.arguments().map_err(|error| errors.push(error));
            for entry in rust::entries(arguments.unwrap_or_default()) {
                settings.push_all(Setting::required(&entry).map_err(|error| errors.push(error)));
            }
        }
        settings
    }

    fn apply(&mut self, name: &str, setting: &Setting) -> syn::Result<()> {
        match name {
            "input" => setting.read_input("a parser", &mut self.parser.alphabet)?,
            "define" => setting.read_definitions(&mut self.report)?,
            "engine" => self.parser.options.pin_engine(setting.choice(&ENGINES)?),
            "newtype" => {
                self.newtype = Some(setting.clone());
                setting.flag()?;
            }
            _ => setting.apply_shared(name, &mut self.parser.options)?,
        }
        Ok(())
    }

    fn read_variant(&mut self, variant: &Variant) {
        let (input, earlier_errors) = (self.input, self.report.errors.len());
        let mut is_skipped = false;
        for setting in self.settings(&variant.attributes) {
            let outcome = setting.dispatch(&["skip"], &mut |_| {
                is_skipped = true;
                setting.flag().map(drop)
            });
            self.report.errors.push_all(outcome.err());
        }
        for attribute in variant.field_attributes().filter(|one| one.is("regex_dfa")) {
            let message =
                "a field has no pattern of its own\nhelp: make it a group of the whole pattern";
            self.report.errors.push(attribute.error(message));
        }
        let attributes = if input.is_enum { &variant.attributes } else { &input.attributes };
        let patterns = attributes.iter().filter(|one| one.is("regex_dfa")).collect_vec();
        if is_skipped {
            let message =
                "this variant is skipped, so it has no pattern\nhelp: remove one of the two";
            return self.report.errors.push_all(patterns.first().map(|first| first.error(message)));
        }
        let fields = fields::read(&variant.fields, input, &mut self.report.errors);
        let newtype = self.newtype_field(&fields);
        let is_misplaced = input.is_enum && input.attributes.iter().any(|one| one.is("regex_dfa"));
        if patterns.is_empty() && !is_misplaced && self.report.errors.len() == earlier_errors {
            let or_skip = input.is_enum.then_some(", or `#[dfa(skip)]` if no text stands for it");
            let (name, or_skip) = (&variant.name, or_skip.unwrap_or_default());
            let message =
                format!("`{name}` has no pattern\nhelp: give it `#[regex_dfa(\"…\")]`{or_skip}");
            self.report.errors.push(syn::Error::new(name.span(), message));
        }
        let variant = input.is_enum.then(|| variant.name.clone());
        let is_sound = self.report.errors.len() == earlier_errors;
        for attribute in &patterns {
            let earlier_errors = self.report.errors.len();
            let read = self.pattern(attribute).map_err(|error| self.report.errors.push(error));
            let (Ok((pattern, literal)), true) = (read, is_sound) else { continue };
            let Some(mut binder) = Binder::new(&pattern, &literal, &mut self.report) else {
                continue;
            };
            let fields = match newtype {
                Some(field) => vec![binder.whole(field)],
                None => binder.all(&fields),
            };
            if self.report.errors.len() == earlier_errors {
                self.parser.alternatives.push(Alternative {
                    pattern,
                    variant: variant.clone(),
                    fields,
                });
                self.literals.push(literal);
            }
        }
        if self.report.errors.len() > earlier_errors {
            let fields = fields.into_iter().map(|unbound| unbound.field).collect_vec();
            self.faulty.push_all(Pattern::text("").map(|pattern| Alternative {
                pattern,
                variant,
                fields,
            }));
        }
    }

    fn pattern(&mut self, attribute: &Attribute) -> syn::Result<(Pattern, PatternLiteral)> {
        let literal: PatternLiteral = match &rust::entries(attribute.arguments()?)[..] {
            [entry] => syn::parse2(rust::stream(entry))?,
            [] => {
                return Err(attribute.error("this has no pattern\nhelp: give it a string literal"));
            }
            [_, more, ..] => {
                let message = "only the pattern stands here\n\
                    help: options go in `#[dfa(…)]`, on the type or on a field";
                return Err(syn::Error::new_spanned(rust::stream(more), message));
            }
        };
        Ok((self.report.parse(&literal, &self.parser.alphabet)?, literal))
    }

    fn newtype_field<'f>(&mut self, fields: &'f [Unbound]) -> Option<&'f Unbound> {
        let setting = self.newtype.take()?;
        let is_text = |Unbound { field, .. }: &&Unbound| {
            let is_plain =
                !matches!(field.conversion, Conversion::Bytes | Conversion::Integer { .. });
            is_plain && field.wrapper == Wrapper::None
        };
        let only =
            fields.first().filter(|_| !self.input.is_enum && fields.len() == 1).filter(is_text);
        if only.is_none() {
            self.report.errors.push(setting.error(
                "`newtype` is for a struct whose one field is the text, such as a `String` or a \
                 `&str`\n\
                 help: remove it; `parse` needs no option",
            ));
        }
        self.parser.newtype = only.map(|only| only.field.clone());
        only
    }

    /// The parser, or after any error a stub with the same types and methods.
    fn finish(&mut self) -> TokenStream {
        let Self { input, parser, literals, report, .. } = self;
        for attribute in input.attributes.iter().filter(|one| input.is_enum && one.is("regex_dfa"))
        {
            report
                .errors
                .push(attribute.error("this pattern is on the enum\nhelp: move it to a variant"));
        }
        let expanded =
            if parser.alternatives.is_empty() { Err(Vec::new()) } else { parser.expand() };
        match expanded {
            Ok(expansion) if report.errors.is_empty() => return expansion,
            Ok(_) => {}
            Err(refusals) => {
                for (index, refusal) in refusals {
                    report.errors.push(match refusal {
                        Refusal::Pattern(error) => report.locate(&error, &literals[index]),
                        Refusal::Hidden { example } => syn::Error::new(
                            literals[index].span,
                            never_wins(parser, index, example),
                        ),
                    });
                }
            }
        }
        if report.errors.is_empty() {
            let message = "`FromPattern` needs a struct, or an enum with a variant\n\
                help: give each a `#[regex_dfa(\"…\")]`";
            report.errors.push(syn::Error::new(input.name.span(), message));
        }
        parser.alternatives.append(&mut self.faulty);
        parser.stub(&report.errors[0].to_compile_error())
    }
}

const ENGINES: [(&str, Engine); 2] = [("dfa", Engine::Dfa), ("nfa", Engine::Nfa)];

fn is_nfa(setting: &Setting) -> bool {
    setting.name == "engine" && setting.choice(&ENGINES).is_ok_and(|engine| engine == Engine::Nfa)
}

fn never_wins(parser: &Parser, index: usize, example: Option<(String, usize)>) -> String {
    let name = |index: usize| parser.alternatives[index].variant.as_ref().unwrap_or(&parser.name);
    let example =
        example.map(|(text, rival)| format!(": {text}, for one, goes to `{}`", name(rival)));
    format!(
        "this pattern of `{}` can never win, since earlier ones match all that it does{}\n\
         help: list it earlier, or remove it",
        name(index),
        example.unwrap_or_default()
    )
}
