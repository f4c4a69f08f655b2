//! What a library shows: a root package that exports something and runs nothing.

use std::collections::HashSet;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Export, Exported, ExprKind, FuncId, Type};
use mochi_syntax::ast::{self, TypeDefinition};

use crate::packages::exported_names;
use crate::scope::Symbol;
use crate::{Checker, File};

/// The top-level statements of the root package, or else those of the others.
fn statements<'ast>(files: &[File<'ast>], of_root: bool) -> Vec<&'ast ast::Stmt> {
    let root = files.last().map(|file| file.package);
    let files = files.iter().filter(|file| (Some(file.package) == root) == of_root);
    files.flat_map(|file| &file.syntax.statements).collect()
}

pub(crate) fn is_library(files: &[File]) -> bool {
    let own = statements(files, true);
    // Handlers alone do nothing, so they make no program.
    own.iter().all(|stmt| !stmt.runs() || matches!(stmt.kind, ast::StmtKind::Handler(_)))
        && own.iter().any(|stmt| !exported_names(stmt).is_empty())
}

impl<'ast> Checker<'ast> {
    pub(crate) fn export(&mut self, files: &[File<'ast>]) {
        let (own, imported) = (statements(files, true), statements(files, false));
        if let Some(stmt) = imported.iter().chain(&own).find(|stmt| stmt.runs()) {
            let (message, hint) = match stmt.kind {
                ast::StmtKind::Handler(_) => (
                    "a library has no moment at which to start this handler",
                    "move it into an agent",
                ),
                _ => (
                    "a library imports this package, and has no moment at which to run this",
                    "move it into a function",
                ),
            };
            self.report(Code::InvalidLibrary, stmt.span, message, hint);
        }
        own.into_iter().for_each(|stmt| self.export_declaration(stmt));
        self.name_anonymous_types();
    }

    fn forbid_references(&mut self, export: &Export, span: Span) {
        let is_of_agent = match export.item {
            Exported::Function { id, .. } => self.program.role(id).is_some(),
            Exported::Type(Type::Agent(_)) => true,
            _ => false,
        };
        if !is_of_agent && self.program.types.holds_reference(&self.program.type_of_export(export))
        {
            let message =
                "no agent, future, channel or stream can pass between a library and its host";
            let hint = "pass plain data, or export an agent that keeps it";
            self.report(Code::InvalidLibrary, span, message, hint);
        }
    }

    fn export_declaration(&mut self, stmt: &'ast ast::Stmt) {
        if let ast::StmtKind::Type(decl) = &stmt.kind {
            if decl.exported {
                self.export_type(decl);
            }
            return;
        }
        for name in exported_names(stmt) {
            let symbol = self
                .scopes
                .meanings(&name.text, stmt.span.end)
                .find(|symbol| self.is_declared_at(symbol, name.span))
                .cloned();
            let item = match symbol {
                Some(Symbol::Function(id)) => self.exported_function(id),
                Some(Symbol::Variable(var)) => Exported::Variable(var),
                _ => continue,
            };
            if let ast::StmtKind::Let { mutable: true, .. } = stmt.kind {
                let hint = "make it a `let`, or export functions that read and change it";
                self.report(
                    Code::InvalidLibrary,
                    name.span,
                    "a library cannot export a `var`",
                    hint,
                );
            }
            self.add_export(name, name.text.clone(), item);
        }
    }

    fn is_declared_at(&self, symbol: &Symbol, name: Span) -> bool {
        match *symbol {
            Symbol::Function(id) => self.program.functions[id].span == name,
            Symbol::Variable(var) => self.program.variables[var].span == name,
            _ => false,
        }
    }

    pub(crate) fn add_export(&mut self, declared: &ast::Name, name: String, item: Exported) {
        let is_type = |item: &Exported| matches!(item, Exported::Type(_) | Exported::Alias { .. });
        if self
            .program
            .exports
            .iter()
            .any(|other| other.name == name && is_type(&other.item) == is_type(&item))
        {
            self.duplicate("export", declared);
        }
        let export = Export { name, item };
        self.forbid_references(&export, declared.span);
        self.program.exports.push(export);
    }

    pub(crate) fn exported_function(&mut self, id: FuncId) -> Exported {
        let header = self.headers[&id];
        let mut defaults = Vec::from_iter(header.receiver.map(|_| None));
        for param in &header.syntax.params {
            if param.ty.is_none() {
                let message =
                    format!("the library's callers need the type of `{}`", param.name.text);
                self.report(Code::CannotInfer, param.name.span, message, "write it after the name");
            }
            let ty = self.program.variables[self.program.functions[id].params[defaults.len()]]
                .ty
                .clone();
            let is_literal = |default: &&ast::Expr| {
                use ast::ExprKind::{Bool, Float, HugeInt, Int, List, Nil, String};
                matches!(&default.kind, Nil | Bool(_) | Int(_) | HugeInt(_) | Float(_) | String(_))
                    || default.kind == List(Vec::new())
            };
            let default = param.default.as_ref().filter(is_literal).map(|it| self.expect(it, &ty));
            let default = default.map(|default| match default.kind {
                ExprKind::Wrap(present) => *present,
                _ => default,
            });
            defaults
                .push(default.filter(|it| it.is_literal() || matches!(it.kind, ExprKind::List(_))));
        }
        let is_variadic = header.syntax.params.last().is_some_and(|param| param.variadic);
        Exported::Function { id, is_method: header.receiver.is_some(), is_variadic, defaults }
    }

    fn export_type(&mut self, decl: &'ast ast::TypeDecl) {
        let Some(ty) = self.named_type(&decl.name) else { return };
        let is_own = !self.is_alias(&decl.name)
            || matches!(ty, Type::Union(id) if self.program.types.unions[id].name == decl.name.text && self.program.types.is_either(&ty));
        let item = match is_own {
            true => Exported::Type(ty.clone()),
            false => Exported::Alias {
                ty: ty.clone(),
                params: self.parameters_of(&decl.name),
                doc: decl.doc.clone(),
            },
        };
        self.add_export(&decl.name, decl.name.text.clone(), item);
        if let (TypeDefinition::Agent(_), Type::Agent(agent)) = (&decl.definition, &ty) {
            self.export_agent_members(*agent);
        }
        if let (TypeDefinition::Record { methods, .. }, Type::Record(record)) =
            (&decl.definition, ty)
        {
            for method in methods {
                let item =
                    self.exported_function(self.methods[&(record, method.name.text.as_str())]);
                self.add_export(
                    &method.name,
                    format!("{}_{}", decl.name.text, method.name.text),
                    item,
                );
            }
        }
    }

    /// A public name must not depend on what the library's own variables are called.
    fn name_anonymous_types(&mut self) {
        let mut pending = Vec::new();
        for export in self.program.exports.iter().rev() {
            match &export.item {
                Exported::Function { id, .. } => {
                    let function = &self.program.functions[*id];
                    pending.push((function.result.clone(), format!("{}_result", export.name)));
                    let params =
                        function.params.iter().rev().map(|var| &self.program.variables[*var]);
                    pending.extend(
                        params.map(|it| (it.ty.clone(), format!("{}_{}", export.name, it.name))),
                    );
                }
                _ => pending
                    .push((self.program.type_of_export(export), format!("{}_value", export.name))),
            }
        }
        let (types, mut seen) = (&mut self.program.types, HashSet::new());
        while let Some((ty, name)) = pending.pop() {
            if matches!(ty, Type::Record(_) | Type::Union(_)) && !seen.insert(ty.clone()) {
                continue;
            }
            match ty {
                Type::Record(id) => {
                    let record = &mut types.records[id];
                    if record.structural {
                        record.name = name;
                    }
                    pending.extend(
                        record
                            .fields
                            .iter()
                            .rev()
                            .map(|it| (it.ty.clone(), format!("{}_{}", record.name, it.name))),
                    );
                }
                _ => pending.extend(
                    types.parts(&ty).into_iter().rev().map(|part| (part.clone(), name.clone())),
                ),
            }
        }
    }
}
