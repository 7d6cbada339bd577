//! `regex_dfa!`: each statement is read and expanded on its own, so one bad item hides no other.

mod attributes;
mod statement;

use crate::literal::PatternLiteral;
use crate::report::Report;
use crate::rust::{Input, is_sign};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use regex_automata_core::codegen::internal::{Events, Item};
use statement::{Declaration, Statement};

pub(crate) fn expand(input: TokenStream) -> TokenStream {
    let statements = split_statements(input);
    let mut report = Report::default();
    let mut output = TokenStream::new();
    let mut is_expression = false;
    if statements.is_empty() {
        return syn::Error::new(Span::call_site(), statement::EXPECTED).into_compile_error();
    }
    let count = statements.len();
    for (place, tokens) in statements.into_iter().enumerate() {
        match syn::parse2(tokens) {
            Ok(Statement::Let(name, literal)) => report.define(&name, &literal),
            Ok(Statement::Declaration(declaration))
                if declaration.is_expression && place + 1 < count =>
            {
                let span =
                    declaration.literal.map_or_else(|error| error.span(), |literal| literal.span);
                report.errors.push(syn::Error::new(
                    span,
                    "a bare pattern is the macro's value, so it must come last",
                ));
            }
            Ok(Statement::Declaration(declaration)) => {
                is_expression = declaration.is_expression;
                output.extend(declare(*declaration, &mut report));
            }
            // Alone, an invocation of `compile_error!` can stand for an expression as well as an item.
            Err(error) => report.errors.push(error),
        }
        output.extend(report.flush());
    }
    let name = Item::anonymous().name;
    if is_expression { quote!({ #output #name }) } else { output }
}

fn split_statements(input: TokenStream) -> Vec<TokenStream> {
    let tokens: Vec<_> = input.into_iter().collect();
    let statements = tokens.split(|token| is_sign(token, ';'));
    statements
        .filter(|statement| !statement.is_empty())
        .map(|statement| statement.iter().cloned().collect())
        .collect()
}

fn declare(declaration: Declaration, report: &mut Report) -> TokenStream {
    let Declaration { mut item, attributes, input, literal, .. } = declaration;
    let is_events = input.as_ref().is_ok_and(|input| input.event.is_some());
    let earlier_errors = report.errors.len();
    let options = attributes::read(attributes, &mut item, is_events, &mut report.errors);
    let has_bad_options = report.errors.len() > earlier_errors;
    let written = input.as_ref().ok().map(|input| input.written.clone());
    let mut build = |input: Input, literal: PatternLiteral| {
        let span = Span::call_site().located_at(literal.span);
        item.events = input.event.map(|(element, path)| Events { element, path, span });
        let pattern = report.parse(&literal, &input.alphabet)?;
        // A misspelt `engine` or `allow_empty` would otherwise cause a second, misleading error.
        if has_bad_options {
            return Err(report.errors[earlier_errors].clone());
        }
        item.expand(&pattern, &options).map_err(|error| report.locate(&error, &literal))
    };
    input.and_then(|input| build(input, literal?)).unwrap_or_else(|error| {
        let error = error.into_compile_error();
        item.stub(written.as_ref().unwrap_or(&error), &error)
    })
}
