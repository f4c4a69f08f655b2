//! `as` and `is`.

use mochi_diagnostics::{Code, Span};
use mochi_ir::{Block, Builtin, Comparison, Expr, ExprKind, Stmt, Type};

use crate::Checker;
use crate::either::unnarrowed;

impl Checker<'_> {
    pub(crate) fn cast(&mut self, value: Expr, to: &Type, span: Span) -> Expr {
        let through = |value: Expr, builtin| Expr::builtin(builtin, vec![value], to.clone(), span);
        match (&value.ty, to) {
            (Type::Unknown, _) => Expr { ty: to.clone(), ..value },
            (Type::Float, Type::Int) => through(value, Builtin::FloatToInt),
            (Type::BigInt, Type::Int) => through(value, Builtin::BigIntToInt),
            (Type::BigInt, Type::Float) => through(value, Builtin::BigIntToFloat),
            (Type::BigRat, Type::Float) => through(value, Builtin::BigRatToFloat),
            (Type::BigRat, Type::BigInt) => through(value, Builtin::BigRatToBigInt),
            (Type::BigRat, Type::Int) => {
                through(value.through(Builtin::BigRatToBigInt, Type::BigInt), Builtin::BigIntToInt)
            }
            (Type::String, Type::Int) => through(value, Builtin::TextToInt),
            (Type::String, Type::Float) => through(value, Builtin::TextToFloat),
            (Type::String, Type::BigInt) => through(value, Builtin::TextToBigInt),
            (Type::String, Type::Optional(number)) if **number == Type::Int => {
                through(value, Builtin::TextToIntOrNil)
            }
            (Type::String, Type::Optional(number)) if **number == Type::Float => {
                through(value, Builtin::TextToFloatOrNil)
            }
            (Type::Any, Type::Int) => through(value, Builtin::AnyToInt),
            (Type::Any, Type::Float) => through(value, Builtin::AnyToFloat),
            (from, _)
                if self.program.types.is_either(from)
                    && !self.converts(from, to)
                    && self.converts(to.without_nil(), from) =>
            {
                let dynamic = self.coerce(value, &Type::Any);
                self.cast(dynamic, to, span)
            }
            (Type::Bool, Type::Int) => value.choose(Expr::int(1, span), Expr::int(0, span)),
            (from, Type::String) if from.is_number() || *from == Type::Bool => {
                self.text(value, Builtin::Describe)
            }
            (Type::Optional(inner), _) if !to.admits_nil() => {
                let is_open = **inner == Type::Unknown;
                let value =
                    if is_open { self.coerce(value, &to.clone().optional()) } else { value };
                let present = required(value, &format!("nil is not a value of {}", self.show(to)));
                self.cast(present, to, span)
            }
            (from, _) if self.converts(from, to) || matches!(value.kind, ExprKind::Map(_)) => {
                self.coerce(value, to)
            }
            (from, _) => {
                let message = format!("{} cannot be cast to {}", self.show(from), self.show(to));
                let hint = "`as` converts between numbers and text, and out of `any`";
                Expr { ty: to.clone(), ..self.report(Code::InvalidCast, span, message, hint) }
            }
        }
    }

    /// Whether `value` holds a `ty`.
    pub(crate) fn type_test(&mut self, value: Expr, ty: &Type, span: Span) -> Expr {
        let mut value = self.asking_for_nil(unnarrowed(value));
        if *ty == Type::Any || value.ty == *ty {
            return known_answer(true, value);
        }
        if !self.program.types.free_parameters(&value.ty).is_empty() && value.ty.without_nil() != ty
        {
            value = self.coerce(value, &Type::Any);
        }
        let mut block = Block::new();
        let test = match &value.ty {
            Type::Any | Type::Optional(_) if ty.admits_nil() => {
                let value = self.reusable("value", value, &mut block);
                value.clone().nil_test().or(self.type_test(value, ty.without_nil(), span))
            }
            Type::Any => self.dynamic_test(value, ty, span),
            Type::Optional(inner) if self.alternatives(ty).contains(inner) || **inner == *ty => {
                value.nil_test().negated()
            }
            actual if self.program.types.is_either(actual.without_nil()) => {
                let value = self.reusable("value", value, &mut block);
                match self.member_test(&value.clone().unwrapped(), ty.without_nil()) {
                    Some(test) if value.ty.admits_nil() => value.nil_test().negated().and(test),
                    Some(test) => test,
                    None => known_answer(false, value),
                }
            }
            actual => known_answer(self.alternatives(ty.without_nil()).contains(actual), value),
        };
        Expr::block(block, test)
    }

    fn dynamic_test(&mut self, value: Expr, ty: &Type, span: Span) -> Expr {
        if ty.is_number() || matches!(ty, Type::Bool | Type::String) {
            return has_type_name(value, &self.spell(ty));
        }
        self.require_data(ty, "`any` holding", span);
        value.through(Builtin::AnyAs, ty.clone().optional()).nil_test().negated()
    }
}

/// The value of an optional, or a fault with `message`.
pub(crate) fn required(optional: Expr, message: &str) -> Expr {
    let (ty, span) = (optional.ty.without_nil().clone(), optional.span);
    Expr::builtin(Builtin::Require, vec![optional, Expr::string(message, span)], ty, span)
}

/// A test of `operand` whose answer its type decides. The operand is still evaluated.
pub(crate) fn known_answer(answer: bool, operand: Expr) -> Expr {
    let answer = Expr::bool(answer, operand.span);
    let is_inert = operand.as_var().is_some() || operand.is_literal();
    Expr::block(if is_inert { Block::new() } else { vec![Stmt::expr(operand)] }, answer)
}

pub(crate) fn has_type_name(dynamic: Expr, name: &str) -> Expr {
    let name = Expr::string(name, dynamic.span);
    dynamic.through(Builtin::TypeOf, Type::String).compare(Comparison::Equal, name)
}
