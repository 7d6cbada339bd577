//! `#[derive(Lexer)]`: reads the enum, and reports every fault that it can find at once.

mod display;
mod end;
mod groups;
mod logos;
mod rule;
mod settings;

use crate::declaration::{Declaration, Variant};
use crate::report::Report;
use crate::rust::{self, Attribute};
use display::Label;
use groups::Fields;
use proc_macro2::TokenStream;
use quote::quote;
use regex_automata_core::Alphabet;
use regex_automata_core::codegen::Options;
use regex_automata_core::codegen::internal::{self, Extensions, Lexer};
use rule::WrittenRule;

/// What has been read of a lexer so far.
struct Draft {
    lexer: Lexer,
    extensions: Extensions,
    written: Vec<WrittenRule>,
    labels: Vec<Label>,
    report: Report,
}

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let mut report = Report::default();
    let mut input = match syn::parse2(rust::hide_lengths(input)) {
        Ok(input) => Declaration::new(input),
        Err(error) => return error.into_compile_error(),
    };
    if !input.is_enum {
        let message =
            "`Lexer` can be derived only for an enum\nhelp: make each kind of token a variant";
        report.errors.push(syn::Error::new(input.name.span(), message));
        input.variants.clear();
    }
    let lexer = Lexer {
        visibility: input.visibility.clone(),
        name: input.name.clone(),
        lifetime: input.lifetime.clone(),
        alphabet: Alphabet::Text,
        error: None,
        state: None,
        modes: Vec::new(),
        rules: Vec::new(),
        options: Options::default(),
    };
    let extensions = Extensions {
        generics: input.generics.clone(),
        lints: input.lints(),
        ..Extensions::default()
    };
    let mut draft = Draft { lexer, extensions, written: Vec::new(), labels: Vec::new(), report };
    let has_logos_attributes = logos::check_attributes(&input, &mut draft.report.errors);
    draft.read_settings(&input);
    for variant in &input.variants {
        draft.read_variant(variant, &input);
        draft.read_end_of_input(variant);
    }
    let expansion = draft.finish(&input, has_logos_attributes);
    let diagnostics = draft.report.flush(&TokenStream::new(), &input.attributes);
    quote!(#diagnostics #expansion)
}

fn is_ours(attribute: &Attribute) -> bool {
    ["lexer", "token", "regex_dfa", "end_of_input", "dfa"].iter().any(|name| attribute.is(name))
}

impl Draft {
    fn read_variant(&mut self, variant: &Variant, input: &Declaration) {
        let errors = &mut self.report.errors;
        for attribute in variant.field_attributes().filter(|one| is_ours(one) && !one.is("dfa")) {
            errors.push(
                attribute.error("this attribute is on a field\nhelp: move it to the variant"),
            );
        }
        let earlier_errors = errors.len();
        let fields = Fields::of(variant, input, errors);
        let has_sound_fields = errors.len() == earlier_errors;
        for attribute in variant.attributes.iter().filter(|attribute| is_ours(attribute)) {
            if attribute.is("lexer") {
                errors
                    .push(attribute.error("`#[lexer]` is on a variant\nhelp: move it to the enum"));
                continue;
            } else if attribute.is("dfa") {
                errors.push(attribute.error("`#[dfa]` is on a variant\nhelp: move it to a field"));
                continue;
            } else if attribute.is("end_of_input") || !has_sound_fields {
                continue;
            }
            match attribute.arguments() {
                Ok(arguments) => self.written.push(WrittenRule {
                    arguments,
                    span: attribute.name_span(),
                    is_token: attribute.is("token"),
                    variant: Some(internal::Variant {
                        name: variant.name.clone(),
                        field: variant.lone_field().map(|field| input.resolve(field)),
                    }),
                    fields: fields.clone(),
                }),
                Err(error) => errors.push(error),
            }
        }
    }

    /// The lexer, or after any error a stub with the same types and methods.
    fn finish(&mut self, input: &Declaration, has_logos_attributes: bool) -> TokenStream {
        // A rule with a fault is kept from the automaton, where it could cause false ties.
        let (mut literals, mut faulty) = (Vec::new(), Vec::new());
        for written in std::mem::take(&mut self.written) {
            match self.read_rule(written, input) {
                (rule, Some(literal)) => {
                    self.lexer.rules.push(rule);
                    literals.push(literal);
                }
                (rule, None) => faulty.push(rule),
            }
        }
        self.name_variants(input);
        let Self { lexer, extensions, report, .. } = self;
        if !lexer.rules.is_empty() {
            match lexer.expand_with(extensions) {
                Ok(expansion) if report.errors.is_empty() => return expansion,
                Ok(_) => {}
                Err(errors) => {
                    for (rule, error) in errors {
                        report.errors.push(report.locate(&error, &literals[rule]));
                    }
                }
            }
        } else if report.errors.is_empty() {
            let message = "this lexer has no rules\n\
                help: put `#[token(\"…\")]` or `#[regex_dfa(\"…\")]` on a variant";
            report.errors.push(syn::Error::new(input.name.span(), message));
        }
        lexer.rules.append(&mut faulty);
        if has_logos_attributes {
            // Its callbacks take logos's lexer, and each would draw a type error.
            lexer.rules.clear();
        }
        lexer.stub(extensions)
    }
}
