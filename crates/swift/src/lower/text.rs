//! Joined strings, as interpolation.

use mochi_ir::{self as ir, ExprKind, StmtKind};

use super::Lowerer;
use crate::syntax::{Expr, Operator, Segment};

/// More strings than this are slow to type-check when they are joined by `+`.
const MOST_ADDED_STRINGS: usize = 3;

impl<'a> Lowerer<'a> {
    pub(super) fn concatenation(&mut self, parts: &'a [ir::Expr]) -> Expr {
        if let [only] = parts {
            return self.typed(only);
        }
        if parts.iter().any(|part| self.spans_lines(part)) {
            let parts = parts.iter().map(|part| self.typed(part)).collect();
            return Expr::Array(parts).member("joined").call([]);
        }
        let is_plain = |part: &ir::Expr| !part.is_literal() && part.shown_scalar().is_none();
        if parts.len() <= MOST_ADDED_STRINGS && parts.iter().all(is_plain) {
            let parts = parts.iter().map(|part| self.typed(part));
            let sum = parts.reduce(|sum, part| sum.binary(Operator::PLUS, part));
            return sum.unwrap_or(Expr::string(""));
        }
        let mut segments = Vec::new();
        for part in parts {
            let value = match part.as_var().is_some() && self.is_scalar(part) {
                true => self.scalar(part),
                false => self.inferred(part.shown_scalar().unwrap_or(part)),
            };
            match value {
                Expr::String(inner) => segments.extend(inner),
                value => segments.push(Segment::Interpolation(value)),
            }
        }
        Expr::String(segments)
    }

    /// The arguments of a `print`, which puts spaces between them itself.
    pub(super) fn printed_items(&mut self, line: &'a ir::Expr) -> Vec<Expr> {
        let is_space =
            |part: &ir::Expr| matches!(&part.kind, ExprKind::String(text) if text == " ");
        let items = match &line.kind {
            ExprKind::String(text) if text.is_empty() => Vec::new(),
            ExprKind::Concat(parts) if parts.split(is_space).all(|item| item.len() == 1) => {
                parts.iter().step_by(2).collect()
            }
            _ => vec![line],
        };
        items.into_iter().map(|item| self.inferred(item.shown_scalar().unwrap_or(item))).collect()
    }

    /// An interpolation has to fit on one line, which a closure of several statements does not.
    fn spans_lines(&self, part: &ir::Expr) -> bool {
        part.any(|expr| match &expr.kind {
            ExprKind::Lambda(id, body) => match body.as_slice() {
                [ir::Stmt { kind: StmtKind::Return(Some(_)), .. }] => !self.is_bare(*id),
                _ => true,
            },
            _ => false,
        })
    }
}
