//! The top level of every file, as one block.

use std::collections::HashMap;

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Stmt, StmtKind};
use mochi_syntax::ast;

use crate::library::is_library;
use crate::report::suggest;
use crate::scope::Symbol;
use crate::{Checker, File, Purpose};

/// Ends the program with a file that has no source.
pub(crate) fn add_entry(sources: usize, main: &mut Block) {
    if sources == 1 {
        main.insert(0, Stmt::new(StmtKind::File(0), Span::default()));
    }
    main.push(Stmt::new(StmtKind::File(sources), Span::default()));
}

impl<'ast> Checker<'ast> {
    /// Top-level functions are checked last, since they see every top-level variable.
    pub(crate) fn top_level(&mut self, files: &[File<'ast>], purpose: Purpose) -> Block {
        self.purpose = purpose;
        self.is_library = purpose.ships() && is_library(files);
        self.declare_methods();
        self.declare_events(files);
        self.declare_agents();
        self.declare_externs(files);
        self.declare_logic(files);
        let functions = Vec::from_iter(
            files.iter().map(|file| self.declare_functions(&file.syntax.statements)),
        );
        let root = files.last().map(|file| file.package);
        let first_of_root = files.iter().position(|file| Some(file.package) == root);
        let mut main = Block::new();
        for (position, (file, functions)) in files.iter().zip(functions).enumerate() {
            if files.len() > 1 {
                main.push(Stmt::new(StmtKind::File(position), file.syntax.span));
            }
            if !purpose.ships() && first_of_root == Some(position) {
                self.start_testing(&files[position..], &mut main);
            }
            main.append(&mut self.statements_around(&file.syntax.statements, functions));
        }
        for stmt in &mut main {
            if let StmtKind::Function(id, body) = &mut stmt.kind
                && body.is_empty()
            {
                *body = self.body(*id);
            }
        }
        let main = self.place_methods(main);
        let main = self.place_agents(main);
        let main = self.place_logic(main);
        let main = self.place_externs(main);
        self.place_events(main)
    }

    /// Within a file a later declaration hides an earlier one, but files have no such order.
    pub(crate) fn forbid_namesakes(&mut self, files: &[File]) {
        let mut owners = HashMap::new();
        for (position, file) in files.iter().enumerate() {
            let names = file.syntax.statements.iter().flat_map(|stmt| match &stmt.kind {
                ast::StmtKind::Function(decl) => vec![&decl.name],
                ast::StmtKind::Let { binding, .. } => binding.names(),
                _ => Vec::new(),
            });
            for name in names.filter(|name| name.text != "_") {
                if *owners.entry((file.package, &name.text)).or_insert(position) != position {
                    let message =
                        format!("another file of this package also declares `{}`", name.text);
                    let hint = "the files of a folder share their names, so rename one of the two";
                    self.report(Code::Duplicate, name.span, message, hint);
                }
            }
        }
    }

    /// `base.name` as one name, if it starts with an import that no variable hides.
    pub(crate) fn qualified(&self, base: &ast::Expr, name: &ast::Name) -> Option<ast::Name> {
        let mut root = base;
        while let ast::ExprKind::Field { base, .. } = &root.kind {
            root = base;
        }
        let ast::ExprKind::Name(alias) = &root.kind else { return None };
        let is_package =
            std::ptr::eq(root, base) && self.packages.imported(alias, root.span.start).is_some();
        if !is_package && !self.is_foreign_module(alias, root.span) {
            return None;
        }
        let is_value = |symbol: &Symbol| matches!(symbol, Symbol::Variable(_) | Symbol::Alias(_));
        let is_hidden = self.scopes.meanings(alias, root.span.start).any(is_value);
        let whole = name.within(&self.dotted(base).filter(|_| !is_hidden)?);
        if is_package { Some(whole) } else { self.foreign_name(&whole) }
    }

    /// `name` or `base.name`, as one name.
    pub(crate) fn dotted(&self, expr: &ast::Expr) -> Option<ast::Name> {
        match &expr.kind {
            ast::ExprKind::Name(text) => Some(ast::Name { text: text.clone(), span: expr.span }),
            ast::ExprKind::Field { base, name, optional: false } => {
                Some(name.within(&self.dotted(base)?))
            }
            _ => None,
        }
    }

    pub(crate) fn is_in_root(&self, span: Span) -> bool {
        self.packages.at(span.start) == self.packages.root()
    }

    /// Says why a name with a dot in it was not found, and tells whether it is such a name.
    pub(crate) fn explain_qualified(&mut self, name: &str, span: Span) -> bool {
        let Some((alias, name)) = name.split_once('.') else { return false };
        let Some(package) = self.packages.imported(alias, span.start) else {
            let message = format!("this file imports no package `{alias}`");
            self.report(Code::UnknownPackage, span, message, format!("add `import \"{alias}\"`"));
            return true;
        };
        let is_declared = self.scopes.is_declared_in(package, name)
            || self.declarations.namespaces[package].declares(name);
        let is_exported = self.packages.exports(package).any(|export| export == name);
        let (code, message, hint) = match (is_declared, is_exported) {
            (true, false) => (
                Code::NotExported,
                format!("`{alias}` does not export `{name}`"),
                "write `export` before its declaration".to_owned(),
            ),
            (_, true) => (
                Code::UnknownName,
                format!("`{alias}.{name}` cannot stand here"),
                "a type is no value, and a value no type".to_owned(),
            ),
            _ => {
                let hint = suggest(name, self.packages.exports(package), "check what it exports");
                (Code::UnknownName, format!("`{alias}` has no `{name}`"), hint)
            }
        };
        self.report(code, span, message, hint);
        true
    }

    pub(crate) fn require_top_level(&mut self, word: &str, span: Span) {
        if !self.scopes.is_top_level() {
            let message = format!("`{word}` is inside a block");
            self.report(Code::Misplaced, span, message, "move it to the top of the file");
        }
    }
}
