//! What `let`, `var` and `for` bind, and the arms of `match`.

use tree_sitter::Node;

use super::{Lowerer, is_broken, parts, span};
use crate::ast::{Arm, Binding, Name, Pattern, PatternKind};
use crate::concrete::Fields;

impl Lowerer<'_> {
    pub(super) fn binding(&mut self, node: Node) -> Option<Binding> {
        Some(match node.kind() {
            "identifier" => Binding::Name(self.name(node)?),
            "pair_binding" => {
                Binding::Pair(self.name_in(node, "first")?, self.name_in(node, "second")?)
            }
            "list_binding" => self.list_binding(node)?,
            "record_binding" => Binding::Fields(
                parts(node).into_iter().map(|it| self.field_binding(it)).collect::<Option<_>>()?,
            ),
            _ => return None,
        })
    }

    fn list_binding(&mut self, node: Node) -> Option<Binding> {
        let is_rest = |node: &Node| node.kind() == "rest_binding";
        let mut items = parts(node);
        let rest = items.pop_if(|last| is_rest(last)).and_then(|rest| self.name_in(rest, "name"));
        if let Some(misplaced) = items.iter().copied().find(is_rest) {
            let hint = "move it to the end, as in `[first, ...rest]`";
            self.refuse(span(misplaced), "nothing can follow the rest of a list", hint);
            return None;
        }
        let items = items.into_iter().map(|item| self.name(item)).collect::<Option<_>>()?;
        Some(Binding::List { items, rest })
    }

    fn field_binding(&mut self, node: Node) -> Option<(Name, Name)> {
        let name = self.name_in(node, "name")?;
        let key = match node.field("key") {
            Some(key) if key.kind() == "string" => Name { text: self.string(key), span: span(key) },
            Some(key) => self.name(key)?,
            None => name.clone(),
        };
        Some((key, name))
    }

    pub(super) fn arm(&mut self, node: Node) -> Option<Arm> {
        Some(Arm {
            pattern: self.pattern(node.field("pattern")?),
            guard: self.expression_in(node, "guard"),
            body: self.block_in(node, "body")?,
        })
    }

    fn pattern(&mut self, node: Node) -> Pattern {
        let kind = self.nested(node, |this| this.pattern_kind(node));
        Pattern { kind: kind.unwrap_or(PatternKind::Error), span: span(node) }
    }

    fn pattern_kind(&mut self, node: Node) -> Option<PatternKind> {
        Some(match node.kind() {
            _ if is_broken(node) => return None,
            "identifier" if self.text(node) == "_" => PatternKind::Wildcard,
            "identifier" => PatternKind::Name(self.name(node)?),
            "variant_pattern" => {
                let name = self.name_with_package(node)?;
                let Some(fields) = node.field("fields").map(parts) else {
                    return Some(PatternKind::Name(name));
                };
                let fields = fields.into_iter().map(|field| self.pattern(field)).collect();
                PatternKind::Variant(name, fields)
            }
            "typed_pattern" => {
                PatternKind::Typed(self.name_in(node, "name")?, self.type_in(node, "type")?)
            }
            _ => PatternKind::Literal(self.expression(node)),
        })
    }
}
