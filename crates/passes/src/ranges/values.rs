//! Ranges of expressions.

use std::collections::HashSet;

use mochi_ir::{
    Arithmetic, Builtin, Comparison, Demand, Expr, ExprKind, FuncId, Needs, Range, Shape, Type,
};

use super::flow::{merged, slot_of};
use super::{Analysis, Limits, Slot, Value, interval};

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
            ExprKind::Var(_) | ExprKind::String(_) | ExprKind::Float(_) => {
                return Range::EMPTY.into();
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
            ExprKind::Coalesce(optional, default) => {
                self.value(optional);
                let before = self.known.clone();
                let range = self.value(default).range;
                self.known = before;
                return if expr.ty == Type::Int {
                    interval::join(self.get(Slot::Stored), range)
                } else {
                    range
                }
                .into();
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
        let mut operands = Vec::new();
        expr.each_operand_mut(|operand| operands.push(self.value(operand)));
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
            (ExprKind::Index { base, index, in_bounds }, _) => {
                *in_bounds = self.index(base, index, operands[1]);
            }
            (ExprKind::Negate(_), Type::Int) => return interval::negate(operands[0].range).into(),
            (ExprKind::Arithmetic(op, ..), Type::Int) => {
                return Self::arithmetic(*op, operands[0], operands[1]);
            }
            (ExprKind::Builtin(builtin, args), ty) => {
                return self.builtin(*builtin, args, operands, ty);
            }
            _ => {}
        }
        if is_int { self.get(slot_of(expr)) } else { Range::EMPTY }.into()
    }

    /// Whether an index is known to be in range. If the program goes on, it was.
    pub(super) fn index(&mut self, base: &Expr, index: &Expr, position: Value) -> bool {
        if !matches!(base.ty, Type::List(_)) {
            return false;
        }
        let list = base.as_var().filter(|list| !self.shrinking.contains(list));
        let is_below = list.is_some_and(|list| position.limits.is_below(list));
        if let Some(var) = index.as_var().filter(|var| !is_below && self.is_tracked(*var)) {
            let limits = list.map_or(position.limits, |it| position.limits.and(Limits::of(it, -1)));
            let range = interval::refine(position.range, Comparison::Equal, interval::INDEX);
            self.known.insert(var, Value { range, limits });
        }
        is_below && position.range.is_non_negative()
    }

    fn arithmetic(op: Arithmetic, a: Value, b: Value) -> Value {
        let limits = match op {
            _ if b.range.is_empty() || !b.range.fits_double() => Limits::default(),
            Arithmetic::Add => a.limits.shifted(b.range.max),
            Arithmetic::Subtract => a.limits.shifted(-b.range.min),
            Arithmetic::Divide if a.range.is_non_negative() && b.range.min > 0 => a.limits,
            Arithmetic::Remainder if b.range.is_non_negative() => b.limits.shifted(-1),
            _ => Limits::default(),
        };
        Value { range: interval::arithmetic(op, a.range, b.range), limits }
    }

    fn builtin(&mut self, builtin: Builtin, args: &[Expr], values: &[Value], ty: &Type) -> Value {
        use Builtin::*;
        if matches!(builtin, OrderOf | OnTie) {
            // Only a sort ever sees these.
            return Range::EMPTY.into();
        }
        let entry = builtin.entry();
        let is_generic = |shape: &Shape| matches!(shape, Shape::T | Shape::K | Shape::U);
        if !matches!(entry.needs, Needs::Description(_)) {
            let stored = entry.params.iter().zip(values).filter(|(shape, _)| is_generic(shape));
            stored.for_each(|(_, value)| self.raise(Slot::Stored, value.range));
        }
        match builtin {
            ListLength => {
                let list = args[0].as_var().filter(|list| !self.shrinking.contains(list));
                let limits = list.map(|list| Limits::of(list, 0)).unwrap_or_default();
                return Value { range: interval::LENGTH, limits };
            }
            TextLength | MapLength | SetLength | AnyLength => return interval::LENGTH.into(),
            MinInt | MaxInt => {
                return interval::extreme(builtin == MinInt, values[0].range, values[1].range)
                    .into();
            }
            AbsInt => return interval::absolute(values[0].range).into(),
            Sha256Text | Sha256Bytes => self.raise(Slot::Stored, Range::new(0, 255)),
            DefineTool => self.raise_inside(&args[2].ty, Range::FULL, &mut HashSet::new()),
            _ if builtin.makes_described_value()
                || matches!(builtin, TextToIntOrNil | CallForeign | AwaitForeign) =>
            {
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
