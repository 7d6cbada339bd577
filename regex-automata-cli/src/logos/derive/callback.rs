//! A callback as logos reads it.

use super::super::rust::{Rewriter, Value};
use super::super::syntax::attributes::Argument;
use super::super::syntax::tokens::{Place, place};
use proc_macro2::TokenTree;
use syn::Expr;
use syn::visit::Visit;

pub struct Callback {
    pub function: Expr,
    /// With any `callback =`.
    pub place: Place,
    /// Its index among the rule's arguments.
    pub index: usize,
}

impl Callback {
    pub fn read(code: &mut Rewriter<'_>, argument: &Argument, index: usize) -> Option<Self> {
        let start = if argument.assigns_at(1) { 2 } else { 0 };
        let function: Expr = argument.parse(start)?;
        if let Expr::Closure(closure) = &function {
            closure.inputs.first().filter(|_| closure.inputs.len() == 1)?;
            if let [_, _, _, TokenTree::Group(group), _, ..] = &argument.tokens[start..] {
                let message = "logos 0.16 drops all that follows these brackets, and here it runs";
                code.editor.note(place(group).start, message);
            }
        }
        Some(Self { function, place: argument.place.clone(), index })
    }

    /// Converts the code inside it.
    pub fn visit(&self, code: &mut Rewriter<'_>) {
        let Expr::Closure(closure) = &self.function else { return code.visit_expr(&self.function) };
        let outer = code.variables.len();
        closure.inputs.iter().for_each(|input| code.visit_pat(input));
        code.variables[outer..].iter_mut().for_each(|variable| variable.1 = Value::Lexer(None));
        code.is_in_callback = true;
        code.visit_return_type(&closure.output);
        code.visit_expr(&closure.body);
        code.is_in_callback = false;
        code.variables.truncate(outer);
    }

    pub fn only_skips(&self, code: &Rewriter<'_>) -> bool {
        let is = |expression: &Expr, name: &str| matches!(expression, Expr::Path(path) if code.survey.is_logos(&path.path, name));
        match &self.function {
            Expr::Closure(closure) => match &*closure.body {
                Expr::Call(call) => is(&call.func, "skip"),
                body => is(body, "Skip"),
            },
            function => is(function, "skip"),
        }
    }
}
