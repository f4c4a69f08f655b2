//! Facts and rules.

use tree_sitter::Node;

use super::expressions::binary_operator;
use super::{Lowerer, is_broken, parts, span, token};
use crate::ast::{Goal, Predicate, StmtKind};
use crate::concrete::Fields;

impl Lowerer<'_> {
    pub(super) fn rule(&mut self, node: Node) -> Option<StmtKind> {
        let head = self.predicate(node.field("head")?)?;
        let goals = parts(node).into_iter().skip(1).map(|goal| self.goal(goal));
        Some(StmtKind::Rule { head, goals: goals.collect::<Option<_>>()? })
    }

    fn goal(&mut self, node: Node) -> Option<Goal> {
        Some(match node.kind() {
            "predicate" => Goal::Holds(self.predicate(node)?),
            "negation" => Goal::Not(self.predicate(node.field("goal")?)?),
            _ => Goal::Constraint(
                binary_operator(token(node, "operator")?)?,
                self.expression_in(node, "left")?,
                self.expression_in(node, "right")?,
            ),
        })
    }

    pub(super) fn predicate(&mut self, node: Node) -> Option<Predicate> {
        let name = self.name_in(node, "name").filter(|_| !is_broken(node))?;
        let terms = parts(node).into_iter().skip(1).map(|term| self.expression(term)).collect();
        Some(Predicate { name, terms, span: span(node) })
    }
}
