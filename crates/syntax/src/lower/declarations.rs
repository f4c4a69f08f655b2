//! Functions and type declarations.

use tree_sitter::Node;

use super::{Lowerer, parts, span, without_parentheses};
use crate::ast::{
    Block, Expr, ExprKind, Field, Function, FunctionDecl, Name, Param, Stmt, StmtKind, Type,
    TypeDecl, TypeDefinition, TypeKind, Variant,
};
use crate::concrete::Fields;

impl Lowerer<'_> {
    pub(super) fn function_declaration(
        &mut self,
        node: Node,
        exported: bool,
    ) -> Option<FunctionDecl> {
        let name = self.name_in(node, "name")?;
        Some(FunctionDecl { doc: Vec::new(), exported, name, function: self.function(node)? })
    }

    pub(super) fn function(&mut self, node: Node) -> Option<Function> {
        let signature = self.signature(node)?;
        let body = match node.field("value") {
            Some(value) => self.arrow_body(value, signature.result.as_ref()),
            None => self.block_in(node, "body")?,
        };
        Some(Function { body, ..signature })
    }

    /// A function with an empty body.
    pub(super) fn signature(&mut self, node: Node) -> Option<Function> {
        let type_params = self.type_parameters(node)?;
        let params = parts(node.field("parameters")?);
        let params = params.into_iter().map(|it| self.parameter(it)).collect::<Option<_>>()?;
        let body = Block { statements: Vec::new(), span: span(node) };
        Some(Function { type_params, params, result: self.type_in(node, "result"), body })
    }

    fn arrow_body(&mut self, node: Node, result: Option<&Type>) -> Block {
        let span = span(node);
        let value = match node.kind() {
            // Nothing but the result type tells an empty map from an empty block.
            "block" if parts(node).is_empty() && result.is_some_and(holds_a_value) => {
                Expr { kind: ExprKind::Braces { name: None, entries: Vec::new() }, span }
            }
            "block" => return self.body(node),
            _ => self.expression(node),
        };
        Block { statements: vec![Stmt { kind: StmtKind::Return(Some(value)), span }], span }
    }

    fn parameter(&mut self, node: Node) -> Option<Param> {
        Some(Param {
            name: self.name_in(node, "name")?,
            ty: self.type_in(node, "type"),
            default: self.expression_in(node, "default"),
            variadic: node.field("variadic").is_some(),
        })
    }

    fn type_parameters(&self, owner: Node) -> Option<Vec<Name>> {
        let names = owner.field("type_parameters").map(parts).unwrap_or_default();
        names.into_iter().map(|name| self.name(name)).collect()
    }

    pub(super) fn type_declaration(&mut self, node: Node, exported: bool) -> Option<TypeDecl> {
        Some(TypeDecl {
            doc: Vec::new(),
            exported,
            name: self.name_in(node, "name")?,
            type_params: self.type_parameters(node)?,
            definition: self.definition(node)?,
        })
    }

    fn definition(&mut self, declaration: Node) -> Option<TypeDefinition> {
        let node = declaration.field("definition")?;
        if node.kind() == "record_type" {
            return self.record(node);
        }
        match parts(node)[..] {
            [only] if only.kind() == "record_type" => self.record(only),
            ref all if all.iter().any(|it| it.kind() == "variant") => self.union(declaration, all),
            [only] => Some(TypeDefinition::Alias(self.ty(only))),
            ref all => {
                let kind = self.either(all);
                Some(TypeDefinition::Alias(Type { kind, span: span(node) }))
            }
        }
    }

    pub(super) fn record(&mut self, node: Node) -> Option<TypeDefinition> {
        let (mut fields, mut methods) = (Vec::new(), Vec::new());
        let mut start = span(node).start;
        let members = parts(node);
        for (index, &member) in members.iter().enumerate() {
            let limit = members.get(index + 1).map_or(span(node).end, |&next| span(next).start);
            if member.kind() == "function_declaration" {
                let method =
                    self.nested(member, |this| this.function_declaration(member, false))?;
                let doc = self.comments.take_doc(start, span(member), limit);
                methods.push(FunctionDecl { doc, ..method });
            } else {
                let doc = self.comments.take_doc(start, span(member), limit);
                fields.push(Field { doc, ..self.field(member)? });
            }
            start = span(member).end;
        }
        Some(TypeDefinition::Record { fields, methods })
    }

    fn union(&mut self, declaration: Node, alternatives: &[Node]) -> Option<TypeDefinition> {
        let mut start = span(declaration).start;
        let mut variants = Vec::new();
        for (index, &node) in alternatives.iter().enumerate() {
            // The end of the last line belongs to a variant that has the line to itself.
            let limit = match alternatives.get(index + 1) {
                Some(&next) => span(next).start,
                None if node.start_position().row == declaration.start_position().row => 0,
                None => self.comments.end_of_trailing(span(node).end),
            };
            let (name, fields) = self.variant(node)?;
            let doc = self.comments.take_doc(start, span(node), limit);
            variants.push(Variant { doc, name, fields });
            start = span(node).end;
        }
        Some(TypeDefinition::Union(variants))
    }

    fn variant(&mut self, node: Node) -> Option<(Name, Vec<Field>)> {
        let node = without_parentheses(node);
        if node.kind() == "named_type" && parts(node).len() == 1 {
            return Some((self.name_in(node, "name")?, Vec::new()));
        }
        if node.kind() != "variant" {
            let hint = "give it a name and a field, as in `Number(value: int)`";
            self.refuse(span(node), "a type cannot stand among the variants of a union", hint);
            return None;
        }
        let members = node.field("fields")?;
        match self.record(members)? {
            TypeDefinition::Record { fields, methods } if methods.is_empty() => {
                Some((self.name_in(node, "name")?, fields))
            }
            _ => {
                let hint = "write a function that takes the union and matches on it";
                self.refuse(span(members), "a variant cannot have methods", hint);
                None
            }
        }
    }
}

fn holds_a_value(ty: &Type) -> bool {
    !matches!(&ty.kind, TypeKind::Named(name, _) if matches!(name.text.as_str(), "void" | "unit"))
}
