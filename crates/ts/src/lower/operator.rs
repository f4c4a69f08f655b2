//! Arithmetic, comparisons and tests.

use mochi_ir::{Arithmetic, Builtin, Comparison, Expr, ExprKind, Type};

use super::types::is_primitive;
use super::{Lowering, int};
use crate::tree::{self as ts, BinaryOp, UnaryOp};

impl Lowering<'_> {
    pub(super) fn arithmetic(
        &mut self,
        whole: &Expr,
        op: Arithmetic,
        a: &Expr,
        b: &Expr,
    ) -> ts::Expr {
        if let Some(function) = arithmetic_function(&whole.ty, op) {
            return self.call_with(function, [a, b]);
        }
        match whole.ty {
            Type::Int => self.int_arithmetic(whole, op, a, b),
            Type::Any => {
                let args = vec![
                    self.in_context(a),
                    ts::string(int::operator(op).as_str()),
                    self.in_context(b),
                ];
                self.call("dynamicArithmetic", args)
            }
            _ => ts::binary(self.expr(a), int::operator(op), self.expr(b)),
        }
    }

    pub(super) fn compare(&mut self, comparison: Comparison, a: &Expr, b: &Expr) -> ts::Expr {
        let op = match comparison {
            Comparison::Equal => BinaryOp::EqEqEq,
            Comparison::NotEqual => BinaryOp::NotEqEq,
            Comparison::Less => BinaryOp::Lt,
            Comparison::LessOrEqual => BinaryOp::LtEq,
            Comparison::Greater => BinaryOp::Gt,
            Comparison::GreaterOrEqual => BinaryOp::GtEq,
        };
        if comparison.is_equality() {
            return self.equality(op, a, b);
        }
        // UTF-16 orders as code points do, unless both sides go beyond the surrogates' start.
        let is_low = |side: &Expr| matches!(&side.kind, ExprKind::String(s) if s.chars().all(|c| c <= '\u{d7ff}'));
        let is_native = match a.ty {
            Type::Int | Type::Float | Type::BigInt => true,
            Type::String => self.program.basic_plane_only || is_low(a) || is_low(b),
            _ => false,
        };
        if is_native {
            return ts::binary(self.expr(a), op, self.expr(b));
        }
        let order = ts::call(self.order(&a.ty), vec![self.in_context(a), self.in_context(b)]);
        ts::binary(order, op, int::literal(0))
    }

    fn equality(&mut self, op: BinaryOp, a: &Expr, b: &Expr) -> ts::Expr {
        if matches!(&b.kind, ExprKind::List(items) if items.is_empty()) {
            return self.length_against_zero(a, op);
        }
        let has_identity = a.ty.is_reference() || matches!(a.ty.without_nil(), Type::Function(_));
        if !is_primitive(&a.ty) && !has_identity {
            let equal = self.call_with("equal", [a, b]);
            return if op == BinaryOp::EqEqEq { equal } else { ts::unary(UnaryOp::Bang, equal) };
        }
        let [left, right] = [(a, b), (b, a)].map(|(side, other)| match other.kind {
            ExprKind::Wrap(_) if side.root().is_none() => self.or_undefined(side),
            _ if self.has_cases(side) => self.widened(side),
            _ if is_literal_typed(side) && is_literal_typed(other) && std::ptr::eq(side, a) => {
                ts::cast(self.expr(side), self.slot_type(&side.ty, side.range))
            }
            _ if side.is_literal()
                && side.ty == Type::Int
                && !self.is_number(side)
                && self.is_number(other) =>
            {
                ts::cast(self.expr(side), self.slot_type(&side.ty, side.range))
            }
            _ if self.may_be_known_bool(a)
                && self.may_be_known_bool(b)
                && std::ptr::eq(side, a) =>
            {
                ts::cast(self.expr(side), self.ty(&Type::Bool))
            }
            _ => self.expr(side),
        });
        ts::binary(left, op, right)
    }

    pub(super) fn length_against_zero(&mut self, list: &Expr, op: BinaryOp) -> ts::Expr {
        ts::binary(ts::member(self.expr(list), "length"), op, int::literal(0))
    }

    /// An optional, for a use that treats `undefined` like `null`.
    pub(super) fn or_undefined(&mut self, optional: &Expr) -> ts::Expr {
        match &optional.kind {
            ExprKind::Builtin(Builtin::MapGet, args) => {
                ts::method(self.expr(&args[0]), "get", vec![self.stored(&args[1])])
            }
            _ => self.expr(optional),
        }
    }

    pub(super) fn nil_test(&mut self, value: &Expr, is_nil: bool) -> ts::Expr {
        match &value.kind {
            ExprKind::Member(either, position) => self.member_test(either, *position, !is_nil),
            ExprKind::Builtin(Builtin::MapGet, args) if args[0].ty.element() != Some(&value.ty) => {
                let has = self.builtin(Builtin::MapHas, args, &Type::Bool);
                if is_nil { ts::unary(UnaryOp::Bang, has) } else { has }
            }
            _ => {
                let op = if is_nil { BinaryOp::EqEqEq } else { BinaryOp::NotEqEq };
                ts::binary(self.expr(value), op, ts::null())
            }
        }
    }

    pub(super) fn not(&mut self, operand: &Expr) -> ts::Expr {
        match &operand.kind {
            ExprKind::IsNil(value) => self.nil_test(value, false),
            ExprKind::Builtin(Builtin::Exists, args) => {
                self.length_against_zero(&args[0], BinaryOp::EqEqEq)
            }
            _ => ts::unary(UnaryOp::Bang, self.expr(operand)),
        }
    }
}

/// The runtime's function for an operation that JavaScript lacks, or does differently.
pub(super) fn arithmetic_function(ty: &Type, op: Arithmetic) -> Option<&'static str> {
    Some(match (ty, op) {
        (Type::Float, Arithmetic::Power) => "powerFloat",
        (Type::BigInt, Arithmetic::Divide) => "divideBigint",
        (Type::BigInt, Arithmetic::Remainder) => "remainderBigint",
        (Type::BigInt, Arithmetic::Power) => "powerBigint",
        (Type::BigRat, Arithmetic::Add) => "addRationals",
        (Type::BigRat, Arithmetic::Subtract) => "subtractRationals",
        (Type::BigRat, Arithmetic::Multiply) => "multiplyRationals",
        (Type::BigRat, Arithmetic::Divide) => "divideRationals",
        _ => return None,
    })
}

/// Whether TypeScript gives it a type that holds only some literals.
fn is_literal_typed(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::If(_, then, otherwise) => is_literal_typed(then) && is_literal_typed(otherwise),
        _ => value.is_literal(),
    }
}
