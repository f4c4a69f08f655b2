//! Ints: a plain `number` where a range proves it exact, and the runtime's `Int` elsewhere.

use mochi_ir::{Arithmetic, Builtin, Expr, ExprKind, Range, Shape, Type};

use super::Lowering;
use crate::tree::{self as ts, BinaryOp, UnaryOp};

pub(super) fn operator(op: Arithmetic) -> BinaryOp {
    match op {
        Arithmetic::Add => BinaryOp::Add,
        Arithmetic::Subtract => BinaryOp::Sub,
        Arithmetic::Multiply => BinaryOp::Mul,
        Arithmetic::Divide => BinaryOp::Div,
        Arithmetic::Remainder => BinaryOp::Mod,
        Arithmetic::Power => BinaryOp::Exp,
    }
}

pub(super) fn literal(value: i64) -> ts::Expr {
    let suffix = if Range::new(value, value).fits_double() { "" } else { "n" };
    ts::numeral(&format!("{value}{suffix}"))
}

impl Lowering<'_> {
    /// Whether TypeScript will take this int for a `number`.
    pub(super) fn is_number(&self, int: &Expr) -> bool {
        let program = self.program;
        let stored = program.stored_range.fits_double();
        match &int.kind {
            ExprKind::Int(value) => Range::new(*value, *value).fits_double(),
            ExprKind::Var(_) | ExprKind::Field(..) => self.range_of_place(int).fits_double(),
            ExprKind::Call(id, _) => program.functions[*id].result_range.fits_double(),
            ExprKind::Negate(operand) => self.is_number(operand),
            ExprKind::If(_, a, b) => self.is_number(a) && self.is_number(b),
            ExprKind::Coalesce(_, default) => stored && self.is_number(default),
            ExprKind::Arithmetic(Arithmetic::Divide, a, _) => self.is_number(a),
            ExprKind::Arithmetic(Arithmetic::Remainder, a, b) => {
                self.is_number(b) || self.is_number(a)
            }
            ExprKind::Arithmetic(op, a, b) => self.is_plain(int, *op, a, b),
            ExprKind::Builtin(Builtin::AbsInt | Builtin::MinInt | Builtin::MaxInt, args) => {
                args.iter().all(|arg| self.is_number(arg))
            }
            ExprKind::Builtin(Builtin::FromAny, _) => false,
            ExprKind::Builtin(builtin, _) if builtin.entry().result == Shape::Int => {
                int.range.fits_double()
            }
            _ => stored,
        }
    }

    /// Every int that a variable, a field or an element can hold.
    pub(super) fn range_of_place(&self, place: &Expr) -> Range {
        match &place.kind {
            ExprKind::Var(var) => self.program.variables[*var].range,
            ExprKind::Field(record, position) => match record.ty {
                Type::Record(id) => self.program.types.records[id].fields[*position].range,
                _ => Range::FULL,
            },
            _ => self.program.stored_range,
        }
    }

    /// Whether JavaScript's own operator gives the exact result, with no fault to raise.
    pub(super) fn is_plain(&self, whole: &Expr, op: Arithmetic, a: &Expr, b: &Expr) -> bool {
        let is_safe = match op {
            Arithmetic::Divide | Arithmetic::Remainder => !b.range.contains(0),
            Arithmetic::Power => false,
            _ => whole.range.fits_double(),
        };
        is_safe && self.is_number(b) && self.is_number(a)
    }

    pub(super) fn int_arithmetic(
        &mut self,
        whole: &Expr,
        op: Arithmetic,
        a: &Expr,
        b: &Expr,
    ) -> ts::Expr {
        if self.is_plain(whole, op, a, b) {
            let result = ts::binary(self.expr(a), operator(op), self.expr(b));
            return if op == Arithmetic::Divide {
                self.call("Math.trunc", vec![result])
            } else {
                result
            };
        }
        if op == Arithmetic::Remainder
            && let Some(bits) = self.low_bits(a, b)
        {
            return bits;
        }
        let (function, args) = match op {
            Arithmetic::Add => ("add", vec![a, b]),
            Arithmetic::Subtract => ("subtract", vec![a, b]),
            Arithmetic::Multiply => ("multiply", vec![a, b]),
            Arithmetic::Divide => ("divide", vec![a, b]),
            Arithmetic::Power => ("power", vec![a, b]),
            Arithmetic::Remainder => match self.wide_product(a).filter(|_| b.is_repeatable()) {
                Some((x, y, addend)) => {
                    ("multiplyMod", [x, y, b].into_iter().chain(addend).collect())
                }
                None => ("remainder", vec![a, b]),
            },
        };
        let args = args.into_iter().map(|arg| self.expr(arg)).collect();
        self.call(function, args)
    }

    /// The remainder of a wide product by a power of two that has at most 32 bits.
    fn low_bits(&mut self, dividend: &Expr, divisor: &Expr) -> Option<ts::Expr> {
        let (x, y, addend) = self.wide_product(dividend)?;
        let Range { min: modulus, max, .. } = divisor.range;
        let is_exact = |term: &Expr| {
            self.is_number(term) && term.range.is_non_negative() && term.range.max < 1 << 52
        };
        let is_mask = divisor.is_literal()
            && modulus == max
            && (1..=1 << 32).contains(&modulus)
            && modulus.count_ones() == 1;
        // A range ends at the greatest int if the sum can overflow.
        if !is_mask
            || dividend.range.max == i64::MAX
            || ![x, y].into_iter().chain(addend).all(is_exact)
        {
            return None;
        }
        let factors = vec![self.expr(x), self.expr(y)];
        let product = self.call("Math.imul", factors);
        let sum = addend
            .into_iter()
            .fold(product, |sum, it| ts::binary(sum, BinaryOp::Add, self.expr(it)));
        let (op, operand) = match modulus {
            0x1_0000_0000 => (BinaryOp::ZeroFillRShift, "0".to_owned()),
            _ => (BinaryOp::BitAnd, format!("{:#x}", modulus - 1)),
        };
        Some(ts::binary(sum, op, ts::numeral(&operand)))
    }

    /// `x * y` or `x * y + addend`, where the product may be too large for a double. Its remainder
    /// can be had without a `bigint`.
    fn wide_product<'e>(&self, int: &'e Expr) -> Option<(&'e Expr, &'e Expr, Option<&'e Expr>)> {
        match &int.kind {
            ExprKind::Arithmetic(Arithmetic::Multiply, x, y) if !self.is_number(int) => {
                Some((x, y, None))
            }
            ExprKind::Arithmetic(Arithmetic::Add, product, addend) if addend.is_repeatable() => {
                match self.wide_product(product)? {
                    (x, y, None) => Some((x, y, Some(addend))),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    pub(super) fn negate_int(&mut self, operand: &Expr) -> ts::Expr {
        let value = self.expr(operand);
        if self.is_number(operand) {
            ts::unary(UnaryOp::Minus, value)
        } else {
            self.call("negate", vec![value])
        }
    }

    pub(super) fn int_to_float(&mut self, int: &Expr) -> ts::Expr {
        let value = self.expr(int);
        match (int.range.signed_zero, self.is_number(int)) {
            (true, _) => self.call("intToFloat", vec![value]),
            (false, false) => self.call("Number", vec![value]),
            (false, true) => value,
        }
    }
}
