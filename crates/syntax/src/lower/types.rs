//! Types as annotations write them.

use tree_sitter::Node;

use super::{Lowerer, is_broken, parts, span, without_parentheses};
use crate::ast::{Field, Name, Type, TypeKind};
use crate::concrete::Fields;

impl Lowerer<'_> {
    pub(super) fn type_in(&mut self, node: Node, field: &str) -> Option<Type> {
        Some(self.ty(node.field(field)?))
    }

    pub(super) fn ty(&mut self, node: Node) -> Type {
        let node = without_parentheses(node);
        let kind = self.nested(node, |this| this.type_kind(node));
        Type { kind: kind.unwrap_or(TypeKind::Error), span: span(node) }
    }

    fn type_kind(&mut self, node: Node) -> Option<TypeKind> {
        Some(match node.kind() {
            _ if is_broken(node) => return None,
            "primitive_type" => TypeKind::Named(self.name(node)?, Vec::new()),
            "named_type" => {
                let name = self.name_with_package(node)?;
                let arguments = node.field("arguments").map(parts);
                let arguments = arguments.into_iter().flatten().map(|it| self.ty(it));
                TypeKind::Named(name, arguments.collect())
            }
            "list_type" => {
                let name = Name { text: "list".to_owned(), span: span(node) };
                TypeKind::Named(name, vec![self.type_in(node, "element")?])
            }
            "nil" => TypeKind::Nil,
            "optional_type" => TypeKind::Optional(Box::new(self.type_in(node, "type")?)),
            "union_type" => self.either(&parts(node)),
            "function_type" => {
                let parameters = parts(node.field("parameters")?);
                let parameter = |node: Node| match node.kind() {
                    "field_declaration" => self.type_in(node, "type"),
                    _ => Some(self.ty(node)),
                };
                let parameters = parameters.into_iter().map(parameter).collect::<Option<_>>()?;
                TypeKind::Function(parameters, self.type_in(node, "result").map(Box::new))
            }
            "record_type" => TypeKind::Record(
                parts(node).into_iter().map(|field| self.field(field)).collect::<Option<_>>()?,
            ),
            _ => return None,
        })
    }

    pub(super) fn name_with_package(&self, node: Node) -> Option<Name> {
        let name = self.name_in(node, "name")?;
        Some(match self.name_in(node, "package") {
            Some(package) => name.within(&package),
            None => name,
        })
    }

    pub(super) fn either(&mut self, alternatives: &[Node]) -> TypeKind {
        let mut members = Vec::new();
        for &alternative in alternatives {
            match self.ty(alternative) {
                Type { kind: TypeKind::Either(inner), .. } => members.extend(inner),
                member => members.push(member),
            }
        }
        TypeKind::Either(members)
    }

    pub(super) fn field(&mut self, node: Node) -> Option<Field> {
        if node.kind() == "function_declaration" {
            let hint = "declare the record with `type Name { … }`, and use that name here";
            self.refuse(span(node), "a record without a name cannot have methods", hint);
            return None;
        }
        let name = self.name_in(node, "name")?;
        Some(Field { doc: Vec::new(), name, ty: self.type_in(node, "type")? })
    }
}
