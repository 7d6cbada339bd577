//! `Skip` and the variants of `Filter` and `FilterResult`, as values and as patterns.

use super::super::names::Target;
use super::super::syntax::tokens::{Place, place, split_last};
use super::rewriter::Rewriter;
use syn::Path;

impl Rewriter<'_> {
    /// `brackets` are those of the variant's field. Returns whether the path is dealt with.
    pub(super) fn rewrite_filter(&mut self, path: &Path, brackets: Option<Place>) -> bool {
        let name = self.survey.resolve(path).target.in_logos().unwrap_or_default();
        let is_variant = ["Filter::", "FilterResult::"].iter().any(|start| name.starts_with(start));
        if !is_variant && name != "Skip" {
            return false;
        }
        let whole = place(path);
        let version = self.sources.package(whole.start).and_then(|package| package.logos_version);
        // Before logos 0.13, `FilterResult` had no type for its error, and `Error` no field.
        let is_old = version.map_or(self.has_old_code, |version| version < 13);

        // An alias is converted where it is declared, and goes on stating the types here.
        let is_alias = |owner: &Path| matches!(self.survey.resolve(owner).target, Target::Alias(_));
        let alias = split_last(path).filter(|split| is_alias(&split.0));
        let arguments = path.segments.iter().find_map(|segment| match &segment.arguments {
            syn::PathArguments::AngleBracketed(list) if alias.is_none() => Some(&list.args),
            _ => None,
        });
        let text = |index: usize| Some(&self.sources.text[place(arguments?.get(index)?)]);
        // Nothing but its body says what a callback's closure returns.
        let value = text(0).or((name == "Skip" && self.is_in_callback).then_some("()"));
        let error =
            text(1).or((is_old && (self.is_in_callback || value.is_some())).then_some("()"));
        let alias = alias.map(|split| {
            self.used_imports.extend(self.survey.resolve(&split.0).dependencies);
            format!("{}::", &self.sources.text[whole.start..place(&split.0).end])
        });
        let ok = match (&alias, error) {
            (Some(alias), _) => format!("{alias}Ok"),
            (None, Some(error)) => format!("Ok::<_, {error}>"),
            (None, None) => "Ok".to_owned(),
        };
        let mut flow = || match (&alias, value) {
            (Some(alias), _) if name.starts_with("Filter::") => alias.clone(),
            (_, Some(value)) => format!("{}::<{value}>::", self.control_flow(path)),
            (_, None) => format!("{}::", self.control_flow(path)),
        };
        let field = if is_old && brackets.is_none() { "(())" } else { "" };
        let text = match (name.as_str(), &brackets) {
            ("Skip" | "Filter::Skip", None) => format!("{}Continue(())", flow()),
            ("Filter::Emit", _) => format!("{}Break", flow()),
            ("FilterResult::Skip", None) => format!("{ok}({}Continue(()))", flow()),
            ("FilterResult::Emit", Some(_)) => format!("{ok}({}Break", flow()),
            ("FilterResult::Emit", None) => format!("|value| {ok}({}Break(value))", flow()),
            ("FilterResult::Error", _) if value.is_some() => {
                format!("Err::<{}, _>{field}", flow().trim_end_matches(':'))
            }
            ("FilterResult::Error", _) => format!("{}Err{field}", alias.unwrap_or_default()),
            _ => return false,
        };
        self.editor.replace(whole, text);
        if let Some(brackets) = brackets.filter(|_| name == "FilterResult::Emit") {
            self.editor.replace(brackets.end - 1..brackets.end, "))");
        }
        true
    }
}
