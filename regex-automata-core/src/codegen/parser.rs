//! `#[derive(FromPattern)]`: plan it, then render it.

use super::Options;
use crate::driver::parser::Refusal;
use crate::support::CollectVec;

use crate::render::api::parser::definition::{Field, Parser};
use crate::render::api::parser::render;
use crate::render::constness::without_const;
use crate::{Pattern, driver};
use proc_macro2::TokenStream;

impl Parser {
    /// There must be an alternative. Each refusal comes with the index of its alternative.
    pub fn expand(&self) -> Result<TokenStream, Vec<(usize, Refusal)>> {
        let alternatives = self.alternatives.iter();
        let variants = alternatives
            .map(|alternative| {
                (&alternative.pattern, alternative.fields.iter().map(Field::wanted).collect_vec())
            })
            .collect_vec();
        let plan = driver::parser::plan(&variants, &self.options)?;
        Ok(without_const(render(self, &plan, None), self.options.simd))
    }

    /// The same types and methods, for a type that has an error. `error` is a `compile_error!`.
    pub fn stub(&self, error: &TokenStream) -> TokenStream {
        let pattern = Pattern::text("x").expect("it is valid");
        let plan = driver::parser::plan(&[(&pattern, Vec::new())], &Options::default());
        render(self, &plan.ok().expect("it is small"), Some(error))
    }
}

/// A text that `group` matches and that is no number in the radix, as a Rust literal.
pub fn non_number(group: &Pattern, radix: u32) -> Option<String> {
    driver::parser::non_number(group, radix)
}
