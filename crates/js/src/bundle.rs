//! Joins modules into one scope, and leaves out what nothing uses. Identifiers keep the marks of
//! their modules, so none collide. A namespace import may only be used as in `namespace.name`.

use std::collections::{BTreeMap, HashMap, HashSet};

use deno_ast::swc::ast::{
    Decl, ExportNamedSpecifier, ExportSpecifier, Expr, Id, Ident, ImportDecl, ImportSpecifier,
    KeyValueProp, Module, ModuleDecl, ModuleExportName, ModuleItem, NamedExport, Prop, Stmt,
};
use deno_ast::swc::common::DUMMY_SP;
use deno_ast::swc::common::util::take::Take;
use deno_ast::swc::ecma_visit::{VisitMut, VisitMutWith, noop_visit_mut_type};
use deno_ast::swc::utils::find_pat_ids;

use crate::paths;
use crate::session::{Session, declaration};

/// What an imported or exported name stands for.
#[derive(Clone)]
enum Binding {
    Declared(Id),
    /// The path of a module, and a name that it exports.
    Exported(String, String),
    Namespace(String),
}

#[derive(Default)]
struct Linker {
    /// By path.
    exports: HashMap<String, BTreeMap<String, Binding>>,
    imports: HashMap<Id, Binding>,
    /// The imports from packages, which stay as they are.
    packages: Vec<ModuleItem>,
    /// In the order in which they run, each with whether it must.
    statements: Vec<(Stmt, bool)>,
}

pub(crate) fn link(session: &mut Session, entries: &[&str]) -> Result<Module, String> {
    let mut linker = Linker::default();
    let mut exported = BTreeMap::new();
    for entry in entries {
        linker.load(session, entry)?;
        for (name, binding) in &linker.exports[*entry] {
            let id = linker.declared(binding).ok_or(format!("{entry} has no {name}"))?;
            exported.entry(name.clone()).or_insert(id);
        }
    }
    let mut body = std::mem::take(&mut linker.packages);
    body.extend(linker.needed(exported.values().cloned().collect()).map(ModuleItem::Stmt));
    let specifier = |(name, id): (String, Id)| {
        let exported = Some(ModuleExportName::Ident(name.into()));
        let orig = ModuleExportName::Ident(id.into());
        ExportSpecifier::Named(ExportNamedSpecifier {
            span: DUMMY_SP,
            orig,
            exported,
            is_type_only: false,
        })
    };
    // Even an empty one tells Node that this is a module.
    let export = NamedExport {
        specifiers: exported.into_iter().map(specifier).collect(),
        ..NamedExport::dummy()
    };
    body.push(export.into());
    Ok(Module { span: DUMMY_SP, body, shebang: None })
}

impl Linker {
    /// After the modules that it imports, as a host would.
    fn load(&mut self, session: &mut Session, path: &str) -> Result<(), String> {
        if self.exports.contains_key(path) {
            return Ok(());
        }
        let mut module = session.script(path)?;
        self.exports.insert(path.to_owned(), exports_of(&module, path));
        for specifier in paths::specifiers(&mut module) {
            self.load(session, &paths::resolved(path, specifier))?;
        }
        let is_pure = session.project.modules[path].is_pure;
        for item in module.body {
            let stmt = match item {
                ModuleItem::Stmt(stmt) => stmt,
                ModuleItem::ModuleDecl(ModuleDecl::ExportDecl(export)) => Stmt::Decl(export.decl),
                ModuleItem::ModuleDecl(ModuleDecl::Import(import))
                    if !paths::is_relative(&import.src) =>
                {
                    self.packages.push(import.into());
                    continue;
                }
                ModuleItem::ModuleDecl(
                    ModuleDecl::ExportDefaultDecl(_)
                    | ModuleDecl::ExportDefaultExpr(_)
                    | ModuleDecl::ExportAll(_),
                ) => {
                    return Err(format!(
                        "{path} can only be bundled if it exports everything by name"
                    ));
                }
                ModuleItem::ModuleDecl(other) => {
                    other.as_import().into_iter().for_each(|import| self.note_import(import, path));
                    continue;
                }
            };
            let must_run = stmt.as_decl().is_none_or(|declared| declared.is_var() && !is_pure);
            self.statements.push((stmt, must_run));
        }
        Ok(())
    }

    fn note_import(&mut self, import: &ImportDecl, importer: &str) {
        for specifier in &import.specifiers {
            let from = paths::resolved(importer, &import.src);
            let binding = match specifier {
                ImportSpecifier::Named(named) => {
                    let name = named.imported.as_ref().map_or(named.local.sym.to_string(), text_of);
                    Binding::Exported(from, name)
                }
                _ => Binding::Namespace(from),
            };
            self.imports.insert(specifier.local().to_id(), binding);
        }
    }

    fn declared(&self, binding: &Binding) -> Option<Id> {
        match binding {
            Binding::Declared(id) => Some(id.clone()),
            Binding::Exported(path, name) => self.declared(self.exports.get(path)?.get(name)?),
            Binding::Namespace(_) => None,
        }
    }

    /// The statements that must run, and those that they or `wanted` lead to.
    fn needed(mut self, mut wanted: Vec<Id>) -> impl Iterator<Item = Stmt> {
        let mut statements = std::mem::take(&mut self.statements);
        let (mut uses, mut declarers) = (Vec::new(), HashMap::new());
        for (position, (stmt, must_run)) in statements.iter_mut().enumerate() {
            let mut rebinding = Rebinding { linker: &self, used: HashSet::new() };
            stmt.visit_mut_with(&mut rebinding);
            declarers
                .extend(stmt.as_decl().into_iter().flat_map(names_of).map(|id| (id, position)));
            if *must_run {
                wanted.extend(rebinding.used.drain());
            }
            uses.push(rebinding.used);
        }
        while let Some(id) = wanted.pop() {
            if let Some(position) = declarers.remove(&id) {
                statements[position].1 = true;
                wanted.extend(uses[position].drain());
            }
        }
        statements.into_iter().filter_map(|(stmt, is_needed)| is_needed.then_some(stmt))
    }
}

fn exports_of(module: &Module, path: &str) -> BTreeMap<String, Binding> {
    let mut exports = BTreeMap::new();
    for item in &module.body {
        let Some(module_item) = item.as_module_decl() else { continue };
        let declared = declaration(item).into_iter().flat_map(names_of);
        exports.extend(declared.map(|id| (id.0.to_string(), Binding::Declared(id))));
        if let ModuleDecl::ExportNamed(NamedExport { specifiers, src, .. }) = module_item {
            for named in specifiers.iter().filter_map(ExportSpecifier::as_named) {
                let binding = match (src, &named.orig) {
                    (Some(from), name) => {
                        Binding::Exported(paths::resolved(path, from), text_of(name))
                    }
                    (None, ModuleExportName::Ident(own)) => Binding::Declared(own.to_id()),
                    (None, _) => continue,
                };
                exports.insert(text_of(named.exported.as_ref().unwrap_or(&named.orig)), binding);
            }
        }
    }
    exports
}

fn names_of(declaration: &Decl) -> Vec<Id> {
    match declaration {
        Decl::Class(class) => vec![class.ident.to_id()],
        Decl::Fn(function) => vec![function.ident.to_id()],
        Decl::Var(variables) => find_pat_ids(&variables.decls),
        _ => Vec::new(),
    }
}

fn text_of(name: &ModuleExportName) -> String {
    name.atom().to_string()
}

/// Puts what an import stands for in its place, and notes every identifier.
struct Rebinding<'a> {
    linker: &'a Linker,
    used: HashSet<Id>,
}

impl Rebinding<'_> {
    fn imported(&self, expr: &Expr) -> Option<Ident> {
        let import = |expr: &Expr| self.linker.imports.get(&expr.as_ident()?.to_id());
        let (span, id) = match expr {
            Expr::Ident(name) => (name.span, self.linker.declared(import(expr)?)?),
            Expr::Member(member) => {
                let Binding::Namespace(path) = import(&member.obj)? else { return None };
                let name = member.prop.as_ident()?.sym.to_string();
                (member.span, self.linker.declared(&Binding::Exported(path.clone(), name))?)
            }
            _ => return None,
        };
        Some(Ident::new(id.0, span, id.1))
    }
}

impl VisitMut for Rebinding<'_> {
    noop_visit_mut_type!();

    fn visit_mut_expr(&mut self, expr: &mut Expr) {
        if let Some(declared) = self.imported(expr) {
            *expr = declared.into();
        }
        expr.visit_mut_children_with(self);
    }

    fn visit_mut_prop(&mut self, property: &mut Prop) {
        if let Prop::Shorthand(name) = property
            && self.linker.imports.contains_key(&name.to_id())
        {
            *property = Prop::KeyValue(KeyValueProp {
                key: name.clone().into(),
                value: name.clone().into(),
            });
        }
        property.visit_mut_children_with(self);
    }

    fn visit_mut_ident(&mut self, name: &mut Ident) {
        self.used.insert(name.to_id());
    }
}
