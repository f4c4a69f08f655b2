//! Declarations and assignments.

use mochi_ir::{self as ir, Builtin, ExprKind, VarId};

use super::Lowerer;
use super::branching::as_expression;
use super::expr::Context;
use super::literals::wants_annotation;
use super::operators::infix;
use crate::syntax::{Expr, Operator, Stmt, Variable};

impl<'a> Lowerer<'a> {
    /// Swift only gives the top level of `main.swift` to the main actor by itself.
    pub(super) fn isolated(&self, var: VarId, global: Stmt) -> Stmt {
        if self.program.variables[var].is_global_state {
            global.modified("@MainActor")
        } else {
            global
        }
    }

    pub(super) fn declaration(&mut self, var: VarId, value: Option<&'a ir::Expr>) -> Stmt {
        let variable = &self.program.variables[var];
        let is_annotated =
            value.is_none_or(|it| wants_annotation(it) || self.is_waiting_closure(it));
        let context = if is_annotated { Context::Typed } else { Context::Inferred };
        Stmt::Variable(Variable {
            mutable: variable.is_written(),
            name: self.names.variable(var).to_owned(),
            ty: is_annotated.then(|| self.ty(&variable.ty)),
            value: value.map(|value| match self.letters.contains(&var) {
                true => self.tried(|this| this.scalar(value)),
                false => self.whole_value(value, context),
            }),
        })
    }

    /// Here Swift allows an `if` expression, which reads better than a chain of `?:`.
    pub(super) fn whole_value(&mut self, value: &'a ir::Expr, context: Context) -> Expr {
        match self.tried(|this| this.expr(value, context)) {
            Expr::Ternary(condition, then, otherwise)
                if matches!(*otherwise, Expr::Ternary(..)) =>
            {
                as_expression(Expr::Ternary(condition, then, otherwise))
            }
            other => other,
        }
    }

    pub(super) fn assignment(&mut self, place: &'a ir::Expr, value: &'a ir::Expr) -> Stmt {
        if let Some(tally) = self.tally(place, value) {
            return tally;
        }
        // `+=` has only one index, which must be the one that names its fault.
        let twin = value.operands().into_iter().next().filter(|it| it.same_as(place));
        let place = twin.filter(|it| it.is_checked_index()).unwrap_or(place);
        let target = self.tried(|this| this.place(place));
        match &value.kind {
            ExprKind::Arithmetic(operator, left, right) if left.same_as(place) => {
                if let Some(infix) = infix(*operator, left, right) {
                    self.use_member(&value.ty, infix.symbol);
                    let operand = self.tried(|this| {
                        let operand = this.typed(right);
                        this.checked_operand(*operator, right, operand)
                    });
                    return Stmt::Assign(target, Some(infix), operand);
                }
            }
            ExprKind::Concat(parts) if parts.len() > 1 && parts[0].same_as(place) => {
                return Stmt::Assign(
                    target,
                    Some(Operator::PLUS),
                    self.tried(|this| this.concatenation(&parts[1..])),
                );
            }
            ExprKind::Builtin(Builtin::ListConcat, args) if args[0].same_as(place) => {
                return Stmt::Assign(
                    target,
                    Some(Operator::PLUS),
                    self.tried(|this| this.typed(&args[1])),
                );
            }
            ExprKind::Not(operand) if operand.same_as(place) => {
                return Stmt::Expr(target.member("toggle").call([]));
            }
            _ => {}
        }
        Stmt::Assign(target, None, self.whole_value(value, Context::Typed))
    }

    /// `m[k] = (m[k] ?? 0) + n`, with one lookup.
    fn tally(&mut self, place: &'a ir::Expr, value: &'a ir::Expr) -> Option<Stmt> {
        let ExprKind::Lookup(map, key) = &place.kind else { return None };
        let ExprKind::Arithmetic(ir::Arithmetic::Add, old, step) = &value.kind else { return None };
        let [old_map, old_key, default] = old.lookup_with_default()?;
        let is_tally = matches!(default.kind, ExprKind::Int(0))
            && place.ty == ir::Type::Int
            && old_map.same_as(map)
            && old_key.same_as(key)
            && step.is_repeatable();
        is_tally.then(|| {
            let entry = self.place(map).subscript(self.typed(key).labelled("orZero"));
            Stmt::Assign(entry, Some(Operator::PLUS), self.typed(step))
        })
    }
}
