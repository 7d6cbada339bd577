//! The items of one call of `regex_dfa!`: plan each, then render it into the scope that it shares.

use super::Options;
use crate::diagnostic::{Error, Fault, Warning};
use crate::driver::matcher::Needs;
use crate::driver::set::Indexed;
use crate::plan::Target;
use crate::plan::explain::Explanation;
use crate::plan::nfa::Placement;
use crate::plan::search::Query;
use crate::plan::watcher::Watcher;
use crate::render::Scope;
use crate::render::api::item::{Form, Item};
use crate::render::api::names;
use crate::render::api::set::Member;
use crate::render::api::template::template;
use crate::render::constness::without_const;
use crate::support::{CollectVec, PushAll};
use crate::{Pattern, driver};
use proc_macro2::TokenStream;

/// What has been expanded so far.
pub struct Invocation {
    /// Whether the call may declare a module beside its items. One with only functions may be
    /// inside an `impl`, where it cannot.
    has_room: bool,
    scopes: Vec<Scope>,
    /// If present, it gets the description of each plan.
    pub explanation: Option<Explanation>,
}

/// More stack than this is a surprise on a small thread or in firmware.
const STACK_BYTES: usize = 64 << 10;

impl Form {
    pub(super) fn needs(self) -> Needs {
        match self {
            Self::Function => Needs { whole: true, ..Needs::default() },
            Self::Occurrence => Needs { search: Some(Query::IsMatch), ..Needs::default() },
            Self::Struct { find, captures } | Self::Enum { find, captures } => Needs {
                whole: matches!(self, Self::Struct { .. }),
                search: find.then_some(Query::Find),
                captures,
            },
        }
    }
}

fn stack_warning(bytes: usize, pattern: &Pattern) -> Option<Warning> {
    let kilobytes = bytes >> 10;
    (bytes > STACK_BYTES).then(|| Warning::new(Fault::LargeStack { kilobytes }, &pattern.span))
}

impl Invocation {
    /// `has_types` says whether some item is a `struct` or an `enum`.
    pub fn new(has_types: bool) -> Self {
        Self { has_room: has_types, scopes: Vec::new(), explanation: None }
    }

    /// The code of a `fn` or a `struct`.
    pub fn item(
        &mut self,
        item: &Item,
        pattern: &Pattern,
        options: &Options,
    ) -> Result<(TokenStream, Option<Warning>), Error> {
        let plan = driver::matcher::plan(pattern, item.form.needs(), options)?;
        self.explain(options, |text| text.matcher(&plan));
        let watcher = self.watcher(item, &[], &[pattern], &plan.target, options);
        let watcher = watcher.map_err(|mut errors| errors.remove(0).1)?;
        let (module, code) = self.in_scope(item, &plan.target, |scope| {
            let mut code = item.render(scope, pattern, &plan)?;
            code.extend(watcher.map(|plan| item.watcher(scope, None, &plan)));
            Ok::<_, Error>(code)
        });
        let code = match item.form {
            Form::Struct { .. } => template!([module, code = code?] #module #code),
            _ => item.function(
                &item.input(&pattern.alphabet),
                &item.pattern_doc(pattern),
                &template!([module, code = code?] #module #code),
            ),
        };
        Ok((without_const(code, options.simd), stack_warning(plan.stack_bytes(), pattern)))
    }

    /// The code of an `enum`, which has a pattern for each member, and at least one.
    pub fn set(
        &mut self,
        item: &Item,
        members: &[Member],
        patterns: &[&Pattern],
        options: &Options,
    ) -> Result<(TokenStream, Indexed<Warning>), Indexed<Error>> {
        let (needs, mut warnings) = (item.form.needs(), Vec::new());
        let with_watcher = |mut code: TokenStream, scope: &Scope, watcher: Option<Watcher>| {
            code.extend(watcher.map(|plan| item.watcher(scope, Some(members), &plan)));
            code
        };
        let (module, code) = if needs.captures {
            let plans = driver::set::plan_each(patterns, needs, options)?;
            for (index, plan) in plans.iter().enumerate() {
                self.explain(options, |text| text.matcher(plan));
                warnings.push_all(
                    stack_warning(plan.stack_bytes(), patterns[index]).map(|it| (index, it)),
                );
            }
            let watcher = self.watcher(item, members, patterns, &plans[0].target, options)?;
            self.in_scope(item, &plans[0].target, |scope| {
                with_watcher(item.pattern_values(scope, members, patterns, &plans), scope, watcher)
            })
        } else {
            let placement =
                if needs.search.is_some() { Placement::Anywhere } else { Placement::Whole };
            let names = members.iter().map(|member| member.name.to_string()).collect_vec();
            let (plan, hidden) = driver::set::plan(patterns, &names, placement, options)?;
            self.explain(options, |text| text.set(&plan));
            // A variant that only some builds have may not be there to hide another.
            let is_sure =
                |index: usize| members[..index].iter().all(|member| member.conditions.is_empty());
            warnings.push_all(hidden.into_iter().filter(|warning| is_sure(warning.0)));
            warnings.push_all(
                plan.largest_stack().and_then(|(index, bytes)| {
                    Some((index, stack_warning(bytes, patterns[index])?))
                }),
            );
            let watcher = self.watcher(item, members, patterns, &plan.target, options)?;
            self.in_scope(item, &plan.target, |scope| {
                with_watcher(item.set(scope, members, patterns, &plan), scope, watcher)
            })
        };
        Ok((without_const(template!([module, code] #module #code), options.simd), warnings))
    }

    /// The plan of the item's watcher, if it has one.
    pub(super) fn watcher(
        &mut self,
        item: &Item,
        members: &[Member],
        patterns: &[&Pattern],
        target: &Target,
        options: &Options,
    ) -> Result<Option<Watcher>, Indexed<Error>> {
        if !item.stream {
            return Ok(None);
        }
        let optional = (0..members.len()).filter(|&index| !members[index].conditions.is_empty());
        let plan =
            driver::watcher::plan(patterns, &Vec::from_iter(optional), &target.units, options)?;
        self.explain(options, |text| text.watcher(&plan));
        Ok(Some(plan))
    }

    fn explain(&mut self, options: &Options, describe: impl FnOnce(&mut Explanation)) {
        if let Some(explanation) = &mut self.explanation {
            explanation.nfa_is_pinned = options.engine == super::Engine::Nfa;
            describe(explanation);
        }
    }

    /// Calls `render` with the scope that the item belongs in. If the item gets a scope of its own,
    /// that module is returned too. An item under `cfg` always does: a shared module is named after
    /// its first item, which two calls might then have in common.
    pub(super) fn in_scope<T>(
        &mut self,
        item: &Item,
        target: &Target,
        render: impl FnOnce(&Scope) -> T,
    ) -> (TokenStream, T) {
        let is_type = matches!(item.form, Form::Struct { .. } | Form::Enum { .. });
        let new = || {
            Scope::new(
                &format!(
                    "dfa_{}",
                    names::suffixed(&item.name, if is_type { "_matcher" } else { "_function" })
                ),
                target.clone(),
            )
        };
        if !self.has_room || !item.conditions.is_empty() {
            let scope = new();
            let (code, conditions) = (render(&scope), Some(&item.conditions).filter(|_| is_type));
            return (template!([conditions, module = scope.module()] #conditions #module), code);
        }
        let index =
            self.scopes.iter().position(|scope| scope.target == *target).unwrap_or_else(|| {
                self.scopes.push(new());
                self.scopes.len() - 1
            });
        (TokenStream::new(), render(&self.scopes[index]))
    }

    /// The modules that the items share.
    pub fn finish(&mut self) -> TokenStream {
        self.scopes
            .drain(..)
            .map(|scope| without_const(scope.module(), scope.target.simd))
            .collect()
    }
}

impl Item {
    /// The code of a `fn` or a `struct` that shares nothing.
    pub fn expand(&self, pattern: &Pattern, options: &Options) -> Result<TokenStream, Error> {
        Ok(Invocation::new(false).item(self, pattern, options)?.0)
    }
}

/// The plan of a `struct` for the pattern, in words.
pub fn explain(
    pattern: &Pattern,
    find: bool,
    captures: bool,
    options: &Options,
) -> Result<String, Error> {
    let plan = driver::matcher::plan(pattern, Form::Struct { find, captures }.needs(), options)?;
    let mut explanation =
        Explanation { text: String::new(), nfa_is_pinned: options.engine == super::Engine::Nfa };
    explanation.matcher(&plan);
    Ok(explanation.text)
}
