//! Imports and exports.

use deno_ast::swc::ast::{
    Decl, ExportDecl, ExportNamedSpecifier, ExportSpecifier, Ident, ImportDecl,
    ImportNamedSpecifier, ImportSpecifier, ImportStarAsSpecifier, Module, ModuleDecl,
    ModuleExportName, ModuleItem, NamedExport, ObjectPatProp, Pat, Stmt,
};
use deno_ast::swc::common::DUMMY_SP;
use deno_ast::swc::ecma_visit::{Visit, VisitWith};
use rustc_hash::FxHashSet;

use super::{ident, string_literal};

pub(crate) fn module(body: Vec<ModuleItem>) -> Module {
    Module { span: DUMMY_SP, body, shebang: None }
}

pub(crate) struct Import {
    pub(crate) exported: String,
    pub(crate) local: String,
    pub(crate) is_type: bool,
}

pub(crate) fn import(names: &[Import], from: &str) -> ModuleItem {
    // `import { type A }` would still load the module.
    let type_only = names.iter().all(|name| name.is_type);
    let specifier = |name: &Import| {
        ImportSpecifier::Named(ImportNamedSpecifier {
            span: DUMMY_SP,
            local: ident(&name.local),
            imported: (name.local != name.exported)
                .then(|| ModuleExportName::Ident(ident(&name.exported))),
            is_type_only: name.is_type && !type_only,
        })
    };
    let mut names = Vec::from_iter(names);
    // In the formatter's order.
    names.sort_by_cached_key(|name| (name.exported.to_lowercase(), name.exported.clone()));
    import_declaration(names.into_iter().map(specifier).collect(), type_only, from)
}

/// `import * as name`
pub(crate) fn import_all(name: &str, type_only: bool, from: &str) -> ModuleItem {
    let all =
        ImportSpecifier::Namespace(ImportStarAsSpecifier { span: DUMMY_SP, local: ident(name) });
    import_declaration(vec![all], type_only, from)
}

fn import_declaration(specifiers: Vec<ImportSpecifier>, type_only: bool, from: &str) -> ModuleItem {
    let src = Box::new(string_literal(from));
    let phase = Default::default();
    ModuleItem::ModuleDecl(ModuleDecl::Import(ImportDecl {
        span: DUMMY_SP,
        specifiers,
        src,
        type_only,
        with: None,
        phase,
    }))
}

/// `export { name } from`
pub(crate) fn re_export(name: &str, type_only: bool, from: &str) -> ModuleItem {
    let orig = ModuleExportName::Ident(ident(name));
    let only = ExportNamedSpecifier { span: DUMMY_SP, orig, exported: None, is_type_only: false };
    ModuleItem::ModuleDecl(ModuleDecl::ExportNamed(NamedExport {
        span: DUMMY_SP,
        specifiers: vec![ExportSpecifier::Named(only)],
        src: Some(Box::new(string_literal(from))),
        type_only,
        with: None,
    }))
}

/// With `export` before it, if it declares a name for which `is_exported` holds.
pub(crate) fn item_of(stmt: Stmt, is_exported: impl Fn(&str) -> bool) -> ModuleItem {
    match stmt {
        Stmt::Decl(decl) if declared_names(&decl).into_iter().any(is_exported) => {
            ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(ExportDecl { span: DUMMY_SP, decl }))
        }
        other => ModuleItem::Stmt(other),
    }
}

fn declared_names(decl: &Decl) -> Vec<&str> {
    match decl {
        Decl::Fn(function) => vec![&function.ident.sym],
        Decl::Class(class) => vec![&class.ident.sym],
        Decl::TsInterface(interface) => vec![&interface.id.sym],
        Decl::TsTypeAlias(alias) => vec![&alias.id.sym],
        Decl::Var(variables) => {
            variables.decls.iter().flat_map(|it| bound_names(&it.name)).collect()
        }
        _ => Vec::new(),
    }
}

fn bound_names<'a>(pattern: &'a Pat) -> Vec<&'a str> {
    let of_property = |property: &'a ObjectPatProp| match property {
        ObjectPatProp::KeyValue(renamed) => bound_names(&renamed.value),
        ObjectPatProp::Assign(plain) => vec![&*plain.key.sym],
        ObjectPatProp::Rest(_) => Vec::new(),
    };
    match pattern {
        Pat::Ident(name) => vec![&name.sym],
        Pat::Object(object) => object.props.iter().flat_map(of_property).collect(),
        _ => Vec::new(),
    }
}

/// The variables, functions and types that some statements name.
pub(crate) fn names_in(statements: &[Stmt]) -> FxHashSet<String> {
    struct Finder(FxHashSet<String>);
    impl Visit for Finder {
        fn visit_ident(&mut self, name: &Ident) {
            if !self.0.contains(&*name.sym) {
                self.0.insert(name.sym.to_string());
            }
        }
    }
    let mut finder = Finder(FxHashSet::default());
    statements.iter().for_each(|stmt| stmt.visit_with(&mut finder));
    finder.0
}
