//! How a callback can fail, judged by its signature or its last expression. Only lexers with an
//! error callback or an `#[error]` variant need to know.

use super::super::rust::Rewriter;
use super::super::rust::names::{self, Target};
use super::rule::{Home, Rule};
use syn::{BinOp, Expr, Stmt, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Returns {
    Option,
    Bool,
    Result,
    /// It does not fail, or only with logos's own types.
    Value,
}

const OPTIONS: &str = "ok next next_back last nth find rfind position get first pop strip_prefix \
    strip_suffix split_once then then_some to_digit from_u32 from_digit checked_add checked_sub \
    checked_mul checked_neg Some None";
const RESULTS: &str =
    "parse map_err ok_or ok_or_else try_into try_from from_str from_str_radix from_utf8 Ok Err";
const BOOLS: &str = "starts_with ends_with contains is_empty is_some is_none is_ok is_err all any \
    eq_ignore_ascii_case";
const VALUES: &str = "slice span remainder len count to_string to_owned to_vec into_owned unwrap \
    expect unwrap_or unwrap_or_else unwrap_or_default trim trim_start trim_end trim_matches \
    trim_start_matches trim_end_matches replace to_lowercase to_uppercase to_ascii_lowercase \
    to_ascii_uppercase as_bytes from from_utf8_lossy bump push push_str skip format vec";
/// Methods that give the kind of their receiver.
const ADAPTERS: &str = "map and_then filter copied cloned or or_else";

/// `None` if it cannot be told.
pub fn of_rule(code: &Rewriter<'_, '_>, rule: &Rule) -> Option<Returns> {
    let Some(callback) = &rule.callback else { return Some(Returns::Value) };
    let returned = match &callback.function {
        Expr::Closure(closure) => of_expression(code, &closure.body),
        function => of_call(code, function),
    };
    match (returned, rule.field().and_then(|field| of_type(code, field))) {
        // Whether it is the field or wraps one is a matter of depth.
        (Some(Returns::Option), Some(Returns::Option))
        | (Some(Returns::Result), Some(Returns::Result)) => None,
        (Some(Returns::Bool), _) if rule.field().is_some() => Some(Returns::Value),
        (None, _) if matches!(rule.home, Home::Skip { .. }) => Some(Returns::Value),
        _ => returned,
    }
}

/// That of a function in this file.
pub fn signature<'a>(code: &Rewriter<'a, '_>, function: &Expr) -> Option<&'a syn::Signature> {
    let Expr::Path(syn::ExprPath { path, .. }) = function else { return None };
    match code.survey.resolve(path).target {
        Target::Function(number) => Some(&code.survey.functions[number].sig),
        Target::Other => {
            let name = &path.segments.last()?.ident;
            let mut methods = code.survey.methods.iter().filter(|method| method.ident == *name);
            methods.next().filter(|_| methods.next().is_none())
        }
        _ => None,
    }
}

fn of_name(name: &str) -> Option<Returns> {
    let kinds = [
        (OPTIONS, Returns::Option),
        (RESULTS, Returns::Result),
        (BOOLS, Returns::Bool),
        (VALUES, Returns::Value),
    ];
    let listed = kinds.into_iter().find(|kind| kind.0.split(' ').any(|known| known == name));
    // A variant, a tuple struct or a constant.
    listed.map(|kind| kind.1).or(name.starts_with(char::is_uppercase).then_some(Returns::Value))
}

fn of_call(code: &Rewriter<'_, '_>, function: &Expr) -> Option<Returns> {
    match (signature(code, function).map(|signature| &signature.output), function) {
        (Some(syn::ReturnType::Type(_, ty)), _) => of_type(code, ty),
        (Some(syn::ReturnType::Default), _) => Some(Returns::Value),
        (None, Expr::Path(path)) => of_name(&names::segments(&path.path).pop()?),
        (None, _) => None,
    }
}

fn of_type(code: &Rewriter<'_, '_>, ty: &Type) -> Option<Returns> {
    let Type::Path(syn::TypePath { path, .. }) = ty else { return Some(Returns::Value) };
    match (code.survey.resolve(path).target, names::segments(path).pop()?.as_str()) {
        (Target::Logos(_), _) => Some(Returns::Value),
        (_, "Option") => Some(Returns::Option),
        (_, "bool") => Some(Returns::Bool),
        (Target::Alias(_) | Target::Foreign, name) if name.ends_with("Result") => {
            Some(Returns::Result)
        }
        (Target::Alias(_), _) => None,
        _ => Some(Returns::Value),
    }
}

fn of_block(code: &Rewriter<'_, '_>, block: &syn::Block) -> Option<Returns> {
    match block.stmts.last() {
        Some(Stmt::Expr(last, None)) => of_expression(code, last),
        Some(Stmt::Macro(last)) if last.semi_token.is_none() => None,
        _ => Some(Returns::Value),
    }
}

fn of_expression(code: &Rewriter<'_, '_>, expression: &Expr) -> Option<Returns> {
    match expression {
        Expr::Paren(inner) => of_expression(code, &inner.expr),
        Expr::Block(inner) => of_block(code, &inner.block),
        Expr::If(choice) => of_block(code, &choice.then_branch)
            .or_else(|| of_expression(code, &choice.else_branch.as_ref()?.1)),
        Expr::Match(choice) => choice.arms.iter().find_map(|arm| of_expression(code, &arm.body)),
        Expr::MethodCall(call) if ADAPTERS.split(' ').any(|name| call.method == name) => {
            of_expression(code, &call.receiver).filter(|&kind| kind != Returns::Value)
        }
        Expr::MethodCall(call) => of_name(&call.method.to_string()),
        Expr::Call(call) => of_call(code, &call.func),
        Expr::Macro(call) => of_name(&names::segments(&call.mac.path).pop()?),
        Expr::Path(path) => {
            let name = names::segments(&path.path).pop()?;
            of_name(&name).filter(|_| name.starts_with(char::is_uppercase))
        }
        Expr::Lit(syn::ExprLit { lit: syn::Lit::Bool(_), .. }) => Some(Returns::Bool),
        Expr::Unary(syn::ExprUnary { op: syn::UnOp::Not(_), expr, .. }) => {
            of_expression(code, expr)
        }
        Expr::Binary(binary) => Some(match binary.op {
            BinOp::Eq(_)
            | BinOp::Ne(_)
            | BinOp::Lt(_)
            | BinOp::Le(_)
            | BinOp::Gt(_)
            | BinOp::Ge(_) => Returns::Bool,
            BinOp::And(_) | BinOp::Or(_) => Returns::Bool,
            _ => Returns::Value,
        }),
        Expr::Lit(_) | Expr::Reference(_) | Expr::Tuple(_) | Expr::Struct(_) => {
            Some(Returns::Value)
        }
        Expr::Cast(_) | Expr::Assign(_) | Expr::Array(_) | Expr::Index(_) => Some(Returns::Value),
        _ => None,
    }
}
