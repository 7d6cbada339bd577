//! What stands in for an item or a lexer that has an error. It is the real expansion of a trivial
//! pattern, so the user's other code still finds every type and method, and so does an editor.

use super::Options;
use super::invocation::Invocation;
use crate::construct::rules::Rule;
use crate::plan::keywords::Case;
use crate::plan::lexer::Requirements;
use crate::plan::set::Set;
use crate::support::PushAll;

use crate::render::api::item::{Form, Item};
use crate::render::api::lexer::definition::{Extensions, Lexer};
use crate::render::api::lexer::render;
use crate::render::api::names;
use crate::render::api::set::Member;
use crate::render::api::template::template;
use crate::{Alphabet, Pattern, driver};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

const TRIVIAL: &str = "a stub's pattern is valid and small";

impl Lexer {
    /// For a rule whose own pattern has an error.
    pub fn placeholder_pattern(&self) -> Pattern {
        self.token_pattern(b"x", Case::Exact).expect(TRIVIAL)
    }

    /// It ignores the rules' patterns. The caller reports the errors.
    pub fn stub(&self, extensions: &Extensions) -> TokenStream {
        let (pattern, name) = (self.placeholder_pattern(), String::new());
        let rule = Rule { pattern, name, rank: (0, false), modes: vec![0], twin_group: 0 };
        let wanted = Requirements { lends_itself: self.lends_itself(), ..Requirements::default() };
        let plan = driver::lexer::plan(&[rule], &[0], 1, wanted, &Options::default());
        render(self, extensions, &plan.expect(TRIVIAL), &[])
    }
}

impl Item {
    /// `error` is a `compile_error!`. rustc prints it once however often it occurs, and reports
    /// nothing further about a function that holds it, or about an array type that has it as its
    /// length.
    ///
    /// The alphabet is `None` if it is not known. `texts` are searched for the names of groups.
    pub fn stub(
        &self,
        alphabet: Option<&Alphabet>,
        texts: &[String],
        error: &TokenStream,
    ) -> TokenStream {
        let unknown = template!([error] [(); #error]);
        let Form::Struct { captures, .. } = self.form else {
            let input = match (&self.events, alphabet) {
                (None, None) => unknown,
                _ => self.input(alphabet.unwrap_or(&Alphabet::Text)),
            };
            return self.function(
                &input,
                &TokenStream::new(),
                &template!([error] let _ = dfa_input; #error),
            );
        };
        let pattern = match alphabet {
            Some(Alphabet::Symbols(_)) => Pattern::equations("1"),
            Some(Alphabet::Bytes) => Pattern::bytes(&pattern_with_groups(texts)),
            _ => Pattern::text(&pattern_with_groups(texts)),
        };
        let real = pattern.and_then(|pattern| self.expand(&pattern, &Options::default()));
        let mut stub = with_error(real.expect(TRIVIAL), error, &unknown);
        if captures {
            // The error may have hidden a group's name. To rustc this target has every field.
            let groups = names::suffixed(&self.name, "Captures");
            stub.extend(template! { [conditions = self.conditions, groups, unknown]
                #conditions
                impl ::core::ops::Deref for #groups<'_> {
                    type Target = <#unknown as ::core::iter::IntoIterator>::Item;
                    fn deref(&self) -> &Self::Target { loop {} }
                }
            });
        }
        stub
    }

    /// As `stub`, for an `enum`.
    pub fn set_stub(
        &self,
        alphabet: Option<&Alphabet>,
        members: &[Member],
        error: &TokenStream,
    ) -> TokenStream {
        let pattern = if alphabet == Some(&Alphabet::Bytes) {
            Pattern::bytes("x")
        } else {
            Pattern::text("x")
        };
        let (pattern, needs, options) =
            (pattern.expect(TRIVIAL), self.form.needs(), Options::default());
        let plans = [driver::matcher::plan(&pattern, needs, &options).expect(TRIVIAL)];
        let target = plans[0].target.clone();
        let mut invocation = Invocation::new(false);
        let watcher = invocation.watcher(self, &[], &[&pattern], &target, &options).expect(TRIVIAL);
        let (module, code) = invocation.in_scope(self, &target.clone(), |scope| {
            let mut code = match needs.captures {
                true => self.pattern_values(scope, members, &[], &plans),
                false => self.set(
                    scope,
                    members,
                    &[],
                    &Set { target, len: members.len(), subsets: Vec::new() },
                ),
            };
            code.extend(watcher.map(|plan| self.watcher(scope, Some(members), &plan)));
            code
        });
        let code = with_error(code, error, &template!([error] [(); #error]));
        template!([module, code] #module #code)
    }
}

/// A pattern with a group for each plain name that the texts seem to give one.
fn pattern_with_groups(texts: &[String]) -> String {
    const MAX_LENGTH: usize = 2000;
    let mut pattern = String::from("x");
    for after in texts.iter().flat_map(|text| text.split('<').skip(1)) {
        let name = after.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').next();
        let name = name.filter(|name| name.starts_with(|c: char| !c.is_ascii_digit()));
        let group = name.map(|name| format!("(?<{name}>x)"));
        pattern
            .extend(group.filter(|group| !pattern.contains(group) && pattern.len() < MAX_LENGTH));
    }
    pattern
}

/// Puts the error into each `pub const fn`, so that no constant is evaluated to a wrong answer,
/// and into the type of each `pub` field, since a group may or may not be optional.
fn with_error(code: TokenStream, error: &TokenStream, unknown: &TokenStream) -> TokenStream {
    let is = |token: &TokenTree, text: &str| {
        !matches!(token, TokenTree::Group(_)) && token.to_string() == text
    };
    let (mut done, mut tokens) = (Vec::new(), code.into_iter());
    let mut awaits_body = false;
    while let Some(token) = tokens.next() {
        match token {
            // Of the private modules, the user's code meets only those of the types.
            token if matches!(&done[..], [.., word, name] if is(word, "mod") && !["dfa_", "types"].iter().any(|it| name.to_string().starts_with(it))) =>
            {
                done.push(token);
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                let inside = if std::mem::take(&mut awaits_body) {
                    template!([error, body = group.stream()] let _ = #error; #body)
                } else {
                    with_error(group.stream(), error, unknown)
                };
                done.push(Group::new(Delimiter::Brace, inside).into());
            }
            token => done.push(token),
        }
        match &done[..] {
            [.., first, _, last] if is(first, "pub") && is(last, "fn") => awaits_body = true,
            [.., first, TokenTree::Ident(_), last] if is(first, "pub") && is(last, ":") => {
                done.push_all(unknown.clone());
                done.push_all(tokens.find(|token| is(token, ",")));
            }
            _ => {}
        }
    }
    done.into_iter().collect()
}
