//! The program's types. They are visible in their whole package, wherever they are declared.

use std::collections::{HashMap, HashSet};

use mochi_diagnostics::{Code, Span};
use mochi_ir::{
    Agent, AgentId, Field, Generic, ParameterId, Record, RecordId, Type, Types, Union, UnionId,
    Variant,
};
use mochi_syntax::ast::{self, TypeDefinition, TypeKind};

use crate::index::Referent;
use crate::type_syntax::primitive;
use crate::{Checker, File};

pub(crate) struct Declarations<'ast> {
    /// By package.
    pub(crate) namespaces: Vec<Namespace<'ast>>,
    pub(crate) methods: Vec<(RecordId, &'ast ast::TypeDecl, &'ast ast::FunctionDecl)>,
    pub(crate) streams: Vec<(Type, &'ast ast::TypeDecl)>,
    pub(crate) agents: Vec<(AgentId, &'ast ast::TypeDecl, &'ast ast::Agent)>,
    /// By package, the names of its `model` blocks.
    pub(crate) models: Vec<Vec<&'ast str>>,
    /// By their letters, in lower case.
    pub(crate) parameters: HashMap<String, Vec<(ast::Name, ParameterId)>>,
}

#[derive(Clone, Default)]
pub(crate) struct Namespace<'ast> {
    pub(crate) types: HashMap<&'ast str, Type>,
    pub(crate) parameters: HashMap<&'ast str, Vec<ParameterId>>,
    /// Aliases that have not been resolved yet; `None` while one is being resolved, and after.
    pub(crate) aliases: HashMap<&'ast str, Option<&'ast ast::Type>>,
    variants: HashMap<&'ast str, Vec<(UnionId, usize)>>,
}

impl Declarations<'_> {
    pub(crate) fn new(packages: usize) -> Self {
        Declarations {
            namespaces: vec![Namespace::default(); packages],
            methods: Vec::new(),
            streams: Vec::new(),
            agents: Vec::new(),
            models: vec![Vec::new(); packages],
            parameters: HashMap::new(),
        }
    }
}

impl Namespace<'_> {
    pub(crate) fn declares(&self, name: &str) -> bool {
        self.types.contains_key(name)
            || self.aliases.contains_key(name)
            || self.variants.contains_key(name)
    }

    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.types.keys().chain(self.aliases.keys()).chain(self.variants.keys()).copied()
    }

    pub(crate) fn variants_called(&self, name: &str) -> &[(UnionId, usize)] {
        self.variants.get(name).map_or(&[], Vec::as_slice)
    }
}

impl<'ast> Checker<'ast> {
    pub(crate) fn declare_types(&mut self, files: &[File<'ast>]) {
        let mut all = Vec::new();
        for file in files {
            file.syntax.visit_statements(true, &mut |stmt| {
                if let ast::StmtKind::Type(decl) = &stmt.kind {
                    all.push((file.package, decl, stmt.span));
                } else if let ast::StmtKind::Model { name, .. } = &stmt.kind {
                    self.declarations.models[file.package].push(&name.text);
                }
            });
        }
        let mut names = vec![HashSet::new(); self.packages.count()];
        all.retain(|(package, decl, _)| {
            let is_new = names[*package].insert(decl.name.text.as_str());
            if !is_new {
                self.duplicate("type", &decl.name);
            }
            is_new
        });
        all.iter().for_each(|(package, decl, span)| self.introduce(decl, *span, &names[*package]));
        all.iter().for_each(|(_, decl, _)| self.define(decl));
        self.program.types.fill_instances();
        all.iter().for_each(|(_, decl, _)| self.require_finite(&decl.name));
    }

    fn namespace(&mut self, name: &ast::Name) -> &mut Namespace<'ast> {
        &mut self.declarations.namespaces[self.packages.at(name.span.start)]
    }

    pub(crate) fn is_alias(&mut self, name: &ast::Name) -> bool {
        self.namespace(name).aliases.contains_key(name.text.as_str())
    }

    fn introduce(&mut self, decl: &'ast ast::TypeDecl, span: Span, type_names: &HashSet<&str>) {
        let (name, doc) = (decl.name.text.clone(), decl.doc.clone());
        let params = self.declare_parameters(&decl.type_params, span);
        self.namespace(&decl.name).parameters.insert(&decl.name.text, params.clone());
        let ty = match &decl.definition {
            TypeDefinition::Record { methods, .. } => {
                let record =
                    Record { name, structural: false, fields: Vec::new(), generic: None, doc };
                let id = self.program.types.records.add(record);
                self.declarations.methods.extend(methods.iter().map(|method| (id, decl, method)));
                Type::Record(id)
            }
            TypeDefinition::Stream(_) => {
                let record =
                    Record { name, structural: false, fields: Vec::new(), generic: None, doc };
                let ty = Type::Record(self.program.types.records.add(record));
                self.declarations.streams.push((ty.clone(), decl));
                ty
            }
            TypeDefinition::Agent(agent) => {
                let state_docs = agent.variables.iter().map(|it| it.doc.clone()).collect();
                let id = self.program.types.agents.add(Agent {
                    name,
                    doc,
                    state: Vec::new(),
                    state_docs,
                });
                self.declarations.agents.push((id, decl, agent));
                self.forbid_namesake_members(agent);
                Type::Agent(id)
            }
            TypeDefinition::Union(variants) => {
                self.introduce_union(decl, variants.iter().map(|variant| &variant.name).collect())
            }
            TypeDefinition::Alias(target) => match bare_variants(target, type_names)
                .filter(|names| names.iter().all(|name| self.parameter(name).is_none()))
            {
                Some(variants) => self.introduce_union(decl, variants),
                None => {
                    self.namespace(&decl.name).aliases.insert(&decl.name.text, Some(target));
                    return;
                }
            },
        };
        let arguments = Vec::from_iter(params.into_iter().map(Type::Parameter));
        let generic = (!arguments.is_empty()).then(|| Generic { template: ty.clone(), arguments });
        match ty {
            Type::Record(id) => self.program.types.records[id].generic = generic,
            Type::Union(id) => self.program.types.unions[id].generic = generic,
            _ => {}
        }
        self.namespace(&decl.name).types.insert(&decl.name.text, ty);
    }

    fn introduce_union(&mut self, decl: &ast::TypeDecl, names: Vec<&'ast ast::Name>) -> Type {
        let blank = |name: &&ast::Name| Variant {
            name: name.text.clone(),
            fields: Vec::new(),
            doc: Vec::new(),
        };
        let id = self.program.types.unions.add(Union {
            name: decl.name.text.clone(),
            either: false,
            variants: names.iter().map(blank).collect(),
            generic: None,
            doc: decl.doc.clone(),
        });
        for (position, name) in names.into_iter().enumerate() {
            let owners = self.namespace(name).variants.entry(&name.text).or_default();
            if owners.last().is_some_and(|(owner, _)| *owner == id) {
                self.duplicate("variant", name);
            } else {
                owners.push((id, position));
            }
        }
        Type::Union(id)
    }

    fn define(&mut self, decl: &'ast ast::TypeDecl) {
        match (&decl.definition, self.named_type(&decl.name)) {
            (
                TypeDefinition::Record { fields, .. } | TypeDefinition::Stream(fields),
                Some(Type::Record(id)),
            ) => {
                self.program.types.records[id].fields = self.fields(fields);
            }
            (TypeDefinition::Union(variants), Some(Type::Union(id))) => {
                for (position, variant) in variants.iter().enumerate() {
                    let fields = self.fields(&variant.fields);
                    let defined = &mut self.program.types.unions[id].variants[position];
                    (defined.fields, defined.doc) = (fields, variant.doc.clone());
                }
            }
            (TypeDefinition::Alias(_), Some(ty @ Type::Union(id)))
                if self.program.types.is_either(&ty) =>
            {
                let either = &mut self.program.types.unions[id];
                if either.has_made_up_name() {
                    (either.name, either.doc) = (decl.name.text.clone(), decl.doc.clone());
                }
            }
            _ => {}
        }
    }

    pub(crate) fn fields(&mut self, written: &[ast::Field]) -> Vec<Field> {
        let mut names = HashSet::new();
        let mut fields = Vec::new();
        for field in written {
            if !names.insert(&field.name.text) {
                self.duplicate("field", &field.name);
            }
            let ty = self.value_type(&field.ty);
            self.suggest_type_name(&ty, &field.name.text);
            fields.push(Field { doc: field.doc.clone(), ..Field::new(&field.name.text, ty) });
        }
        fields
    }

    fn require_finite(&mut self, name: &ast::Name) {
        let Some(Type::Record(start)) = self.named_type(name) else { return };
        let (mut seen, mut pending) = (HashSet::new(), vec![start]);
        while let Some(id) = pending.pop() {
            for field in &self.program.types.records[id].fields {
                match field.ty {
                    Type::Record(inner) if seen.insert(inner) => pending.push(inner),
                    _ => {}
                }
            }
        }
        if seen.contains(&start) {
            let message = format!("`{}` holds itself, so no value of it can be built", name.text);
            let hint = format!("make the field optional: `{}?`", name.text);
            self.report(Code::InvalidType, name.span, message, hint);
        }
    }

    pub(crate) fn duplicate(&mut self, what: &str, name: &ast::Name) {
        let message = format!("the {what} `{}` appears twice", name.text);
        self.report(Code::Duplicate, name.span, message, "rename or remove one of them");
    }

    /// The variant with this name: of the `expected` union, or else of one that is in sight.
    pub(crate) fn variant(
        &mut self,
        name: &str,
        at: Span,
        expected: &Type,
    ) -> Option<(UnionId, usize)> {
        let (id, position) = self.find_variant(name, at, expected)?;
        self.note(at, || Some(Referent::Variant(id, position)));
        Some((id, position))
    }

    fn find_variant(&mut self, name: &str, at: Span, expected: &Type) -> Option<(UnionId, usize)> {
        let (package, bare) = self.packages.resolve(name, at.start)?;
        let types = &self.program.types;
        let of_expected = self.alternatives(expected.without_nil()).into_iter().find_map(|ty| {
            let Type::Union(id) = ty else { return None };
            Some((id, types.unions[id].variants.iter().position(|variant| variant.name == bare)?))
        });
        let declared = self.declarations.namespaces[package].variants.get(bare);
        if of_expected.is_some()
            && (name == bare || declared.is_some_and(|owners| owners.len() > 1))
        {
            return of_expected;
        }
        let (id, position) = *declared?.last()?;
        let Type::Union(id) = self.opened(&Type::Union(id), expected) else { return None };
        Some((id, position))
    }

    pub(crate) fn structural(&mut self, fields: Vec<(String, Type)>) -> Type {
        fields.iter().for_each(|(name, ty)| self.suggest_type_name(ty, name));
        self.program.types.structural(fields)
    }

    /// Names the rows of a list `customers` `Customer`.
    pub(crate) fn suggest_type_name(&mut self, ty: &Type, holder: &str) {
        match ty.without_nil() {
            Type::Record(id) => {
                let record = &mut self.program.types.records[*id];
                if record.structural && record.name == Types::UNNAMED && holder.len() > 1 {
                    holder.clone_into(&mut record.name);
                }
            }
            other => {
                if let Some(element) = other.element() {
                    self.suggest_type_name(element, &singular(holder));
                }
            }
        }
    }
}

fn singular(plural: &str) -> String {
    if let Some(stem) = plural.strip_suffix("ies") {
        return format!("{stem}y");
    }
    match plural.strip_suffix('s') {
        Some(stem) if !stem.ends_with(['s', 'u', 'i']) => stem.to_owned(),
        _ => format!("{plural}_row"),
    }
}

/// The alternatives of `Red | Green`, unless one of them is a type.
fn bare_variants<'a>(ty: &'a ast::Type, types: &HashSet<&str>) -> Option<Vec<&'a ast::Name>> {
    let TypeKind::Either(alternatives) = &ty.kind else { return None };
    let is_type =
        |name: &str| types.contains(name) || name.contains('.') || primitive(name).is_some();
    let variant = |alternative: &'a ast::Type| match &alternative.kind {
        TypeKind::Named(name, args) if args.is_empty() && !is_type(&name.text) => Some(name),
        _ => None,
    };
    alternatives.iter().map(variant).collect()
}
