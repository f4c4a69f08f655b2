//! Values, places and calls.

use mochi_ir::{Builtin, Expr, ExprKind, Range, Type};

use super::either::is_untagged;
use super::symbols::Symbol;
use super::types::{TAG, is_primitive};
use super::{Lowering, int};
use crate::tree::{self as ts, BinaryOp, UnaryOp};

impl Lowering<'_> {
    /// For a place where TypeScript expects no type, so that a literal may have to state its own.
    pub(super) fn expr(&mut self, expr: &Expr) -> ts::Expr {
        let value = self.in_context(expr);
        if self.shows_its_type(expr) { value } else { ts::cast(value, self.ty(&expr.ty)) }
    }

    /// Whether TypeScript infers the type that the IR has, or one that is as good.
    pub(super) fn shows_its_type(&self, expr: &Expr) -> bool {
        let all = |items: &[Expr]| items.iter().all(|item| self.shows_its_type(item));
        match &expr.kind {
            ExprKind::Nil | ExprKind::Variant(..) => false,
            ExprKind::List(items) => {
                !items.is_empty() && all(items) && !self.holds_wide_ints(&expr.ty)
            }
            ExprKind::Record(fields) => all(fields),
            ExprKind::Builtin(Builtin::Append | Builtin::ListConcat, args) => all(args),
            ExprKind::Wrap(inner) => self.shows_its_type(inner),
            ExprKind::If(_, a, b) => self.shows_its_type(a) && self.shows_its_type(b),
            _ => true,
        }
    }

    /// For a variable, a field or a parameter of a stated type, whose ints lie in `range`.
    pub(super) fn for_slot(&mut self, expr: &Expr, range: Range) -> ts::Expr {
        let value = self.in_context(expr);
        let must_narrow = expr.ty == Type::Int && range.fits_double() && !self.is_number(expr);
        if must_narrow { self.call("Number", vec![value]) } else { value }
    }

    pub(super) fn stored(&mut self, expr: &Expr) -> ts::Expr {
        self.for_slot(expr, self.program.stored_range)
    }

    fn all_stored(&mut self, items: &[Expr]) -> Vec<ts::Expr> {
        items.iter().map(|item| self.stored(item)).collect()
    }

    pub(super) fn in_context(&mut self, expr: &Expr) -> ts::Expr {
        let mut lowered = self.unmarked(expr);
        if let Some(origin) = self.origin(expr.span) {
            ts::mark_expr(&mut lowered, origin);
        }
        if self.program.waits(expr) { ts::awaited(lowered) } else { lowered }
    }

    fn unmarked(&mut self, expr: &Expr) -> ts::Expr {
        match &expr.kind {
            ExprKind::Nil | ExprKind::Block(..) => ts::null(),
            ExprKind::Bool(value) => ts::boolean(*value),
            ExprKind::Int(value) => int::literal(*value),
            ExprKind::Float(value) => {
                let text = format!("{value:?}");
                ts::numeral(text.strip_suffix(".0").unwrap_or(&text))
            }
            ExprKind::BigInt(digits) => ts::numeral(&format!("{digits}n")),
            ExprKind::String(text) => ts::string(text),
            ExprKind::Concat(parts) => self.concat(parts),
            ExprKind::List(items) => ts::array(self.all_stored(items)),
            ExprKind::Set(members) => {
                let members = self.all_stored(members);
                self.keyed_literal(&expr.ty, members)
            }
            ExprKind::Map(entries) => {
                let entries =
                    entries.iter().map(|(k, v)| ts::array([self.stored(k), self.stored(v)]));
                let entries = entries.collect();
                self.keyed_literal(&expr.ty, entries)
            }
            ExprKind::Record(values) => self.object(&expr.ty, 0, values),
            ExprKind::Variant(_, values) if is_untagged(&self.program.types, &expr.ty) => {
                self.stored(&values[0])
            }
            ExprKind::Variant(variant, values)
                if values.is_empty()
                    && let Some(shared) = self.shared_variant(&expr.ty, *variant) =>
            {
                shared
            }
            ExprKind::Variant(variant, values) => self.object(&expr.ty, *variant, values),

            ExprKind::Var(var) => ts::name(&self.mention(Symbol::Variable(*var))),
            ExprKind::Function(id) => ts::name(&self.mention(Symbol::Function(*id))),
            ExprKind::Member(either, position) => self.member_or_null(either, *position),
            ExprKind::Lambda(id, body) => self.lambda(*id, body),
            ExprKind::Field(record, position) => {
                let object = self.expr(record);
                ts::member(object, self.field_name(&record.ty, *position))
            }
            ExprKind::Index { base, index, .. } => self.element(expr, base, index),
            ExprKind::Lookup(map, key) => {
                let args = vec![self.expr(map), self.stored(key)];
                self.call("lookup", args)
            }
            ExprKind::Wrap(value) => self.stored(value),
            ExprKind::InOut(place) => self.in_context(place),
            ExprKind::Unwrap(member) if let ExprKind::Member(either, position) = &member.kind => {
                self.member_value(either, *position)
            }
            ExprKind::Unwrap(optional) if self.is_not_null(optional) => self.expr(optional),
            ExprKind::Unwrap(optional) => ts::non_null(self.widened(optional)),
            ExprKind::Copy(value, depth) => self.copy(value, depth),

            ExprKind::IsNil(value) => self.nil_test(value, true),
            ExprKind::Coalesce(optional, default) => ts::binary(
                self.or_undefined(optional),
                BinaryOp::NullishCoalescing,
                self.default(default),
            ),
            ExprKind::Not(operand) => self.not(operand),
            ExprKind::And(a, b) => ts::binary(
                self.expr(a),
                BinaryOp::LogicalAnd,
                self.given(a, true, |this| this.expr(b)),
            ),
            ExprKind::Or(a, b) => ts::binary(
                self.expr(a),
                BinaryOp::LogicalOr,
                self.given(a, false, |this| this.expr(b)),
            ),
            ExprKind::Negate(operand) => match operand.ty {
                Type::Int => self.negate_int(operand),
                Type::BigRat => self.call_with("negateRational", [&**operand]),
                Type::Any => self.call_with("negateDynamic", [&**operand]),
                _ => ts::unary(UnaryOp::Minus, self.expr(operand)),
            },
            ExprKind::Arithmetic(op, a, b) => self.arithmetic(expr, *op, a, b),
            ExprKind::Compare(comparison, a, b) => self.compare(*comparison, a, b),
            ExprKind::If(condition, a, b) => {
                let [a, b] = [(a, true), (b, false)].map(|(branch, outcome)| {
                    self.given(condition, outcome, |this| this.in_context(branch))
                });
                ts::conditional(self.expr(condition), a, b)
            }

            ExprKind::Call(id, args) => self.own_call(*id, args, &expr.ty),
            ExprKind::CallValue(callee, args) => ts::call(self.expr(callee), self.all_stored(args)),
            ExprKind::Builtin(builtin, args) => self.builtin(*builtin, args, &expr.ty),
        }
    }

    /// The left side of `??` already gives an empty list its type.
    fn default(&mut self, default: &Expr) -> ts::Expr {
        match &default.kind {
            ExprKind::Nil => ts::null(),
            ExprKind::List(items) if items.is_empty() => ts::array([]),
            _ => self.expr(default),
        }
    }

    /// Calls a function of the runtime whose parameters have fixed types.
    pub(super) fn call_with<'e>(
        &mut self,
        function: &'static str,
        args: impl IntoIterator<Item = &'e Expr>,
    ) -> ts::Expr {
        let args = args.into_iter().map(|arg| self.in_context(arg)).collect();
        self.call(function, args)
    }

    pub(super) fn field_name(&self, record: &Type, position: usize) -> &str {
        if let Type::Record(id) = record { self.names.field(*id, position) } else { "" }
    }

    fn object(&mut self, ty: &Type, variant: usize, values: &[Expr]) -> ts::Expr {
        let types = &self.program.types;
        let mut properties = Vec::new();
        if let Type::Union(id) = ty {
            properties
                .push((TAG.to_owned(), ts::string(&types.unions[*id].variants[variant].name)));
        }
        for ((name, field), value) in self.named_fields(ty, variant).into_iter().zip(values) {
            properties.push((name.to_owned(), self.for_slot(value, field.range)));
        }
        ts::object(None, properties)
    }

    /// The class of a map or a set.
    pub(super) fn keyed_class(&mut self, ty: &Type) -> ts::Expr {
        self.global(match ty {
            Type::Map(key, _) if is_primitive(key) => "Map",
            Type::Map(..) => "ValueMap",
            _ if ty.element().is_some_and(is_primitive) => "Set",
            _ => "ValueSet",
        })
    }

    fn keyed_literal(&mut self, ty: &Type, items: Vec<ts::Expr>) -> ts::Expr {
        let types = self.program.types.parts(ty).into_iter().map(|part| self.ty(part)).collect();
        let items = Some(items).filter(|items| !items.is_empty()).map(ts::array);
        ts::new(self.keyed_class(ty), types, items.into_iter().collect())
    }
}
