//! What reaches outside the program: `load`, `save`, `fetch`, `generate` and `model`.

use tree_sitter::Node;

use super::{Lowerer, span};
use crate::ast::{Expr, ExprKind, Name, StmtKind, Transfer};
use crate::concrete::Fields;

impl Lowerer<'_> {
    pub(super) fn load(&mut self, node: Node) -> Option<ExprKind> {
        Some(ExprKind::Load(Box::new(self.transfer(node)?), self.type_in(node, "type")))
    }

    pub(super) fn save(&mut self, node: Node) -> Option<ExprKind> {
        let value = self.expression_in(node, "value")?;
        Some(ExprKind::Save(Box::new(value), Box::new(self.transfer(node)?)))
    }

    pub(super) fn fetch(&mut self, node: Node) -> Option<ExprKind> {
        if let Some(format) = node.field("format") {
            let hint = "a reply is JSON, or plain text with `as string`";
            self.refuse(span(format), "`fetch` takes no format", hint);
        }
        let (url, options) = (self.operand(node, "url")?, self.operand(node, "options"));
        Some(ExprKind::Fetch { url, options, ty: self.type_in(node, "type") })
    }

    pub(super) fn generate(&mut self, node: Node) -> Option<ExprKind> {
        let target = self.name_in(node, "target")?;
        Some(ExprKind::Generate { target, settings: self.settings(node)? })
    }

    pub(super) fn model(&mut self, node: Node, exported: bool) -> Option<StmtKind> {
        let name = self.name_in(node, "name")?;
        Some(StmtKind::Model { exported, name, settings: self.settings(node)? })
    }

    fn settings(&mut self, owner: Node) -> Option<Vec<(Name, Expr)>> {
        let entries = self.entries(owner.field("settings")?)?;
        let named = entries.into_iter().map(|entry| entry.into_named()).collect::<Result<_, _>>();
        let hint = "write each one out, as in `temperature: 0.3`";
        named.map_err(|span| self.refuse(span, "a setting needs a name", hint)).ok()
    }

    fn transfer(&mut self, node: Node) -> Option<Transfer> {
        let path = self.expression_in(node, "path");
        let mut options = Vec::new();
        if let Some(format) = node.field("format") {
            let name = Name { text: "format".to_owned(), span: span(format) };
            options.push((name, self.expression(format)));
        }
        if let Some(written) = self.expression_in(node, "options") {
            let Some(entries) = named_entries(written.kind) else {
                let hint = "write them out, as in `with { format: \"csv\" }`";
                self.refuse(written.span, "`with` needs options by name", hint);
                return None;
            };
            options.extend(entries);
        }
        Some(Transfer { path, options })
    }
}

fn named_entries(literal: ExprKind) -> Option<Vec<(Name, Expr)>> {
    let ExprKind::Braces { name: None, entries } = literal else { return None };
    entries.into_iter().map(|entry| entry.into_named().ok()).collect()
}
