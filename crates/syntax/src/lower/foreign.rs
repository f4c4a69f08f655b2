//! `extern`, and `import` from another language.

use tree_sitter::Node;

use super::{Lowerer, span, token};
use crate::ast::{Extern, ExternKind, ForeignImport, Name, StmtKind};
use crate::concrete::Fields;

impl Lowerer<'_> {
    pub(super) fn import(&mut self, node: Node) -> Option<StmtKind> {
        let path = node.field("path")?;
        let path = Name { text: self.string(path), span: span(path) };
        let alias = self.name_in(node, "alias");
        let Some(language) = self.name_in(node, "language") else {
            return Some(StmtKind::Import { path, alias });
        };
        let is_auto = node.children(&mut node.walk()).any(|child| child.kind() == "auto");
        Some(StmtKind::ForeignImport(ForeignImport { language, path, alias, is_auto }))
    }

    pub(super) fn external(&mut self, node: Node) -> Option<StmtKind> {
        let name = self.dotted_name(node.field("name")?)?;
        let kind = match token(node, "kind")? {
            "fun" => ExternKind::Function(self.signature(node)?),
            word @ ("let" | "var") => {
                ExternKind::Variable { mutable: word == "var", ty: self.type_in(node, "type")? }
            }
            _ => ExternKind::Type,
        };
        Some(StmtKind::Extern(Extern { language: self.name_in(node, "language"), name, kind }))
    }
}
