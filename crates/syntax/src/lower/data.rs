//! `load` and `save`.

use tree_sitter::Node;

use super::{Lowerer, span};
use crate::ast::{Expr, ExprKind, Name, Transfer};
use crate::concrete::Fields;

impl Lowerer<'_> {
    pub(super) fn load(&mut self, node: Node) -> Option<ExprKind> {
        Some(ExprKind::Load(Box::new(self.transfer(node)?), self.type_in(node, "type")))
    }

    pub(super) fn save(&mut self, node: Node) -> Option<ExprKind> {
        let value = self.expression_in(node, "value")?;
        Some(ExprKind::Save(Box::new(value), Box::new(self.transfer(node)?)))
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
