//! Records as structs, and unions as enums.

use std::collections::HashSet;

use mochi_ir::{self as ir, RecordId, UnionId};

use super::{Conformance, Lowerer};
use crate::syntax::{Parameter, Stmt, Type, TypeDeclaration, Variable};

/// Adds a declaration with a blank line on each side, and leaves its comments attached.
pub(super) fn push_apart(block: &mut Vec<Stmt>, declaration: Vec<Stmt>) {
    let comments = block.iter().rev().take_while(|stmt| matches!(stmt, Stmt::Comment(_))).count();
    block.insert(block.len() - comments, Stmt::Blank);
    block.extend(declaration);
    block.push(Stmt::Blank);
}

pub(super) fn doc_comment(lines: &[String]) -> Vec<Stmt> {
    lines.iter().cloned().map(Stmt::DocComment).collect()
}

impl Lowerer<'_> {
    /// With the extensions that it needs.
    pub(super) fn type_declaration(&mut self, ty: &ir::Type) -> Vec<Stmt> {
        let types = &self.program.types;
        let (keyword, doc, members) = match ty {
            ir::Type::Record(id) => ("struct", &types.records[*id].doc, self.properties(*id)),
            ir::Type::Union(id) => {
                let is_recursive = self.stores_inline(types.parts(ty), ty, true);
                let keyword = if is_recursive { "indirect enum" } else { "enum" };
                (keyword, &types.unions[*id].doc, self.enum_cases(*id))
            }
            _ => return Vec::new(),
        };
        let name = self.names.of_type(ty).to_owned();
        let conformance = self.conforms(ty, Conformance::Hashable).then(|| Type::named("Hashable"));
        let mut declaration = doc_comment(doc);
        declaration.push(Stmt::Type(TypeDeclaration { keyword, name, conformance, members }));
        for extension in self.extensions(ty) {
            declaration.extend([Stmt::Blank, extension]);
        }
        declaration
    }

    fn properties(&mut self, id: RecordId) -> Vec<Stmt> {
        let mut members = Vec::new();
        for (position, field) in self.program.types.records[id].fields.iter().enumerate() {
            let is_boxed = self.stores_inline(vec![&field.ty], &ir::Type::Record(id), false);
            members.extend(doc_comment(&field.doc));
            members.push(Stmt::Variable(Variable {
                wrapper: is_boxed.then(|| self.runtime_type("Indirect")),
                mutable: is_boxed || self.written_fields.contains(&(id, position)),
                name: self.names.field(id, position).to_owned(),
                ty: Some(self.ty(&field.ty)),
                value: None,
            }));
        }
        members
    }

    fn enum_cases(&mut self, id: UnionId) -> Vec<Stmt> {
        let mut members = Vec::new();
        for (index, variant) in self.program.types.unions[id].variants.iter().enumerate() {
            let fields = variant.fields.iter().enumerate().map(|(position, field)| Parameter {
                label: None,
                name: self.names.variant_field(id, index, position).to_owned(),
                ty: Some(self.ty(&field.ty)),
            });
            let fields = fields.collect();
            members.extend(doc_comment(&variant.doc));
            members.push(Stmt::EnumCase(self.names.variant(id, index).to_owned(), fields));
        }
        members
    }

    /// Whether one of `holders` has a `target` in its own storage. A cycle through an enum is
    /// broken by `indirect`, so a struct does not look inside enums.
    fn stores_inline(&self, holders: Vec<&ir::Type>, target: &ir::Type, in_enums: bool) -> bool {
        let mut pending = holders;
        let mut seen = HashSet::new();
        while let Some(ty) = pending.pop() {
            let is_inline = matches!(ty, ir::Type::Record(_) | ir::Type::Optional(_))
                || (in_enums && matches!(ty, ir::Type::Union(_)));
            if is_inline && seen.insert(ty) {
                pending.extend(self.program.types.parts(ty));
            }
        }
        seen.contains(target)
    }
}
