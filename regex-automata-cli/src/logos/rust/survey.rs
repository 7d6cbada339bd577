//! What a file declares, scope by scope.

use super::super::editor::{Place, place};
use super::macros;
use super::names::Target;
use syn::visit::{self, Visit};
use syn::{Item, UseTree};

#[derive(Default)]
pub struct Survey {
    /// The first is the file. A scope comes after those around it.
    pub scopes: Vec<Scope>,
    pub imports: Vec<Import>,
    pub statements: Vec<syn::ItemUse>,
    pub enums: Vec<syn::ItemEnum>,
    pub aliases: Vec<syn::Type>,
    pub functions: Vec<syn::ItemFn>,
    /// The functions in `impl` blocks.
    pub methods: Vec<syn::Signature>,
    pub fields: Vec<(String, syn::Type)>,
    /// The file derives `Logos` without importing it, so other unknown names may be logos's too.
    pub has_hidden_import: bool,
    current: usize,
}

#[derive(Default)]
pub struct Scope {
    pub place: Place,
    pub parent: Option<usize>,
    /// Names from the scopes around a module are not visible in it.
    pub is_module: bool,
    pub bindings: Vec<(String, Binding)>,
    /// Each glob import, and what it imports from.
    pub globs: Vec<(usize, Target)>,
}

pub enum Binding {
    Import(usize),
    Item(Target),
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

impl Survey {
    pub fn of(file: &syn::File) -> Self {
        let root = Scope { place: 0..usize::MAX, is_module: true, ..Scope::default() };
        let mut survey = Self { scopes: vec![root], ..Self::default() };
        survey.visit_file(file);
        for index in 0..survey.imports.len() {
            let import = &survey.imports[index];
            if import.name == "*" {
                let (scope, target) = (import.scope, survey.imported(index).target);
                survey.scopes[scope].globs.push((index, target));
            }
        }
        survey
    }

    fn bind(&mut self, name: &syn::Ident, target: Target) {
        self.scopes[self.current].bindings.push((name.to_string(), Binding::Item(target)));
    }

    fn within(&mut self, place: Place, is_module: bool, visit: impl FnOnce(&mut Self)) {
        let parent = std::mem::replace(&mut self.current, self.scopes.len());
        self.scopes.push(Scope { place, parent: Some(parent), is_module, ..Scope::default() });
        visit(self);
        self.current = parent;
    }

    fn import(&mut self, tree: &UseTree, mut path: Vec<String>, is_in_group: bool) {
        let (last, name) = match tree {
            UseTree::Path(tree) => {
                path.push(tree.ident.to_string());
                return self.import(&tree.tree, path, false);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.import(tree, path.clone(), true));
            }
            UseTree::Name(leaf) => (Some(&leaf.ident), None),
            UseTree::Rename(leaf) => (Some(&leaf.ident), Some(leaf.rename.to_string())),
            UseTree::Glob(_) => (None, Some("*".to_owned())),
        };
        path.extend(last.filter(|last| *last != "self").map(ToString::to_string));
        let name = name.or(path.last().cloned()).unwrap_or_default();
        let (scope, statement) = (self.current, self.statements.len());
        self.scopes[scope].bindings.push((name.clone(), Binding::Import(self.imports.len())));
        self.imports.push(Import { name, path, place: place(tree), is_in_group, scope, statement });
    }
}

impl Visit<'_> for Survey {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Use(statement) => {
                self.import(&statement.tree, Vec::new(), false);
                self.statements.push(statement.clone());
            }
            Item::ExternCrate(item) if item.ident == "logos" => {
                let name = item.rename.as_ref().map_or(&item.ident, |rename| &rename.1);
                self.bind(name, Target::Logos(Vec::new()));
            }
            Item::Mod(module) if module.content.is_some() => {
                self.bind(&module.ident, Target::Module(self.scopes.len()));
                return self.within(place(item), true, |survey| visit::visit_item(survey, item));
            }
            Item::Enum(item) => {
                self.bind(&item.ident, Target::Enum(self.enums.len()));
                self.enums.push(item.clone());
            }
            Item::Type(alias) => {
                self.bind(&alias.ident, Target::Alias(self.aliases.len()));
                self.aliases.push((*alias.ty).clone());
            }
            Item::Fn(function) => {
                self.bind(&function.sig.ident, Target::Function(self.functions.len()));
                self.functions.push(function.clone());
            }
            Item::Mod(syn::ItemMod { ident, .. }) => self.bind(ident, Target::Foreign),
            Item::Struct(syn::ItemStruct { ident, .. })
            | Item::Trait(syn::ItemTrait { ident, .. })
            | Item::Const(syn::ItemConst { ident, .. }) => self.bind(ident, Target::Other),
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_block(&mut self, block: &syn::Block) {
        let place = block.brace_token.span.join().byte_range();
        self.within(place, false, |survey| visit::visit_block(survey, block));
    }

    fn visit_impl_item_fn(&mut self, method: &syn::ImplItemFn) {
        self.methods.push(method.sig.clone());
        visit::visit_impl_item_fn(self, method);
    }

    fn visit_field(&mut self, field: &syn::Field) {
        self.fields.extend(field.ident.as_ref().map(|name| (name.to_string(), field.ty.clone())));
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        macros::contents(call).0.iter().for_each(|statement| self.visit_stmt(statement));
    }
}
