//! The declarations of all files, scope by scope.

use super::super::syntax::sources::Sources;
use super::super::syntax::tokens::Place;
use std::collections::{BTreeMap, BTreeSet, HashMap};

pub struct Survey<'a> {
    pub sources: &'a Sources<'a>,
    /// The first scopes are the files, in their order.
    pub scopes: Vec<Scope>,
    /// Each scope by the offset at which it starts.
    pub starts: BTreeMap<usize, usize>,
    pub imports: Vec<Import>,
    pub statements: Vec<syn::ItemUse>,
    pub enums: Vec<syn::ItemEnum>,
    pub structs: Vec<syn::Fields>,
    pub aliases: Vec<Alias>,
    pub functions: Vec<Function>,
    /// For each name of a function in an `impl`: the alias that is its `Self`, and the function.
    pub methods: HashMap<String, Vec<(usize, usize)>>,
    /// For each name of a field, the types that it is declared with.
    pub fields: HashMap<String, Vec<syn::Type>>,
    /// Files that derive `Logos` without importing it, so other unknown names may be logos's too.
    pub files_with_hidden_import: BTreeSet<usize>,
    pub module_files: BTreeSet<usize>,
    /// Files that more than one `mod` declares.
    pub shared_files: BTreeSet<usize>,
    pub included_files: BTreeSet<usize>,
    /// The offset of each `mod name;` whose file is not given.
    pub unread_modules: Vec<usize>,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Target {
    /// The path inside the logos crate.
    Logos(Vec<String>),
    Module(usize),
    Enum(usize),
    /// An enum, and the index of one of its variants.
    Variant(usize, usize),
    Struct(usize),
    Alias(usize),
    Function(usize),
    /// Something else that the files declare.
    Other,
    /// The path starts with a name that no scope has, such as another crate's.
    External,
    /// Something in this crate that was not read: in another file, or made by a macro.
    Unread,
}

#[derive(Default)]
pub struct Scope {
    pub place: Place,
    /// For a file, the scope that has its `mod`.
    pub parent: Option<usize>,
    /// Names from the scopes around a module are not visible in it.
    pub is_module: bool,
    pub bindings: BTreeMap<String, Vec<(Binding, Visibility)>>,
    pub globs: Vec<Glob>,
}

pub enum Binding {
    Import(usize),
    Item(Target),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Visibility {
    Private,
    Super,
    Crate,
    Public,
}

pub struct Glob {
    /// `None` for an `include!`, which shares names as a glob does.
    pub import: Option<usize>,
    pub from: Target,
    pub visibility: Visibility,
}

/// One leaf of a `use`.
pub struct Import {
    /// `*` for a glob.
    pub name: String,
    pub path: Vec<String>,
    pub place: Place,
    pub is_in_group: bool,
    pub scope: usize,
    pub statement: usize,
}

pub struct Alias {
    pub ty: syn::Type,
    /// `None` for the `Self` of an `impl`.
    pub item: Option<syn::ItemType>,
}

pub struct Function {
    pub signature: syn::Signature,
    /// With its attributes.
    pub start: usize,
    pub attributes: Vec<syn::Attribute>,
}

impl Target {
    /// The path inside logos, as in `Filter::Emit`.
    pub fn in_logos(&self) -> Option<String> {
        if let Self::Logos(path) = self { Some(path.join("::")) } else { None }
    }

    pub fn is_unknown(&self) -> bool {
        matches!(self, Self::External | Self::Unread)
    }
}

impl Survey<'_> {
    pub fn bind(&mut self, scope: usize, name: String, binding: Binding, visibility: Visibility) {
        self.scopes[scope].bindings.entry(name).or_default().push((binding, visibility));
    }

    pub fn scope_at(&self, at: usize) -> usize {
        let latest = self.starts.range(..=at).next_back().map_or(0, |entry| *entry.1);
        let holds = |&scope: &usize| self.scopes[scope].place.contains(&at);
        self.outwards(latest).find(holds).unwrap_or(latest)
    }

    /// `scope`, and each scope around it, up to the crate's root.
    pub fn outwards(&self, scope: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(scope), |&scope| self.scopes[scope].parent)
    }

    pub fn modules_around(&self, scope: usize) -> impl Iterator<Item = usize> {
        self.outwards(scope).filter(|&scope| self.scopes[scope].is_module)
    }

    /// Whether the code at `at` may get an import's name from elsewhere: under another `cfg`, or when
    /// its file is compiled as a module of another crate.
    pub fn has_alternative(&self, import: usize, at: usize) -> bool {
        let (Import { name, scope, .. }, user) = (&self.imports[import], self.scope_at(at));
        let bindings = self.scopes[*scope].bindings.get(name).into_iter().flatten();
        let is_shared = |scope| self.outwards(scope).any(|it| self.shared_files.contains(&it));
        let is_same_crate = self.outwards(user).last() == self.outwards(*scope).last();
        bindings.filter(|it| matches!(it.0, Binding::Import(_))).count() > 1
            || is_same_crate && is_shared(user) && !is_shared(*scope)
    }

    /// Whether code in `viewer` may name something that `owner` declares.
    pub fn is_visible(&self, owner: usize, visibility: Visibility, viewer: usize) -> bool {
        let mut modules = self.modules_around(owner);
        let limit = match visibility {
            Visibility::Private => modules.next(),
            Visibility::Super => modules.nth(1),
            Visibility::Crate => modules.last(),
            Visibility::Public => None,
        };
        limit.is_none_or(|limit| self.outwards(viewer).any(|scope| scope == limit))
    }
}
