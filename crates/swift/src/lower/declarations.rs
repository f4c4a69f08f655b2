//! Records as structs, and unions as enums.

use std::collections::HashSet;

use mochi_ir::{self as ir, RecordId, UnionId};

use super::bridging::Direction;
use super::types::escaping_if_function;
use super::{Conformance, Lowerer};
use crate::syntax::{Expr, Generic, Manner, Parameter, Stmt, Type, TypeDeclaration, Variable};

/// Adds a declaration with a blank line on each side, and leaves its comments attached.
pub(super) fn push_apart(block: &mut Vec<Stmt>, declaration: Vec<Stmt>) {
    let comments = block
        .iter()
        .rev()
        .take_while(|stmt| matches!(stmt, Stmt::Comment(_) | Stmt::Location(Some(_))))
        .count();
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
        let (generics, is_public) = (self.generics_of(ty), self.public_types.contains(ty));
        let is_data = types.is_data(ty);
        let is_hashable = self.conforms(ty, Conformance::Hashable) || (is_public && is_data);
        let standard = [
            // A conditional conformance does not bring those that it inherits.
            ("Equatable", is_hashable && !generics.is_empty()),
            ("Hashable", is_hashable),
            ("Sendable", (self.has_files || is_public) && is_data),
        ];
        let standard = standard
            .into_iter()
            .filter(|(_, is_adopted)| *is_adopted)
            .map(|(name, _)| Type::named(name));
        let (conformances, conditional): (Vec<_>, Vec<_>) =
            standard.partition(|_| generics.is_empty());
        let mut extensions = Vec::from_iter(
            conditional.into_iter().map(|protocol| self.extension(ty, vec![protocol], Vec::new())),
        );
        extensions.extend(self.bridging_initialiser(ty));
        extensions.append(&mut self.extensions(ty));
        extensions.extend((is_public && types.has_wire_form(ty)).then(|| self.codable(ty)));
        let mut declaration = doc_comment(doc);
        declaration.push(
            Stmt::Type(TypeDeclaration { keyword, name, generics, conformances, members })
                .public_if(is_public),
        );
        declaration.extend(extensions.into_iter().flat_map(|extension| [Stmt::Blank, extension]));
        declaration
    }

    /// A generic type adopts `protocols` where its parameters adopt the first of them.
    pub(super) fn extension(
        &self,
        ty: &ir::Type,
        protocols: Vec<Type>,
        members: Vec<Stmt>,
    ) -> Stmt {
        let condition = |id| Generic {
            name: self.names.parameter(id).to_owned(),
            protocols: protocols[..1].to_vec(),
        };
        let params =
            self.program.types.free_parameters(ty).into_iter().filter(|_| !protocols.is_empty());
        let (name, generics) = (self.names.of_type(ty).to_owned(), params.map(condition).collect());
        Stmt::Type(TypeDeclaration {
            keyword: "extension",
            name,
            generics,
            conformances: protocols,
            members,
        })
    }

    fn properties(&mut self, id: RecordId) -> Vec<Stmt> {
        let (owner, mut members) = (ir::Type::Record(id), Vec::new());
        let is_public = self.public_types.contains(&owner);
        let fields = &self.program.types.records[id].fields;
        for (position, field) in fields.iter().enumerate() {
            let is_boxed = self.stores_inline(vec![&field.ty], &owner, false);
            let stored = Stmt::Variable(Variable {
                mutable: is_public || is_boxed || self.written_fields.contains(&(id, position)),
                name: self.field_name(&owner, position),
                ty: Some(self.ty(&field.ty)),
                value: None,
            });
            let is_bridged = self.bridged_field(id, position).is_some();
            let stored = stored.public_if(is_public && !is_bridged);
            members.extend(doc_comment(&field.doc));
            if is_bridged {
                members.push(self.bridging_property(id, position));
            }
            members.push(match is_boxed {
                true => Stmt::Wrapped(self.runtime_type("Indirect"), Box::new(stored)),
                false => stored,
            });
        }
        if is_public && !self.has_bridged_fields(id) {
            let assign = |at| {
                Stmt::Assign(
                    Expr::name("self").member(self.names.field(id, at)),
                    None,
                    Expr::name(self.names.field(id, at)),
                )
            };
            let body = (0..fields.len()).map(assign).collect();
            members.extend([Stmt::Blank, self.public_initialiser(id, body)]);
        }
        members
    }

    fn has_bridged_fields(&self, id: RecordId) -> bool {
        (0..self.program.types.records[id].fields.len())
            .any(|at| self.bridged_field(id, at).is_some())
    }

    fn bridging_property(&mut self, id: RecordId, position: usize) -> Stmt {
        let ty = &self.program.types.records[id].fields[position].ty;
        let storage = Expr::name(self.field_name(&ir::Type::Record(id), position));
        let get = Stmt::Value(self.bridge(storage.clone(), ty, Direction::Outward));
        let set =
            Stmt::Assign(storage, None, self.bridge(Expr::name("newValue"), ty, Direction::Inward));
        let accessors = vec![Stmt::Accessor("get", vec![get]), Stmt::Accessor("set", vec![set])];
        Stmt::ComputedProperty(
            self.names.field(id, position).to_owned(),
            self.public_type(ty),
            accessors,
        )
        .modified("public")
    }

    fn public_initialiser(&mut self, id: RecordId, body: Vec<Stmt>) -> Stmt {
        let fields = self.program.types.records[id].fields.iter().enumerate();
        let param = |(position, field): (usize, &ir::Field)| Parameter {
            default: matches!(field.ty, ir::Type::Optional(_)).then(|| Expr::name("nil")),
            ..Parameter::new(
                self.names.field(id, position),
                Some(escaping_if_function(self.public_type(&field.ty))),
            )
        };
        Stmt::Initializer {
            is_failable: false,
            manner: Manner::PLAIN,
            params: fields.map(param).collect(),
            body,
        }
        .modified("public")
    }

    /// In an extension, so that the struct keeps its own for the library's use.
    fn bridging_initialiser(&mut self, ty: &ir::Type) -> Option<Stmt> {
        let ir::Type::Record(id) = *ty else { return None };
        let fields =
            self.has_bridged_fields(id).then_some(&self.program.types.records[id].fields)?;
        let argument = |(at, field): (usize, &ir::Field)| {
            self.bridge(Expr::name(self.names.field(id, at)), &field.ty, Direction::Inward)
                .labelled(self.field_name(ty, at))
        };
        let call = Expr::name("self").member("init").call(fields.iter().enumerate().map(argument));
        let initialiser = self.public_initialiser(id, vec![Stmt::Expr(call)]);
        Some(self.extension(ty, Vec::new(), vec![initialiser]))
    }

    fn enum_cases(&mut self, id: UnionId) -> Vec<Stmt> {
        let mut members = Vec::new();
        for (index, variant) in self.program.types.unions[id].variants.iter().enumerate() {
            let fields = variant.fields.iter().enumerate().map(|(position, field)| {
                let ty = if self.bridged_payload(id, index, position).is_some() {
                    self.public_type(&field.ty)
                } else {
                    self.ty(&field.ty)
                };
                Parameter::new(
                    self.payload_label(id, index, position).unwrap_or_default(),
                    Some(ty),
                )
            });
            let fields = fields.collect();
            members.extend(doc_comment(&variant.doc));
            members.push(Stmt::EnumCase(self.names.variant(id, index).to_owned(), fields));
        }
        members.append(&mut self.accessors(id));
        members
    }

    /// The member of a union of types has none.
    pub(super) fn payload_label(
        &self,
        id: UnionId,
        variant: usize,
        position: usize,
    ) -> Option<String> {
        (!self.program.types.unions[id].either)
            .then(|| self.names.variant_field(id, variant, position).to_owned())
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
        seen.into_iter().any(|ty| self.program.types.definition(ty).0 == *target)
    }
}
