//! `from … select`. The grammar takes clauses in any order, so that a wrong one is named here.

use tree_sitter::Node;

use super::{Lowerer, is_broken, parts, span, token};
use crate::ast::{Clause, Expr, ExprKind, Group, JoinSide, Query, UnaryOp};
use crate::concrete::Fields;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Rows,
    Group,
    Sort,
    Skip,
    Take,
}

impl Stage {
    /// The stage of a query after a clause of this kind, if the clause can come now.
    fn after(self, kind: &str) -> Option<Stage> {
        let enter = |next| (self < next).then_some(next);
        match kind {
            "from_clause" | "join_clause" => (self == Stage::Rows).then_some(self),
            "let_clause" | "where_clause" => (self <= Stage::Group).then_some(self),
            "having_clause" => (self == Stage::Group).then_some(self),
            "group_clause" => enter(Stage::Group),
            "sort_clause" => enter(Stage::Sort),
            "skip_clause" => enter(Stage::Skip),
            _ => enter(Stage::Take),
        }
    }
}

impl Lowerer<'_> {
    pub(super) fn query(&mut self, node: Node) -> Option<Query> {
        let nodes = parts(node);
        if nodes.iter().copied().any(is_broken) {
            return None;
        }
        let (&select, nodes) = nodes.split_last()?;
        self.check_order(nodes)?;

        let mut query = Query {
            clauses: Vec::new(),
            group: None,
            sort: Vec::new(),
            skip: None,
            take: None,
            distinct: select.field("distinct").is_some(),
            select: self.expression_in(select, "value")?,
        };
        for &node in nodes {
            match node.kind() {
                "group_clause" => query.group = Some(self.group(node)),
                "sort_clause" => {
                    let keys = parts(node).into_iter().map(|key| self.sort_key(key));
                    query.sort = keys.collect::<Option<_>>()?;
                }
                "skip_clause" => query.skip = self.expression_in(node, "count"),
                "take_clause" => query.take = self.expression_in(node, "count"),
                _ => match &mut query.group {
                    Some(group) => group.clauses.push(self.clause(node)?),
                    None => query.clauses.push(self.clause(node)?),
                },
            }
        }
        Some(query)
    }

    fn check_order(&mut self, clauses: &[Node]) -> Option<()> {
        let mut stage = Stage::Rows;
        for &clause in clauses {
            let Some(next) = stage.after(clause.kind()) else {
                let keyword = clause.kind().trim_end_matches("_clause");
                self.refuse(
                    span(clause),
                    format!("this `{keyword}` clause is out of place"),
                    "the order is `from`, `join`, `let` and `where`; then one `group by` with its \
                     `having`; then one each of `sort by`, `skip`, `take` and `select`",
                );
                return None;
            };
            stage = next;
        }
        Some(())
    }

    fn clause(&mut self, node: Node) -> Option<Clause> {
        Some(match node.kind() {
            "from_clause" => {
                Clause::From(self.name_in(node, "row")?, self.expression_in(node, "source")?)
            }
            "join_clause" => Clause::Join {
                side: match token(node, "side") {
                    Some("left") => JoinSide::Left,
                    Some("right") => JoinSide::Right,
                    Some("outer") => JoinSide::Outer,
                    _ => JoinSide::Inner,
                },
                row: self.name_in(node, "row")?,
                source: self.expression_in(node, "source")?,
                on: self.expression_in(node, "condition")?,
            },
            "let_clause" => {
                Clause::Let(self.name_in(node, "name")?, self.expression_in(node, "value")?)
            }
            _ => Clause::Where(self.expression_in(node, "condition")?),
        })
    }

    fn group(&mut self, node: Node) -> Group {
        let into = self.name_in(node, "name");
        let mut keys = parts(node);
        keys.pop_if(|_| into.is_some());
        let keys = keys.into_iter().map(|key| self.expression(key)).collect();
        Group { keys, into, clauses: Vec::new() }
    }

    fn sort_key(&mut self, node: Node) -> Option<Expr> {
        if token(node, "direction") != Some("desc") {
            return self.expression_in(node, "value");
        }
        let key = self.nested(node, |this| this.expression_in(node, "value"))?;
        Some(Expr { kind: ExprKind::Unary(UnaryOp::Negate, Box::new(key)), span: span(node) })
    }
}
