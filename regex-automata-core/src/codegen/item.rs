//! One item of `regex_dfa!`: plan it, then render it.

use super::Options;
use crate::diagnostic::{Error, Warning};
use crate::driver::set::Placed;
use crate::plan::Methods;
use crate::plan::nfa::Placement;
use crate::render::api::item::{Form, Item};
use crate::render::api::set::Member;
use crate::render::constness::as_const_as_allowed;
use crate::{Pattern, driver};
use proc_macro2::TokenStream;

impl Item {
    /// The code of a `fn` or a `struct`.
    pub fn expand(&self, pattern: &Pattern, options: &Options) -> Result<TokenStream, Error> {
        let (find, captures) = match self.form {
            Form::Function | Form::Enum { .. } => (false, false),
            Form::Struct { find, captures } => (find, captures),
            Form::Occurrence => {
                let plan = driver::matcher::plan_occurrence(pattern, self.fallback, options)?;
                return Ok(as_const_as_allowed(self.occurrence(&pattern.alphabet, &plan), options));
            }
        };
        let wanted = Methods { find, captures, fallback: self.fallback };
        let plan = driver::matcher::plan(pattern, wanted, options)?;
        Ok(as_const_as_allowed(self.render(pattern, &plan)?, options))
    }

    /// The code of an `enum`, which has a pattern for each member, and at least one.
    pub fn expand_set(
        &self,
        members: &[Member],
        patterns: &[&Pattern],
        options: &Options,
    ) -> Result<(TokenStream, Placed<Warning>), Placed<Error>> {
        let placement = if matches!(self.form, Form::Enum { find: true }) {
            Placement::Anywhere
        } else {
            Placement::Whole
        };
        let names: Vec<_> = members.iter().map(|member| member.name.to_string()).collect();
        let (plan, mut warnings) =
            driver::set::plan(patterns, &names, placement, self.fallback, options)?;
        // A variant that only some builds have may not be there to hide another.
        warnings.retain(|(place, _)| {
            members[..*place].iter().all(|member| member.conditions.is_empty())
        });
        Ok((as_const_as_allowed(self.set(members, &plan), options), warnings))
    }
}
