//! Joined strings.

use mochi_ir::{Builtin, Expr, ExprKind};

use super::Lowering;
use crate::tree::{self as ts, BinaryOp};

/// About where a template stops fitting on a line, and the formatter breaks it inside a `${`.
const MAX_TEMPLATE_WIDTH: usize = 60;

impl Lowering<'_> {
    pub(super) fn concat(&mut self, parts: &[Expr]) -> ts::Expr {
        let is_long = parts.iter().map(|part| self.width(part)).sum::<usize>() > MAX_TEMPLATE_WIDTH;
        let stands_alone = |part: &Expr| {
            let value = interpolated(part).unwrap_or(part);
            is_long
                && !value.is_literal()
                && value.as_var().is_none()
                && !matches!(value.kind, ExprKind::Field(..))
        };
        let runs = parts.chunk_by(|a, b| !stands_alone(a) && !stands_alone(b));
        let operands: Vec<ts::Expr> = runs.flat_map(|run| self.operands(run)).collect();
        operands
            .into_iter()
            .reduce(|a, b| ts::binary(a, BinaryOp::Add, b))
            .unwrap_or_else(|| ts::string(""))
    }

    /// Text with values in it is one template, and plain strings are left to be added.
    fn operands(&mut self, parts: &[Expr]) -> Vec<ts::Expr> {
        let has_number = parts.iter().any(|part| interpolated(part).is_some());
        let is_mixed = parts.len() > 2 && parts.iter().any(Expr::is_literal);
        if parts.len() == 1 || !(has_number || is_mixed) {
            return parts.iter().map(|part| self.expr(part)).collect();
        }
        let (mut texts, mut values) = (Vec::new(), Vec::new());
        let mut text = String::new();
        for part in parts {
            match &part.kind {
                ExprKind::String(more) => text += more,
                _ => {
                    texts.push(std::mem::take(&mut text));
                    values.push(self.expr(interpolated(part).unwrap_or(part)));
                }
            }
        }
        texts.push(text);
        vec![ts::template(texts, values)]
    }

    /// A guess at the columns that a value takes.
    fn width(&self, value: &Expr) -> usize {
        let own = match &value.kind {
            ExprKind::String(text) => text.len(),
            ExprKind::Var(var) => self.names.variable(*var).len(),
            ExprKind::Call(id, _) => self.names.function(*id).len() + 2,
            ExprKind::Builtin(Builtin::Display | Builtin::Describe, _) => 30,
            _ if value.is_literal() || interpolated(value).is_some() => 3,
            _ => 10,
        };
        own + value.operands().into_iter().map(|operand| self.width(operand)).sum::<usize>()
    }
}

/// The value whose text this is, if JavaScript writes it as Mochi does.
pub(super) fn interpolated(text: &Expr) -> Option<&Expr> {
    match &text.kind {
        ExprKind::Builtin(Builtin::IntText | Builtin::BoolText | Builtin::BigIntText, args) => {
            args.first()
        }
        _ => None,
    }
}
