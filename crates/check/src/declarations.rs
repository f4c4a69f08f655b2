//! The program's types. They are visible everywhere, wherever they are declared.

use std::collections::{HashMap, HashSet};

use mochi_diagnostics::Code;
use mochi_ir::{Field, Record, RecordId, Type, Union, UnionId, Variant};
use mochi_syntax::ast::{self, TypeDefinition, TypeKind};

use crate::Checker;
use crate::type_syntax::primitive;

/// What a structural record is called until a variable or a field suggests better.
const UNNAMED: &str = "Row";

#[derive(Default)]
pub(crate) struct Declarations<'ast> {
    pub(crate) types: HashMap<&'ast str, Type>,
    /// Aliases that have not been resolved yet; `None` while one is being resolved.
    pub(crate) aliases: HashMap<&'ast str, Option<&'ast ast::Type>>,
    pub(crate) variants: HashMap<&'ast str, Vec<(UnionId, usize)>>,
    pub(crate) methods: Vec<(RecordId, &'ast ast::FunctionDecl)>,
    structural: HashMap<Vec<(String, Type)>, RecordId>,
}

impl<'ast> Checker<'ast> {
    pub(crate) fn declare_types(&mut self, file: &'ast ast::Block) {
        let mut all = Vec::new();
        file.visit_statements(true, &mut |stmt| {
            if let ast::StmtKind::Type(decl) = &stmt.kind {
                all.push(decl);
            }
        });
        let mut names = HashSet::new();
        all.retain(|decl| {
            let is_new = names.insert(decl.name.text.as_str());
            if !is_new {
                self.duplicate("type", &decl.name);
            }
            is_new
        });
        all.iter().for_each(|decl| self.introduce(decl, &names));
        all.iter().for_each(|decl| self.define(decl));
        all.iter().for_each(|decl| self.require_finite(&decl.name));
    }

    fn introduce(&mut self, decl: &'ast ast::TypeDecl, type_names: &HashSet<&str>) {
        let (name, doc) = (decl.name.text.clone(), decl.doc.clone());
        let ty = match &decl.definition {
            _ if !decl.type_params.is_empty() => self.not_built("generic types", decl.name.span).ty,
            TypeDefinition::Record { methods, .. } => {
                let record = Record { name, structural: false, fields: Vec::new(), doc };
                let id = self.program.types.records.add(record);
                self.declarations.methods.extend(methods.iter().map(|method| (id, method)));
                Type::Record(id)
            }
            TypeDefinition::Union(variants) => {
                self.introduce_union(decl, variants.iter().map(|variant| &variant.name).collect())
            }
            TypeDefinition::Alias(target) => match bare_variants(target, type_names) {
                Some(variants) => self.introduce_union(decl, variants),
                None => {
                    self.declarations.aliases.insert(&decl.name.text, Some(target));
                    return;
                }
            },
        };
        self.declarations.types.insert(&decl.name.text, ty);
    }

    fn introduce_union(&mut self, decl: &ast::TypeDecl, names: Vec<&'ast ast::Name>) -> Type {
        let blank = |name: &&ast::Name| Variant {
            name: name.text.clone(),
            fields: Vec::new(),
            doc: Vec::new(),
        };
        let id = self.program.types.unions.add(Union {
            name: decl.name.text.clone(),
            variants: names.iter().map(blank).collect(),
            doc: decl.doc.clone(),
        });
        for (position, name) in names.into_iter().enumerate() {
            let owners = self.declarations.variants.entry(&name.text).or_default();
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
            (TypeDefinition::Record { fields, .. }, Some(Type::Record(id))) => {
                self.program.types.records[id].fields = self.fields(fields);
            }
            (TypeDefinition::Union(variants), Some(Type::Union(id))) => {
                for (position, variant) in variants.iter().enumerate() {
                    let fields = self.fields(&variant.fields);
                    let defined = &mut self.program.types.unions[id].variants[position];
                    (defined.fields, defined.doc) = (fields, variant.doc.clone());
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

    /// The variant with this name, from the `expected` union if several have one.
    pub(crate) fn variant(&self, name: &str, expected: &Type) -> Option<(UnionId, usize)> {
        let owners = self.declarations.variants.get(name)?;
        let wanted = owners.iter().find(|(id, _)| *expected.without_nil() == Type::Union(*id));
        wanted.or(owners.last()).copied()
    }

    /// The one structural record with these fields.
    pub(crate) fn structural(&mut self, fields: Vec<(String, Type)>) -> Type {
        if let Some(id) = self.declarations.structural.get(&fields) {
            return Type::Record(*id);
        }
        fields.iter().for_each(|(name, ty)| self.suggest_type_name(ty, name));
        let id = self.program.types.records.add(Record {
            name: UNNAMED.to_owned(),
            structural: true,
            fields: fields.iter().map(|(name, ty)| Field::new(name, ty.clone())).collect(),
            doc: Vec::new(),
        });
        self.declarations.structural.insert(fields, id);
        Type::Record(id)
    }

    /// Names the rows of a list `customers` `Customer`.
    pub(crate) fn suggest_type_name(&mut self, ty: &Type, holder: &str) {
        match ty.without_nil() {
            Type::Record(id) => {
                let record = &mut self.program.types.records[*id];
                if record.structural && record.name == UNNAMED && holder.len() > 1 {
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
    let is_type = |name: &str| types.contains(name) || primitive(name).is_some();
    let variant = |alternative: &'a ast::Type| match &alternative.kind {
        TypeKind::Named(name, args) if args.is_empty() && !is_type(&name.text) => Some(name),
        _ => None,
    };
    alternatives.iter().map(variant).collect()
}
