//! Where things are declared, which the IR's tables do not keep.

use std::collections::{HashMap, HashSet};

use mochi_diagnostics::{Source, Span};
use mochi_ir::Type;
use mochi_syntax::ast::{self, StmtKind, TypeDefinition, TypeKind};

use super::Referent;
use crate::{Checker, File};

pub(super) struct Declared<'a> {
    pub(super) files: &'a [File<'a>],
    sources: &'a [Source],
    /// By package and name.
    pub(super) types: HashMap<(usize, String), &'a ast::TypeDecl>,
    /// The names of fields and variants.
    pub(super) members: HashMap<Referent, Span>,
    /// The names of parameters, and of agents' variables.
    pub(super) parameters: HashSet<Span>,
    pub(super) state: HashMap<Span, &'a ast::StateVariable>,
    /// The path and the `as` name of each import.
    pub(super) imports: Vec<(Span, Referent)>,
}

impl<'a> Declared<'a> {
    /// Also notes the names of fields and variants where they are declared.
    pub(super) fn gather(checker: &Checker, files: &'a [File<'a>], sources: &'a [Source]) -> Self {
        let params = checker.headers.values().flat_map(|header| &header.syntax.params);
        let mut declared = Declared {
            files,
            sources,
            types: HashMap::new(),
            members: HashMap::new(),
            parameters: params.map(|param| param.name.span).collect(),
            state: HashMap::new(),
            imports: Vec::new(),
        };
        for file in files {
            file.syntax.visit_statements(true, &mut |stmt| match &stmt.kind {
                StmtKind::Type(decl) => declared.add_type(checker, file.package, decl),
                StmtKind::Import { path, alias } => declared.add_import(checker, path, alias),
                _ => {}
            });
        }
        for (referent, span) in &declared.members {
            checker.note(*span, || Some(referent.clone()));
        }
        for (name, id) in checker.declarations.parameters.values().flatten() {
            checker.note(name.span, || Some(Referent::TypeParameter(*id)));
        }
        declared
    }

    pub(super) fn source(&self, span: Span) -> Option<&'a Source> {
        Source::holding(self.sources, span)
    }

    pub(super) fn text(&self, span: Span) -> &'a str {
        self.source(span).map_or("", |source| source.between(span.start, span.end))
    }

    fn add_import(&mut self, checker: &Checker, path: &ast::Name, alias: &Option<ast::Name>) {
        let name = ast::import_name(path, alias.as_ref());
        let Some(package) = checker.packages.imported(name, path.span.start) else { return };
        // Under its path's name it is the package itself, and not this file's name for it.
        self.imports.push((path.span, Referent::Package(package, path.text.clone(), u32::MAX)));
        if let Some(alias) = alias {
            self.imports.push((alias.span, Referent::Package(package, name.into(), path.span.end)));
        }
    }

    fn add_type(&mut self, checker: &Checker, package: usize, decl: &'a ast::TypeDecl) {
        let key = (package, decl.name.text.clone());
        let namespace = &checker.declarations.namespaces[package];
        let Some(ty) = namespace.types.get(&*key.1).filter(|_| !self.types.contains_key(&key))
        else {
            return;
        };
        self.types.insert(key, decl);
        let mut add_fields = |variant, fields: &[ast::Field]| {
            let referent = |name: &str| Referent::Field(ty.clone(), variant, name.to_owned());
            self.members.extend(fields.iter().map(|it| (referent(&it.name.text), it.name.span)));
        };
        let mut variant_names = Vec::new();
        match &decl.definition {
            TypeDefinition::Record { fields, .. } | TypeDefinition::Stream(fields) => {
                add_fields(None, fields);
            }
            TypeDefinition::Union(variants) => {
                for (position, variant) in variants.iter().enumerate() {
                    add_fields(Some(position), &variant.fields);
                    variant_names.push(variant.name.span);
                }
            }
            TypeDefinition::Alias(ast::Type { kind: TypeKind::Either(members), .. })
                if !namespace.aliases.contains_key(&*decl.name.text) =>
            {
                variant_names.extend(members.iter().map(|member| member.span));
            }
            TypeDefinition::Alias(_) => {}
            TypeDefinition::Agent(agent) => {
                let names = agent.state.params.iter().map(|param| param.name.span);
                self.state.extend(names.zip(&agent.variables));
            }
        }
        if let Type::Union(id) = ty {
            self.members.extend((0..).map(|at| Referent::Variant(*id, at)).zip(variant_names));
        }
    }
}
