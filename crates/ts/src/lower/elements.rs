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
        // A call costs most in a tight loop, and there engines may not inline it.
        let is_scalar = matches!(element.ty, Type::Bool | Type::Int | Type::Float | Type::String);
        if self.is_in_innermost_loop && is_scalar && self.is_brief(base, index) {
            return self.checked_in_line(element, &mut Vec::new());
        }
        let args = vec![self.expr(base), self.in_context(index)];
        self.call(accessors(&base.ty, index).0, args)
    }

    /// Whether `xs[i + 1]` or `grid[y][x]` can be written twice, and JavaScript's own indexing finds it.
    fn is_brief(&self, base: &Expr, index: &Expr) -> bool {
        let is_plain = |base: &Expr, index: &Expr| {
            matches!(base.ty, Type::List(_))
                && index.range.is_non_negative()
                && self.is_number(index)
        };
        is_plain(base, index)
            && match (&base.kind, &index.kind) {
                (ExprKind::Index { base: grid, index: row, .. }, _) => {
                    is_plain(grid, row) && [&**grid, row, index].iter().all(|it| it.is_cheap())
                }
                (_, ExprKind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract, a, b)) => {
                    [base, a, b].iter().all(|it| it.is_cheap())
                }
                _ => base.is_cheap() && index.is_cheap(),
            }
    }

    /// `xs[i] ?? outOfRange(xs, i)`. `path` gets the outermost list and each index.
    fn checked_in_line(&mut self, value: &Expr, path: &mut Vec<ts::Expr>) -> ts::Expr {
        let ExprKind::Index { base, index, in_bounds } = &value.kind else {
            path.push(self.expr(value));
            return self.expr(value);
        };
        let element = ts::subscript(self.checked_in_line(base, path), self.expr(index));
        path.push(self.expr(index));
        match in_bounds {
            true => ts::non_null(element),
            false => ts::binary(
                element,
                BinaryOp::NullishCoalescing,
                self.call("outOfRange", path.clone()),
            ),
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
