//! Elements of lists. JavaScript has no fault for a bad index, so one that is not proven is checked.

use mochi_ir::{Arithmetic, Expr, ExprKind, Type};

use super::Lowering;
use crate::tree::{self as ts, BinaryOp};

impl Lowering<'_> {
    pub(super) fn element(&mut self, element: &Expr, base: &Expr, index: &Expr) -> ts::Expr {
        if !element.is_checked_index() && self.is_number(index) {
            let value = ts::subscript(self.expr(base), self.expr(index));
            return match element.ty.admits_nil() {
                true => ts::cast(value, self.ty(&element.ty)),
                false => ts::non_null(value),
            };
        }
        // Engines give a call too little room in a tight loop, and it is where checks cost most.
        let is_scalar = matches!(element.ty, Type::Bool | Type::Int | Type::Float | Type::String);
        if self.is_in_innermost_loop && is_scalar && self.is_brief(element, 2) {
            let mut path = Vec::new();
            let value = self.maybe_undefined(element, &mut path);
            return ts::binary(value, BinaryOp::NullishCoalescing, self.call("outOfRange", path));
        }
        let args = vec![self.expr(base), self.in_context(index)];
        self.call(accessors(&base.ty, index).0, args)
    }

    /// Whether it can be written twice, and JavaScript's own indexing finds it if it is there.
    fn is_brief(&self, value: &Expr, levels: usize) -> bool {
        let ExprKind::Index { base, index, .. } = &value.kind else { return value.is_cheap() };
        let is_short = match &index.kind {
            ExprKind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract, a, b) => {
                a.is_cheap() && b.is_cheap()
            }
            _ => index.is_cheap(),
        };
        levels > 0
            && is_short
            && matches!(base.ty, Type::List(_))
            && index.range.is_non_negative()
            && self.is_number(index)
            && self.is_brief(base, levels - 1)
    }

    /// `grid[y]?.[x]`. `path` gets the list and each index.
    fn maybe_undefined(&mut self, value: &Expr, path: &mut Vec<ts::Expr>) -> ts::Expr {
        let ExprKind::Index { base, index, .. } = &value.kind else {
            path.push(self.expr(value));
            return self.expr(value);
        };
        let list = self.maybe_undefined(base, path);
        path.push(self.expr(index));
        match &base.kind {
            ExprKind::Index { in_bounds: false, .. } => {
                ts::optional_subscript(list, self.expr(index))
            }
            ExprKind::Index { .. } => ts::subscript(ts::non_null(list), self.expr(index)),
            _ => ts::subscript(list, self.expr(index)),
        }
    }
}

/// The functions that read and write an element. V8 is only fast if each sees one kind of array,
/// and no negative index.
pub(super) fn accessors(base: &Type, index: &Expr) -> (&'static str, &'static str) {
    match base.element() {
        None => ("dynamicAt", "setDynamicAt"),
        _ if index.range.max < 0 && !index.range.is_empty() => ("fromEnd", "setFromEnd"),
        Some(Type::Int) => ("intAt", "setIntAt"),
        Some(Type::Float) => ("floatAt", "setFloatAt"),
        Some(_) => ("at", "setAt"),
    }
}
