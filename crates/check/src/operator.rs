//! Operators.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Arithmetic, Builtin, Comparison, Expr, ExprKind, Type};
use mochi_syntax::ast::{self, BinaryOp};

use crate::Checker;
use crate::cast::known_answer;
use crate::either::unnarrowed;
use crate::expr::diverges;
use crate::infer::Use;
use crate::report::{NARROW_FIRST, unknown};

/// Strings joined, with nested joins flattened and adjacent literals merged.
pub(crate) fn concat(parts: impl IntoIterator<Item = Expr>, span: Span) -> Expr {
    let mut flat: Vec<Expr> = Vec::new();
    for part in parts {
        let nested = match part.kind {
            ExprKind::Concat(nested) if flat.is_empty() => {
                flat = nested;
                continue;
            }
            ExprKind::Concat(nested) => nested,
            _ => vec![part],
        };
        for part in nested {
            match (flat.last_mut().map(|last| &mut last.kind), &part.kind) {
                (Some(ExprKind::String(text)), ExprKind::String(more)) => text.push_str(more),
                (_, ExprKind::String(text)) if text.is_empty() => {}
                _ => flat.push(part),
            }
        }
    }
    match flat.len() {
        0 => Expr::string("", span),
        1 => flat.swap_remove(0),
        _ => Expr::new(ExprKind::Concat(flat), Type::String, span),
    }
}

impl<'ast> Checker<'ast> {
    pub(crate) fn negate(&mut self, operand: Expr) -> Expr {
        let ty = operand.ty.clone();
        match operand.kind {
            ExprKind::Int(value) if value != i64::MIN => return Expr::int(-value, operand.span),
            ExprKind::Float(value) => return Expr { kind: ExprKind::Float(-value), ..operand },
            ExprKind::BigInt(ref digits) if digits != "0" => {
                let negated = digits.strip_prefix('-').map_or(format!("-{digits}"), str::to_owned);
                return Expr { kind: ExprKind::BigInt(negated), ..operand };
            }
            ExprKind::BigInt(_) => return operand,
            _ => {}
        }
        if ty.is_number() || ty == Type::Any {
            return operand.map(ty, ExprKind::Negate);
        }
        self.unsuitable(Code::InvalidOperands, &operand, "cannot be negated", "`-` needs a number")
    }

    pub(crate) fn binary_expr(
        &mut self,
        op: BinaryOp,
        left: &'ast ast::Expr,
        right: &'ast ast::Expr,
        expected: &Type,
        span: Span,
    ) -> Expr {
        if let BinaryOp::And | BinaryOp::Or = op {
            let left = Box::new(self.condition(left));
            let before = self.narrowing.present.clone();
            self.assume(&left, op == BinaryOp::And);
            let right = Box::new(self.condition(right));
            self.narrowing.present.retain(|path| before.contains(path));
            let kind = if op == BinaryOp::And { ExprKind::And } else { ExprKind::Or };
            return Expr::new(kind(left, right), Type::Bool, span);
        }
        let passes_type_on = arithmetic(op).is_some() || op == BinaryOp::Coalesce;
        let left = self.guided(left, if passes_type_on { expected } else { &Type::Unknown });
        let guide = if op == BinaryOp::In { Type::Unknown } else { left.ty.clone() };
        let right = self.guided(right, &guide);
        self.binary(op, left, right, span)
    }

    pub(crate) fn binary(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        if let Some(comparison) = comparison(op) {
            return self.comparison(comparison, left, right, span);
        }
        match op {
            BinaryOp::In => self.membership(left, right, span),
            BinaryOp::Coalesce => self.coalesce(left, right),
            _ if left.ty == Type::Unknown || right.ty == Type::Unknown => unknown(span),
            _ => self.combine(op, left, right, span),
        }
    }

    fn combine(&mut self, op: BinaryOp, left: Expr, right: Expr, span: Span) -> Expr {
        let is_text = |value: &Expr| value.ty == Type::String;
        let ty = match self.common(&left.ty, &right.ty) {
            // Whatever is joined to a string is one, so it need not stay dynamic.
            Some(Type::Any) if op == BinaryOp::Add && (is_text(&left) || is_text(&right)) => {
                Type::String
            }
            Some(ty) => ty,
            None => return self.invalid_operands(&left, &right, span),
        };
        let builtin = match (op, &ty) {
            (BinaryOp::Add | BinaryOp::UnionAll, Type::List(_)) => Builtin::ListConcat,
            (BinaryOp::Union, Type::List(_)) => Builtin::ListUnion,
            (BinaryOp::Intersect, Type::List(_)) => Builtin::ListIntersect,
            (BinaryOp::Except, Type::List(_)) => Builtin::ListExcept,
            (BinaryOp::Union, Type::Set(_)) => Builtin::SetUnion,
            (BinaryOp::Intersect, Type::Set(_)) => Builtin::SetIntersect,
            (BinaryOp::Except, Type::Set(_)) => Builtin::SetExcept,
            (BinaryOp::Add, Type::String) => {
                return concat(self.coerce_all(vec![left, right], &ty), span);
            }
            _ => {
                let is_fractional = matches!(op, BinaryOp::Remainder | BinaryOp::Power);
                let is_defined =
                    ty == Type::Any || (ty.is_number() && !(ty == Type::BigRat && is_fractional));
                let Some(op) = arithmetic(op).filter(|_| is_defined) else {
                    return self.invalid_operands(&left, &right, span);
                };
                let (left, right) = (self.coerce(left, &ty), self.coerce(right, &ty));
                return Expr::new(ExprKind::Arithmetic(op, left.into(), right.into()), ty, span);
            }
        };
        let args = self.coerce_all(vec![left, right], &ty);
        self.builtin(builtin, args, ty, span)
    }

    fn invalid_operands(&mut self, left: &Expr, right: &Expr, span: Span) -> Expr {
        if let Some(optional) =
            [left, right].into_iter().find(|v| matches!(v.ty, Type::Optional(_)))
        {
            return self.may_be_nil(optional);
        }
        let (left_type, right_type) = (self.show(&left.ty), self.show(&right.ty));
        let message = format!("this operator does not work on {left_type} and {right_type}");
        let hint = match (left.ty == Type::String) != (right.ty == Type::String) {
            _ if [left, right].iter().any(|side| self.program.types.is_either(&side.ty)) => {
                NARROW_FIRST
            }
            true => "make both strings with `str(…)`, or both numbers with `as`",
            false => "give both sides a type that the operator works on",
        };
        self.report(Code::InvalidOperands, span, message, hint)
    }

    pub(crate) fn nil_test(&mut self, value: Expr) -> Expr {
        let value = self.asking_for_nil(unnarrowed(value));
        match &value.ty {
            _ if matches!(value.kind, ExprKind::Nil) => Expr::bool(true, value.span),
            Type::Parameter(_) => value.wrapped().nil_test(),
            Type::Optional(_) | Type::Any | Type::Unknown => value.nil_test(),
            ty => {
                let message = format!("a value of {} is never nil", self.show(ty));
                let hint = "remove the comparison, or make the type optional";
                self.report(Code::NeverNil, value.span, message, hint);
                known_answer(false, value)
            }
        }
    }

    pub(crate) fn comparison(
        &mut self,
        comparison: Comparison,
        mut left: Expr,
        mut right: Expr,
        span: Span,
    ) -> Expr {
        if comparison.is_equality() {
            let as_asked = |test: Expr| match comparison {
                Comparison::Equal => test,
                _ => test.negated(),
            };
            let is_nil =
                |value: &Expr| matches!(value.kind, ExprKind::Nil) && value.ty.admits_nil();
            if is_nil(&left) || is_nil(&right) {
                return as_asked(self.nil_test(if is_nil(&right) { left } else { right }));
            }
            if self.common(&left.ty, &right.ty).is_none() {
                (left, right) = (unnarrowed(left), unnarrowed(right));
            }
            (left, right) = (self.comparable(left), self.comparable(right));
            if let (Type::Bool, ExprKind::Bool(wanted)) = (&left.ty, &right.kind) {
                return as_asked(if *wanted { left } else { left.negated() });
            }
        }
        let is_ordered = |ty: &Type| comparison.is_equality() || !matches!(ty, Type::Optional(_));
        let Some(ty) = self.common(&left.ty, &right.ty).filter(is_ordered) else {
            return Expr { ty: Type::Bool, ..self.invalid_operands(&left, &right, span) };
        };
        let ty = if self.mixes_numbers(ty.without_nil()) { Type::Any } else { ty };
        if comparison.is_equality() {
            if !ty.is_reference() {
                self.require_equality(&ty, span);
            }
        } else {
            self.require_order(&ty, span);
        }
        let [left, right] = [left, right].map(|side| match side.ty {
            Type::Unknown => side,
            _ => self.coerce(side, &ty),
        });
        left.compare(comparison, right)
    }

    /// A missing key is unequal to every value, and a narrowed optional stays narrowed.
    fn comparable(&mut self, value: Expr) -> Expr {
        if matches!(value.kind, ExprKind::Unwrap(_)) { value } else { self.asking_for_nil(value) }
    }

    fn membership(&mut self, item: Expr, collection: Expr, span: Span) -> Expr {
        let mut block = Vec::new();
        let may_swap = item.is_literal() || (item.is_repeatable() && collection.is_repeatable());
        let item = if may_swap { item } else { self.program.temporary("item", item, &mut block) };
        let collection = self.group_items(collection);
        if !matches!(collection.ty, Type::String | Type::Any | Type::Record(_))
            && collection.ty.element().is_none()
        {
            let hint = "`in` looks into a list, a map, a set or a string";
            let error = self.unsuitable(Code::NotACollection, &collection, "has no members", hint);
            return Expr { ty: Type::Bool, ..error };
        }
        Expr::block(block, self.apply_prelude("contains", vec![collection, item], span))
    }

    fn coalesce(&mut self, optional: Expr, default: Expr) -> Expr {
        let mut optional = self.asking_for_nil(optional);
        if let Type::Parameter(_) = optional.ty {
            optional = optional.wrapped();
        }
        let span = optional.span;
        if !optional.ty.admits_nil() {
            if optional.ty != Type::Unknown {
                self.nil_test(optional.clone());
            }
            return optional;
        }
        let ty = match self.common(optional.ty.without_nil(), &default.ty) {
            Some(ty) => ty,
            None => return self.mismatch(&default, optional.ty.without_nil()),
        };
        self.learn(&optional, &ty, Use::Read);
        let default = if diverges(&default) { default } else { self.coerce(default, &ty) };
        let default = Expr { ty: ty.clone(), ..default };
        let optional = self.coerce(optional, &ty.clone().optional());
        if ty == Type::Any {
            let mut block = Vec::new();
            let value = self.reusable("value", optional, &mut block);
            return Expr::block(block, value.clone().nil_test().choose(default, value));
        }
        Expr::new(ExprKind::Coalesce(optional.into(), default.into()), ty, span)
    }
}

fn arithmetic(op: BinaryOp) -> Option<Arithmetic> {
    Some(match op {
        BinaryOp::Add => Arithmetic::Add,
        BinaryOp::Subtract => Arithmetic::Subtract,
        BinaryOp::Multiply => Arithmetic::Multiply,
        BinaryOp::Divide => Arithmetic::Divide,
        BinaryOp::Remainder => Arithmetic::Remainder,
        BinaryOp::Power => Arithmetic::Power,
        _ => return None,
    })
}

fn comparison(op: BinaryOp) -> Option<Comparison> {
    Some(match op {
        BinaryOp::Equal => Comparison::Equal,
        BinaryOp::NotEqual => Comparison::NotEqual,
        BinaryOp::Less => Comparison::Less,
        BinaryOp::LessOrEqual => Comparison::LessOrEqual,
        BinaryOp::Greater => Comparison::Greater,
        BinaryOp::GreaterOrEqual => Comparison::GreaterOrEqual,
        _ => return None,
    })
}
