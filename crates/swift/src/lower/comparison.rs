//! Comparisons: Swift's own operators where they mean what Mochi's do, and the runtime's otherwise.

use mochi_ir::{self as ir, Builtin, Comparison, ExprKind};

use super::{Conformance, Lowerer};
use crate::syntax::{Expr, Operator, Precedence};

fn infix(comparison: Comparison) -> Operator {
    let symbol = match comparison {
        Comparison::Equal => "==",
        Comparison::NotEqual => "!=",
        Comparison::Less => "<",
        Comparison::LessOrEqual => "<=",
        Comparison::Greater => ">",
        Comparison::GreaterOrEqual => ">=",
    };
    Operator::new(symbol, Precedence::Comparison)
}

/// Whether it is a literal to which no other code points are canonically equivalent. The Kelvin
/// sign, the Greek question mark and the Greek varia are equivalent to ASCII characters.
pub(super) fn has_one_spelling(text: &ir::Expr) -> bool {
    match &text.kind {
        ExprKind::String(text) => text.is_ascii() && !text.contains(['K', ';', '`']),
        ExprKind::Wrap(text) => has_one_spelling(text),
        _ => false,
    }
}

/// The collection or string that the comparison asks about, and whether it asks "is it empty?".
fn emptiness_test<'a>(
    comparison: Comparison,
    left: &'a ir::Expr,
    right: &ir::Expr,
) -> Option<(&'a ir::Expr, bool)> {
    use Builtin::{ListLength, MapLength, SetLength, TextLength};
    let subject = match (&left.kind, &right.kind) {
        (
            ExprKind::Builtin(ListLength | MapLength | SetLength | TextLength, args),
            ExprKind::Int(0),
        ) => &args[0],
        (_, ExprKind::String(text)) if text.is_empty() => left,
        (_, ExprKind::List(items)) if items.is_empty() => left,
        _ => return None,
    };
    match comparison {
        Comparison::Equal | Comparison::LessOrEqual => Some((subject, true)),
        Comparison::NotEqual | Comparison::Greater => Some((subject, false)),
        Comparison::Less | Comparison::GreaterOrEqual => None,
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn comparison(
        &mut self,
        comparison: Comparison,
        left: &'a ir::Expr,
        right: &'a ir::Expr,
    ) -> Expr {
        if let Some((subject, is_empty)) = emptiness_test(comparison, left, right) {
            let test = self.inferred(subject).member("isEmpty");
            return if is_empty { test } else { test.negated() };
        }
        let (ty, operator) = (&left.ty, infix(comparison));
        if ty.is_reference() {
            let symbol = if comparison == Comparison::Equal { "===" } else { "!==" };
            return self
                .inferred(left)
                .binary(Operator { symbol, ..operator }, self.inferred(right));
        }
        if let Some((first, second)) = self.scalars(left, right) {
            return first.binary(operator, second);
        }
        let is_native = if comparison.is_equality() {
            has_one_spelling(left) || has_one_spelling(right) || self.use_native_equality(ty)
        } else {
            self.has_native_order(ty)
        };
        if is_native || ty.is_number() || *ty == ir::Type::Any {
            self.use_member(ty, operator.symbol);
            let (first, second) = self.operands(left, right);
            return self.solvable(first, operator, second, ty);
        }
        if *ty == ir::Type::String {
            let is_literal = |text: &ir::Expr| matches!(text.kind, ExprKind::String(_));
            let first = match is_literal(left) && !is_literal(right) {
                true => self.typed(left),
                false => self.code_points(left),
            };
            let second =
                if is_literal(right) { self.typed(right) } else { self.code_points(right) };
            return first.binary(operator, second);
        }
        self.require(ty, Conformance::Ordered);
        let (first, second) = (self.inferred(left), self.typed(right));
        match comparison {
            Comparison::Equal => first.member("equals").call([second.unlabelled()]),
            Comparison::NotEqual => first.member("equals").call([second.unlabelled()]).negated(),
            _ => {
                first.member("compare").call([second.labelled("to")]).binary(operator, Expr::Int(0))
            }
        }
    }

    pub(super) fn code_points(&mut self, text: &'a ir::Expr) -> Expr {
        let value = self.inferred(text);
        self.member(value, &text.ty, "codePoints")
    }

    /// Whether Swift's `==` is exact for a type, which is then made to have it.
    pub(super) fn use_native_equality(&mut self, ty: &ir::Type) -> bool {
        let types = &self.program.types;
        let is_exact = !types.mentions(ty, |part| match part {
            ir::Type::String => !self.program.ascii_only,
            ir::Type::Any | ir::Type::Map(..) | ir::Type::Set(_) => true,
            ir::Type::Parameter(_) | ir::Type::Function(_) => true,
            ir::Type::Record(_) | ir::Type::Union(_) => types.generic(part).is_some(),
            // An array equals itself even if it holds NaN.
            ir::Type::List(element) => types.mentions(element, |part| *part == ir::Type::Float),
            _ => false,
        });
        if is_exact {
            self.require(ty, Conformance::Hashable);
        }
        is_exact
    }

    /// Whether Swift's `<` sorts a type as Mochi does.
    pub(super) fn has_native_order(&self, ty: &ir::Type) -> bool {
        match ty {
            ir::Type::Int | ir::Type::BigInt | ir::Type::BigRat => true,
            ir::Type::String => self.program.ascii_only,
            _ => false,
        }
    }
}
