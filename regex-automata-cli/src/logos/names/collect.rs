//! Walks the files and records what they declare.

use super::super::input::Note;
use super::super::syntax::sources::Sources;
use super::super::syntax::tokens::{Place, place};
use super::super::syntax::{attributes, macros};
use super::modules::Declaration;
use super::survey::{Alias, Binding, Function, Glob, Import, Scope, Survey, Target, Visibility};
use syn::visit::{self, Visit};
use syn::{Item, UseTree};

/// One glob may import the module that another imports from. Chains are seldom this long.
const GLOB_ROUNDS: usize = 4;

struct Collector<'a> {
    survey: Survey<'a>,
    scope: usize,
    inline_folders: Vec<String>,
    declarations: Vec<Declaration>,
    /// The offset and the operand of each `include!`.
    includes: Vec<(usize, String)>,
    /// Each crate that an `extern crate` names: the scope, the crate, its new name, its visibility.
    extern_crates: Vec<(usize, syn::Ident, String, Visibility)>,
}

pub fn survey<'a>(sources: &'a Sources<'a>, trees: &[Result<syn::File, Note>]) -> Survey<'a> {
    let file = |place: &Place| Scope {
        place: place.start..place.end + 1,
        is_module: true,
        ..Scope::default()
    };
    let survey = Survey {
        sources,
        scopes: sources.places.iter().map(file).collect(),
        starts: sources.places.iter().map(|place| place.start).zip(0..).collect(),
        imports: Vec::new(),
        statements: Vec::new(),
        enums: Vec::new(),
        structs: Vec::new(),
        aliases: Vec::new(),
        functions: Vec::new(),
        methods: Default::default(),
        fields: Default::default(),
        files_with_hidden_import: Default::default(),
        module_files: Default::default(),
        shared_files: Default::default(),
        included_files: Default::default(),
        unread_modules: Vec::new(),
    };
    let mut collector = Collector {
        survey,
        scope: 0,
        inline_folders: Vec::new(),
        declarations: Vec::new(),
        includes: Vec::new(),
        extern_crates: Vec::new(),
    };
    for (index, tree) in trees.iter().enumerate() {
        collector.scope = index;
        tree.iter().for_each(|tree| collector.visit_file(tree));
    }
    let Collector { mut survey, declarations, includes, extern_crates, .. } = collector;
    survey.link_modules(&declarations);
    includes.iter().for_each(|(at, path)| survey.link_included(*at, path));
    for (scope, name, rename, visibility) in extern_crates {
        let target = survey.crate_named(scope, &name.to_string());
        survey.bind(scope, rename, Binding::Item(target), visibility);
    }
    (0..GLOB_ROUNDS).for_each(|_| resolve_globs(&mut survey));
    survey.files_with_hidden_import = files_with_hidden_import(&survey).collect();
    survey
}

fn resolve_globs(survey: &mut Survey<'_>) {
    for scope in 0..survey.scopes.len() {
        for index in 0..survey.scopes[scope].globs.len() {
            if let Some(import) = survey.scopes[scope].globs[index].import {
                survey.scopes[scope].globs[index].from = survey.imported(import).target;
            }
        }
    }
}

fn files_with_hidden_import(survey: &Survey<'_>) -> impl Iterator<Item = usize> {
    let derives = survey.enums.iter().flat_map(|item| attributes::derives(&item.attrs));
    let is_hidden = |path: &syn::Path| {
        path.is_ident("Logos") && {
            let found = survey.resolve(path);
            found.target.is_unknown() && found.imports.is_empty()
        }
    };
    let hidden = derives.filter(move |derive| is_hidden(&derive.1));
    hidden.map(|derive| survey.sources.file_index(derive.0.place.start))
}

fn visibility(written: &syn::Visibility) -> Visibility {
    match written {
        syn::Visibility::Public(_) => Visibility::Public,
        syn::Visibility::Restricted(to) if to.path.is_ident("self") => Visibility::Private,
        syn::Visibility::Restricted(to) if to.path.is_ident("super") => Visibility::Super,
        syn::Visibility::Restricted(_) => Visibility::Crate,
        syn::Visibility::Inherited => Visibility::Private,
    }
}

impl Collector<'_> {
    fn declare(&mut self, name: &syn::Ident, written: &syn::Visibility, target: Target) {
        self.survey.bind(self.scope, name.to_string(), Binding::Item(target), visibility(written));
    }

    fn within(&mut self, place: Place, is_module: bool, visit: impl FnOnce(&mut Self)) {
        let parent = std::mem::replace(&mut self.scope, self.survey.scopes.len());
        self.survey.starts.insert(place.start, self.scope);
        self.survey.scopes.push(Scope {
            place,
            parent: Some(parent),
            is_module,
            ..Scope::default()
        });
        visit(self);
        self.scope = parent;
    }

    fn import(&mut self, tree: &UseTree, mut path: Vec<String>, in_group: bool, vis: Visibility) {
        let (last, name) = match tree {
            UseTree::Path(tree) => {
                path.push(tree.ident.to_string());
                return self.import(&tree.tree, path, false, vis);
            }
            UseTree::Group(group) => {
                let import = |tree| self.import(tree, path.clone(), true, vis);
                return group.items.iter().for_each(import);
            }
            UseTree::Name(leaf) => (Some(&leaf.ident), None),
            UseTree::Rename(leaf) => (Some(&leaf.ident), Some(leaf.rename.to_string())),
            UseTree::Glob(_) => (None, Some("*".to_owned())),
        };
        path.extend(last.filter(|last| *last != "self").map(ToString::to_string));
        let name = name.or(path.last().cloned()).unwrap_or_default();
        let (scope, index) = (self.scope, self.survey.imports.len());
        if name == "*" {
            let glob = Glob { import: Some(index), from: Target::Unread, visibility: vis };
            self.survey.scopes[scope].globs.push(glob);
        } else {
            self.survey.bind(scope, name.clone(), Binding::Import(index), vis);
        }
        let (place, statement) = (place(tree), self.survey.statements.len());
        let import = Import { name, path, place, is_in_group: in_group, scope, statement };
        self.survey.imports.push(import);
    }

    fn function(&mut self, signature: &syn::Signature, attrs: &[syn::Attribute], start: usize) {
        let function = Function { signature: signature.clone(), start, attributes: attrs.to_vec() };
        self.survey.functions.push(function);
    }
}

impl Visit<'_> for Collector<'_> {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Use(statement) => {
                self.import(&statement.tree, Vec::new(), false, visibility(&statement.vis));
                self.survey.statements.push(statement.clone());
            }
            Item::ExternCrate(item) => {
                let name = item.rename.as_ref().map_or(&item.ident, |rename| &rename.1).to_string();
                self.extern_crates.push((
                    self.scope,
                    item.ident.clone(),
                    name,
                    visibility(&item.vis),
                ));
            }
            Item::Enum(item) => {
                self.declare(&item.ident, &item.vis, Target::Enum(self.survey.enums.len()));
                self.survey.enums.push(item.clone());
            }
            Item::Struct(item) => {
                self.declare(&item.ident, &item.vis, Target::Struct(self.survey.structs.len()));
                self.survey.structs.push(item.fields.clone());
            }
            Item::Type(item) => {
                self.declare(&item.ident, &item.vis, Target::Alias(self.survey.aliases.len()));
                self.survey
                    .aliases
                    .push(Alias { ty: (*item.ty).clone(), item: Some(item.clone()) });
            }
            Item::Fn(item) => {
                let target = Target::Function(self.survey.functions.len());
                self.declare(&item.sig.ident, &item.vis, target);
                self.function(&item.sig, &item.attrs, place(item).start);
            }
            Item::Trait(syn::ItemTrait { ident, vis, .. })
            | Item::Const(syn::ItemConst { ident, vis, .. }) => {
                self.declare(ident, vis, Target::Other);
            }
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        let (name, paths) = (module.ident.to_string(), attributes::module_paths(&module.attrs));
        let Some((braces, _)) = &module.content else {
            return self.declarations.push(Declaration {
                name,
                visibility: visibility(&module.vis),
                scope: self.scope,
                at: place(&module.ident).start,
                inline_folders: self.inline_folders.clone(),
                paths,
            });
        };
        self.declare(&module.ident, &module.vis, Target::Module(self.survey.scopes.len()));
        self.inline_folders.push(paths.into_iter().next().unwrap_or(name.replace("r#", "")));
        self.within(braces.span.join().byte_range(), true, |it| visit::visit_item_mod(it, module));
        self.inline_folders.pop();
    }

    fn visit_item_impl(&mut self, item: &syn::ItemImpl) {
        self.within(item.brace_token.span.join().byte_range(), false, |it| {
            let own = it.survey.aliases.len();
            it.survey.aliases.push(Alias { ty: (*item.self_ty).clone(), item: None });
            let binding = Binding::Item(Target::Alias(own));
            it.survey.bind(it.scope, "Self".to_owned(), binding, Visibility::Private);
            for member in &item.items {
                let syn::ImplItem::Fn(method) = member else { continue };
                let namesakes = it.survey.methods.entry(method.sig.ident.to_string()).or_default();
                namesakes.push((own, it.survey.functions.len()));
                it.function(&method.sig, &method.attrs, place(method).start);
            }
            item.items.iter().for_each(|member| it.visit_impl_item(member));
        });
    }

    fn visit_block(&mut self, block: &syn::Block) {
        let place = block.brace_token.span.join().byte_range();
        self.within(place, false, |it| visit::visit_block(it, block));
    }

    fn visit_field(&mut self, field: &syn::Field) {
        if let Some(name) = &field.ident {
            self.survey.fields.entry(name.to_string()).or_default().push(field.ty.clone());
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        if let (true, Ok(path)) = (call.path.is_ident("include"), call.parse_body::<syn::LitStr>())
        {
            self.includes.push((place(&call.path).start, path.value()));
        }
        macros::contents(call).0.iter().for_each(|statement| self.visit_stmt(statement));
    }
}
