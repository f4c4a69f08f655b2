//! Which package a place belongs to, and what a name with a dot in it means there.

use std::collections::{HashMap, HashSet};

use mochi_diagnostics::Span;
use mochi_syntax::ast::{self, StmtKind, TypeDefinition, TypeKind};

use crate::models::model_variable;

/// A parsed file whose imports have been found. Packages are numbered from 0.
#[derive(Clone)]
pub struct File<'ast> {
    pub syntax: &'ast ast::Block,
    pub package: usize,
    /// By the name that this file calls them.
    pub imports: HashMap<String, usize>,
}

#[derive(Default)]
pub(crate) struct Packages {
    /// Sorted by span.
    files: Vec<(Span, usize, HashMap<String, usize>)>,
    exports: Vec<HashSet<String>>,
    root: usize,
}

impl Packages {
    pub(crate) fn new(files: &[File]) -> Packages {
        let count = files.iter().map(|file| file.package + 1).max().unwrap_or(1);
        let root = files.last().map_or(0, |file| file.package);
        let mut packages =
            Packages { files: Vec::new(), exports: vec![HashSet::new(); count], root };
        for file in files {
            packages.files.push((file.syntax.span, file.package, file.imports.clone()));
            let names = file.syntax.statements.iter().flat_map(exported_names);
            packages.exports[file.package].extend(names.map(|name| name.text.clone()));
            let models = file.syntax.statements.iter().filter_map(|stmt| match &stmt.kind {
                StmtKind::Model { exported: true, name, .. } => Some(model_variable(&name.text)),
                _ => None,
            });
            packages.exports[file.package].extend(models);
        }
        packages.files.sort_by_key(|(span, ..)| *span);
        packages
    }

    pub(crate) fn count(&self) -> usize {
        self.exports.len()
    }

    pub(crate) fn root(&self) -> usize {
        self.root
    }

    fn file_at(&self, offset: u32) -> Option<&(Span, usize, HashMap<String, usize>)> {
        self.files.get(self.files.partition_point(|(span, ..)| span.end < offset))
    }

    pub(crate) fn at(&self, offset: u32) -> usize {
        self.file_at(offset).map_or(0, |(_, package, _)| *package)
    }

    pub(crate) fn imported(&self, alias: &str, at: u32) -> Option<usize> {
        self.file_at(at)?.2.get(alias).copied()
    }

    /// What the file at an offset calls its imports.
    pub(crate) fn aliases(&self, at: u32) -> impl Iterator<Item = &str> {
        self.file_at(at).into_iter().flat_map(|(.., imports)| imports.keys()).map(String::as_str)
    }

    /// The package to look a name up in, and the name there, unless that package keeps it private.
    pub(crate) fn resolve<'n>(&self, name: &'n str, at: u32) -> Option<(usize, &'n str)> {
        let Some((alias, name)) = name.split_once('.') else { return Some((self.at(at), name)) };
        let package = self.imported(alias, at)?;
        self.exports[package].contains(name).then_some((package, name))
    }

    pub(crate) fn exports(&self, package: usize) -> impl Iterator<Item = &str> {
        self.exports[package].iter().map(String::as_str)
    }
}

/// A union's variants are exported with it.
pub(crate) fn exported_names(stmt: &ast::Stmt) -> Vec<&ast::Name> {
    match &stmt.kind {
        StmtKind::Function(decl) if decl.exported => vec![&decl.name],
        StmtKind::Let { exported: true, binding, .. } => binding.names(),
        StmtKind::Type(decl) if decl.exported => {
            let mut names = vec![&decl.name];
            match &decl.definition {
                TypeDefinition::Union(variants) => names.extend(variants.iter().map(|it| &it.name)),
                TypeDefinition::Alias(ast::Type { kind: TypeKind::Either(members), .. }) => {
                    names.extend(members.iter().filter_map(|member| match &member.kind {
                        TypeKind::Named(name, _) => Some(name),
                        _ => None,
                    }));
                }
                _ => {}
            }
            names
        }
        _ => Vec::new(),
    }
}
