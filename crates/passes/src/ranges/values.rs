//! Ranges of expressions.

use std::collections::HashSet;

use mochi_ir::{Arithmetic, Builtin, Demand, Expr, ExprKind, FuncId, Needs, Range, Shape, Type};

use super::flow::{merged, slot_of};
use super::{Analysis, Slot, Value, interval};

impl Analysis<'_> {
    /// The range is empty unless the expression is an int.
    pub(super) fn value(&mut self, expr: &mut Expr) -> Value {
        let value = self.compute(expr);
        if expr.ty != Type::Int {
            return Range::EMPTY.into();
        }
        expr.range = value.range;
        value
    }

    fn compute(&mut self, expr: &mut Expr) -> Value {
        match &mut expr.kind {
            ExprKind::Int(number) => return interval::exactly(*number).into(),
            ExprKind::Var(var) if expr.ty == Type::Int => {
                let known = self.known.get(*var).copied();
                return known.unwrap_or_else(|| self.get(Slot::Variable(*var)).into());
            }
            ExprKind::Lambda(id, body) => {
                self.use_as_value(*id);
                self.function(*id, body);
            }
            ExprKind::Function(id) => self.use_as_value(*id),
            ExprKind::And(..) | ExprKind::Or(..) => {
                let (if_true, if_false) = self.condition(expr);
                self.known = merged(if_true, if_false);
                return Range::EMPTY.into();
            }
            ExprKind::If(condition, then, otherwise) => {
                let before = self.known.clone();
                let (if_true, if_false) = self.condition(condition);
                let [a, b] = [(if_true, then), (if_false, otherwise)].map(|(known, branch)| {
                    self.known = known;
                    self.value(branch).range
                });
                self.known = before;
                return interval::join(a, b).into();
            }
            _ => {}
        }
        let operands: Vec<Value> = expr.operands_mut().into_iter().map(|e| self.value(e)).collect();
        self.combine(expr, &operands)
    }

    fn combine(&mut self, expr: &mut Expr, operands: &[Value]) -> Value {
        let is_int = expr.ty == Type::Int;
        let mut store = |slot: &dyn Fn(usize) -> Slot| {
            operands.iter().enumerate().for_each(|(i, value)| self.raise(slot(i), value.range));
        };
        match (&mut expr.kind, &expr.ty) {
            (ExprKind::Record(_), Type::Record(id)) => store(&|i| Slot::Field(*id, i)),
            (ExprKind::Variant(variant, _), Type::Union(id)) => {
                store(&|i| Slot::VariantField(*id, *variant, i));
            }
            (
                ExprKind::List(_)
                | ExprKind::Set(_)
                | ExprKind::Map(_)
                | ExprKind::Wrap(_)
                | ExprKind::Lookup(..)
                | ExprKind::CallValue(..),
                _,
            ) => store(&|_| Slot::Stored),
            (ExprKind::Call(id, args), ty) => {
                for (param, ty) in self.program.type_arguments(*id, args, ty) {
                    if self.program.types.parameters[param].demands.contains(&Demand::Conversion) {
                        self.raise_inside(&Type::list(ty), Range::FULL, &mut HashSet::new());
                    }
                }
                let params = self.program.functions[*id].params.iter().zip(operands);
                params.for_each(|(param, arg)| self.raise(Slot::Variable(*param), arg.range));
                return if is_int { self.get(Slot::Result(*id)) } else { Range::EMPTY }.into();
            }
            (ExprKind::Index { base, in_bounds, .. }, _) => {
                let index = operands[1];
                let is_below = |(list, offset)| base.as_var() == Some(list) && offset < 0;
                *in_bounds =
                    index.range.is_non_negative() && index.up_to_length.is_some_and(is_below);
            }
            (ExprKind::Negate(_), Type::Int) => return interval::negate(operands[0].range).into(),
            (ExprKind::Arithmetic(op, ..), Type::Int) => {
                return Self::arithmetic(*op, operands[0], operands[1]);
            }
            (ExprKind::Coalesce(..), Type::Int) => {
                return interval::join(self.get(Slot::Stored), operands[1].range).into();
            }
            (ExprKind::Builtin(builtin, args), ty) => {
                return self.builtin(*builtin, args, operands, ty);
            }
            _ => {}
        }
        if is_int { self.get(slot_of(expr)) } else { Range::EMPTY }.into()
    }

    fn arithmetic(op: Arithmetic, a: Value, b: Value) -> Value {
        let shifted = |by: i64| {
            let (list, offset) = a.up_to_length?;
            Some((list, offset.checked_add(by)?)).filter(|(_, offset)| offset.abs() < 1 << 32)
        };
        let up_to_length = match op {
            _ if b.range.is_empty() || !b.range.fits_double() => None,
            Arithmetic::Add => shifted(b.range.max),
            Arithmetic::Subtract => shifted(-b.range.min),
            Arithmetic::Remainder if b.range.is_non_negative() => {
                b.up_to_length.map(|(list, offset)| (list, offset - 1))
            }
            _ => None,
        };
        Value { range: interval::arithmetic(op, a.range, b.range), up_to_length }
    }

    fn builtin(&mut self, builtin: Builtin, args: &[Expr], values: &[Value], ty: &Type) -> Value {
        use Builtin::*;
        let entry = builtin.entry();
        let is_generic = |shape: &Shape| matches!(shape, Shape::T | Shape::K | Shape::U);
        if !matches!(entry.needs, Needs::Description(_)) {
            let stored = entry.params.iter().zip(values).filter(|(shape, _)| is_generic(shape));
            stored.for_each(|(_, value)| self.raise(Slot::Stored, value.range));
        }
        match builtin {
            ListLength => {
                let list = args[0].as_var().filter(|list| !self.shrinking.contains(list));
                return Value { range: interval::LENGTH, up_to_length: list.map(|list| (list, 0)) };
            }
            TextLength | MapLength | SetLength | AnyLength => return interval::LENGTH.into(),
            MinInt | MaxInt => {
                return interval::extreme(builtin == MinInt, values[0].range, values[1].range)
                    .into();
            }
            AbsInt => return interval::absolute(values[0].range).into(),
            Sha256Text | Sha256Bytes => self.raise(Slot::Stored, Range::new(0, 255)),
            FromAny | AnyAs | Load | TextToIntOrNil => {
                self.raise_inside(ty, Range::FULL, &mut HashSet::new())
            }
            _ if is_generic(&entry.result) && *ty == Type::Int => {
                return self.get(Slot::Stored).into();
            }
            _ => {}
        }
        Range::FULL.into()
    }

    /// All function values take and give the same ints.
    fn use_as_value(&mut self, id: FuncId) {
        let program = self.program;
        for param in &program.functions[id].params {
            if program.variables[*param].ty == Type::Int {
                let stored = self.get(Slot::Stored);
                self.raise(Slot::Variable(*param), stored);
            }
        }
        let result = self.get(Slot::Result(id));
        self.raise(Slot::Stored, result);
    }
}
