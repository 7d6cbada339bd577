//! An enum that derives `Logos`, as the code around it needs to know it.

use super::names::Survey;
use super::syntax::attributes::{self, Argument, Attribute};
use super::syntax::sources::Sources;

pub struct Lexer {
    pub name: String,
    /// The start of the generated types' names.
    pub prefix: String,
    pub lifetimes: Vec<String>,
    /// What `type T = …` makes of each type parameter.
    pub concrete_types: Vec<String>,
    /// The `#[error]` variant of logos before 0.13, whose lexers yield bare tokens.
    pub error_variant: Option<String>,
    pub derive: Attribute,
    pub derive_path: syn::Path,
}

impl Lexer {
    pub fn of(item: &syn::ItemEnum, survey: &Survey<'_>) -> Option<Self> {
        let is_logos = |path: &syn::Path| match survey.resolve(path).target.is_unknown() {
            true => path.segments.last().is_some_and(|last| last.ident == "Logos"),
            false => survey.is_logos(path, "Logos"),
        };
        let (derive, derive_path) =
            attributes::derives(&item.attrs).into_iter().find(|derive| is_logos(&derive.1))?;
        let attributes = attributes::flattened(&item.attrs);
        let settings: Vec<_> =
            attributes.iter().filter(|it| it.is("logos")).flat_map(Attribute::arguments).collect();
        let concrete = |parameter: &syn::TypeParam| {
            let is_for = |setting: &&Argument| {
                setting.name() == "type"
                    && setting.assigns_at(2)
                    && parameter.ident == setting.tokens[1].to_string()
            };
            let ty = settings.iter().find(is_for)?.place_from(3);
            Some(without_source_lifetime(&survey.sources.text[ty]))
        };
        let is_error = |variant: &&syn::Variant| {
            attributes::flattened(&variant.attrs).iter().any(Attribute::marks_error_variant)
        };
        let name = syn::ext::IdentExt::unraw(&item.ident).to_string();
        Some(Self {
            prefix: free_prefix(survey.sources, &name),
            name,
            lifetimes: item.generics.lifetimes().map(|it| it.lifetime.to_string()).collect(),
            concrete_types: item.generics.type_params().filter_map(concrete).collect(),
            error_variant: item.variants.iter().find(is_error).map(|it| it.ident.to_string()),
            derive,
            derive_path,
        })
    }

    pub fn source_lifetime(&self) -> &str {
        self.lifetimes.first().map_or("'input", String::as_str)
    }
}

/// `name`, made longer until no file uses the names of the types that are generated from it.
pub fn free_prefix(sources: &Sources<'_>, name: &str) -> String {
    let mut prefix = name.trim_start_matches("r#").to_owned();
    while ["Lexer", "Spanned"].iter().any(|suffix| sources.mentions(&format!("{prefix}{suffix}"))) {
        prefix += "Dfa";
    }
    prefix
}

/// `text` with `'_` for `'s`, which is what logos calls the source's lifetime.
fn without_source_lifetime(text: &str) -> String {
    let mut pieces = text.split("'s");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        let goes_on = piece.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '\'');
        text + if goes_on { "'s" } else { "'_" } + piece
    })
}
