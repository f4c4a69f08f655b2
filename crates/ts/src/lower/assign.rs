//! Declarations and assignments.

use mochi_ir::{Arithmetic, Expr, ExprKind, Stmt, StmtKind, Type, VarId};

use super::Lowering;
use super::elements::accessors;
use super::operator::arithmetic_function;
use super::symbols::Symbol;
use super::types::is_primitive;
use crate::tree::{self as ts, AssignOp, UpdateOp};

impl Lowering<'_> {
    pub(super) fn declaration(&mut self, var: VarId, value: Option<&Expr>) -> ts::Stmt {
        let variable = &self.program.variables[var];
        let name = self.names.variable(var).to_owned();
        let Some(value) = value else {
            let ty = self.slot_type(&variable.ty, variable.range);
            return ts::mutable(ts::binding(&name, Some(ty)), None);
        };
        let initial = self.unnarrowed(var, value);
        let is_stated = !initial.is_ts_as() && self.needs_annotation(var, value);
        let binding =
            ts::binding(&name, is_stated.then(|| self.slot_type(&variable.ty, variable.range)));
        if variable.reassigned {
            ts::mutable(binding, Some(initial))
        } else {
            ts::constant(binding, initial)
        }
    }

    /// The record and the field that a constant is read from, if it can share a destructuring.
    pub(super) fn destructured(&self, stmt: &Stmt) -> Option<(VarId, &str, &str)> {
        let StmtKind::Let(var, Some(value)) = &stmt.kind else { return None };
        let ExprKind::Field(record, position) = &value.kind else { return None };
        let variable = &self.program.variables[*var];
        let is_plain = !variable.reassigned
            && !self.needs_annotation(*var, value)
            && (value.ty != Type::Int || self.is_number(value) == variable.range.fits_double());
        let record_variable = record.as_var().filter(|_| is_plain)?;
        Some((record_variable, self.field_name(&record.ty, *position), self.names.variable(*var)))
    }

    /// One declaration for several constants that [`Self::destructured`] finds in one record.
    pub(super) fn destructuring(&mut self, run: &[Stmt]) -> Option<ts::Stmt> {
        let (record, ..) = self.destructured(run.get(1)?)?;
        let record = ts::name(&self.mention(Symbol::Variable(record)));
        let fields = run.iter().filter_map(|stmt| self.destructured(stmt));
        let pattern = ts::destructuring(fields.map(|(_, field, name)| (field, name)).collect());
        Some(ts::constant(pattern, record))
    }

    /// TypeScript narrows a variable to the value that it is given, and then refuses tests for others.
    fn unnarrowed(&mut self, var: VarId, value: &Expr) -> ts::Expr {
        let variable = &self.program.variables[var];
        let lowered = self.for_slot(value, variable.range);
        let is_narrow = match value.kind {
            ExprKind::Nil => true,
            _ if self.has_cases(value) => self.survey.tested.contains(&var),
            ExprKind::Wrap(_) => {
                self.program.types.is_either(value.ty.without_nil())
                    && self.survey.tested.contains(&var)
            }
            ExprKind::Variant(..) | ExprKind::If(..) | ExprKind::Var(_) => {
                matches!(value.ty, Type::Union(_)) && self.survey.tested.contains(&var)
            }
            _ => false,
        };
        if is_narrow {
            ts::cast(lowered, self.slot_type(&variable.ty, variable.range))
        } else {
            lowered
        }
    }

    fn needs_annotation(&self, var: VarId, value: &Expr) -> bool {
        let variable = &self.program.variables[var];
        let may_be_literal =
            value.is_literal() || matches!(value.kind, ExprKind::If(..) | ExprKind::Var(_));
        match (&variable.ty, &value.kind) {
            _ if self.survey.fed_back.contains(&var)
                && !matches!(value.kind, ExprKind::Call(..)) =>
            {
                true
            }
            // It would be given the type that its first value has been narrowed to.
            _ if variable.reassigned
                && !value.is_literal()
                && (self.has_cases(value) || self.may_be_known_bool(value)) =>
            {
                true
            }
            (Type::Int, _)
                if !variable.range.fits_double()
                    && (variable.reassigned || self.is_number(value)) =>
            {
                true
            }
            (Type::Int | Type::Float | Type::String | Type::BigInt, _) => {
                may_be_literal && !variable.reassigned && self.survey.tested.contains(&var)
            }
            // Its class would become its type.
            (Type::Map(key, _) | Type::Set(key), _)
                if variable.reassigned && !is_primitive(key) =>
            {
                true
            }
            (Type::Bool, _) | (_, ExprKind::Map(_) | ExprKind::Set(_)) => false,
            (Type::Optional(_) | Type::Any | Type::Union(_) | Type::Function(_), _)
                if variable.reassigned =>
            {
                true
            }
            (_, ExprKind::Call(..) | ExprKind::Var(_) | ExprKind::Lambda(..)) => false,
            _ => {
                let builds_record =
                    |part: &Expr| matches!(part.kind, ExprKind::Record(_) | ExprKind::Wrap(_));
                !self.shows_its_type(value)
                    || (value.root().is_none() && value.any(builds_record))
                    || (variable.is_written() && self.holds_wide_ints(&variable.ty))
            }
        }
    }

    pub(super) fn assignment(&mut self, place: &Expr, value: &Expr) -> ts::Expr {
        match &place.kind {
            ExprKind::Var(var) if self.program.variables[*var].inout => {
                self.call_with("overwrite", [place, value])
            }
            ExprKind::Var(var) if self.is_foreign(&Symbol::Setter(*var)) => {
                let value = self.for_slot(value, self.program.variables[*var].range);
                ts::call(ts::name(&self.mention(Symbol::Setter(*var))), vec![value])
            }
            ExprKind::Lookup(map, key) => {
                ts::method(self.expr(map), "set", vec![self.stored(key), self.stored(value)])
            }
            ExprKind::Index { base, index, in_bounds }
                if !(*in_bounds && self.is_number(index)) =>
            {
                let args = vec![self.expr(base), self.in_context(index), self.stored(value)];
                self.call(accessors(&base.ty, index).1, args)
            }
            ExprKind::Index { base, index, .. } => {
                let target = ts::non_null(ts::subscript(self.expr(base), self.expr(index)));
                self.store(target, place, value)
            }
            _ => {
                let target = self.expr(place);
                self.store(target, place, value)
            }
        }
    }

    fn store(&mut self, target: ts::Expr, place: &Expr, value: &Expr) -> ts::Expr {
        match (&value.kind, place.as_var()) {
            (ExprKind::Concat(parts), _) if is_unchecked_twin(&parts[0], place) => {
                ts::assign(target, AssignOp::AddAssign, self.concat(&parts[1..]))
            }
            (ExprKind::Arithmetic(op, a, b), _)
                if is_unchecked_twin(a, place) && self.is_operator(value, *op, a, b) =>
            {
                match (op, &b.kind) {
                    (Arithmetic::Add, ExprKind::Int(1)) => ts::update(target, UpdateOp::PlusPlus),
                    (Arithmetic::Subtract, ExprKind::Int(1)) => {
                        ts::update(target, UpdateOp::MinusMinus)
                    }
                    _ => ts::assign(target, compound(*op), self.expr(b)),
                }
            }
            (ExprKind::Nil, _) if value.ty != Type::Any => {
                self.assume_cases(place);
                ts::assign(target, AssignOp::Assign, self.expr(value))
            }
            (
                ExprKind::Variant(..) | ExprKind::If(..) | ExprKind::Var(_) | ExprKind::Wrap(_),
                Some(var),
            ) => ts::assign(target, AssignOp::Assign, self.unnarrowed(var, value)),
            _ => ts::assign(
                target,
                AssignOp::Assign,
                self.for_slot(value, self.range_of_place(place)),
            ),
        }
    }

    /// Whether the operation is spelled with one operator and nothing else.
    fn is_operator(&self, whole: &Expr, op: Arithmetic, a: &Expr, b: &Expr) -> bool {
        match whole.ty {
            Type::Int => op != Arithmetic::Divide && self.is_plain(whole, op, a, b),
            Type::Any => false,
            _ => arithmetic_function(&whole.ty, op).is_none(),
        }
    }
}

/// Whether `+=` can stand for both. The check of `read` may be all that vouches for `place`.
fn is_unchecked_twin(read: &Expr, place: &Expr) -> bool {
    read.same_as(place) && !read.is_checked_index()
}

fn compound(op: Arithmetic) -> AssignOp {
    match op {
        Arithmetic::Add => AssignOp::AddAssign,
        Arithmetic::Subtract => AssignOp::SubAssign,
        Arithmetic::Multiply => AssignOp::MulAssign,
        Arithmetic::Divide => AssignOp::DivAssign,
        Arithmetic::Remainder => AssignOp::ModAssign,
        Arithmetic::Power => AssignOp::ExpAssign,
    }
}
