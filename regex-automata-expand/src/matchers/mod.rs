//! `regex_dfa!`: each statement is read and expanded on its own, so one bad item hides no other.

mod attributes;
mod configurations;
mod set;
mod statement;

use crate::report::Report;
use crate::rust::is_sign;
use configurations::Configuration;
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use regex_automata_core::codegen::internal::{
    CollectVec, Events, Explanation, Form, Invocation, Item,
};
use statement::{Body, Declaration, Statement};

/// `explanation` gets the plans, if it is present.
pub(crate) fn expand(input: TokenStream, explanation: &mut Option<Explanation>) -> TokenStream {
    let statements: Vec<syn::Result<Statement>> =
        split_statements(input).into_iter().map(syn::parse2).collect_vec();
    let is_type = |statement: &syn::Result<Statement>| matches!(statement, Ok(Statement::Declaration(it)) if matches!(it.item.form, Form::Struct { .. } | Form::Enum { .. }));
    let mut invocation = Invocation::new(statements.iter().any(is_type));
    invocation.explanation = explanation.take();
    let mut report = Report::default();
    let mut output = TokenStream::new();
    let mut is_expression = false;
    if statements.is_empty() {
        return syn::Error::new(Span::call_site(), statement::EXPECTED).into_compile_error();
    }
    let count = statements.len();
    for (index, statement) in statements.into_iter().enumerate() {
        match statement {
            Ok(Statement::Let(name, literal)) => report.define(&name, literal),
            Ok(Statement::Declaration(declaration))
                if declaration.is_expression && index + 1 < count =>
            {
                let span = declaration.body.span();
                report.errors.push(syn::Error::new(
                    span,
                    "a bare pattern is the macro's value, so it must come last",
                ));
            }
            Ok(Statement::Declaration(declaration)) => {
                is_expression = declaration.is_expression;
                output.extend(declare_all(*declaration, &mut invocation, &mut report));
            }
            // Alone, a `compile_error!` can stand for an expression as well as an item.
            Err(error) => report.errors.push(error),
        }
        output.extend(report.flush(&TokenStream::new(), &[]));
    }
    output.extend(invocation.finish());
    *explanation = invocation.explanation;
    let name = Item::anonymous().name;
    if is_expression { quote!({ #output #name }) } else { output }
}

/// A statement ends at a `;`, or with the braces of an `enum`.
fn split_statements(input: TokenStream) -> Vec<TokenStream> {
    let (mut statements, mut is_enum) = (vec![TokenStream::new()], false);
    for token in input {
        let is_end = is_sign(&token, ';');
        let is_body = is_enum
            && matches!(&token, TokenTree::Group(body) if body.delimiter() == Delimiter::Brace);
        is_enum |= matches!(&token, TokenTree::Ident(word) if word == "enum");
        if let Some(statement) = statements.last_mut().filter(|_| !is_end) {
            statement.extend([token]);
        }
        if is_end || is_body {
            statements.push(TokenStream::new());
            is_enum = false;
        }
    }
    statements.retain(|statement| !statement.is_empty());
    statements
}

/// A macro cannot evaluate a `cfg_attr`, so the item is declared for each way that they can go.
fn declare_all(
    mut declaration: Declaration,
    invocation: &mut Invocation,
    report: &mut Report,
) -> TokenStream {
    let conditionals = attributes::read(&declaration.attributes, &mut declaration.item, report);
    let mut output = TokenStream::new();
    let errors = std::mem::take(&mut report.errors);
    for configuration in configurations::all(&conditionals) {
        report.errors.clone_from(&errors);
        let item = declare(&declaration, &configuration, invocation, report);
        output.extend([report.flush(&configuration.condition, &declaration.attributes), item]);
    }
    output
}

fn declare(
    declaration: &Declaration,
    chosen: &Configuration,
    invocation: &mut Invocation,
    report: &mut Report,
) -> TokenStream {
    let Declaration { input, body, .. } = declaration;
    let mut item = declaration.item.clone();
    for attributes in [&mut item.attributes, &mut item.conditions] {
        attributes.extend(chosen.condition.clone());
    }

    let event = input.as_ref().ok().and_then(|input| input.event.clone());
    item.events = event.map(|(element, path)| Events {
        element,
        path,
        span: Span::call_site().located_at(body.span()),
    });
    let options = attributes::options(&chosen.settings, &mut item, &mut report.errors);
    let literal = match body {
        Body::Pattern(literal) => literal,
        Body::Variants(variants) => {
            return set::declare(&item, input, variants, &options, invocation, report);
        }
    };
    let built = input.clone().and_then(|input| {
        let literal = literal.clone()?;
        let pattern = report.parse(&literal, &input.alphabet)?;
        // A bad `engine` or `state_limit` would otherwise cause a second, misleading error.
        if let Some(error) = report.errors.first() {
            return Err(error.clone());
        }
        let (code, warning) = invocation
            .item(&item, &pattern, &options)
            .map_err(|error| report.locate(&error, &literal))?;
        report.warn(warning.as_slice(), &literal);
        Ok(code)
    });
    built.unwrap_or_else(|error| {
        let texts = literal.as_ref().map(|literal| report.texts(literal)).unwrap_or_default();
        let guess = matches!(item.form, Form::Struct { .. }).then_some(&declaration.guessed_input);
        let alphabet = input.as_ref().ok().or(guess).map(|input| &input.alphabet);
        item.stub(alphabet, &texts, &error.into_compile_error())
    })
}
