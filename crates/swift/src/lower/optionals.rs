//! Optionals: `if let`, `guard let` and `?.` where they fit, and `!` where nil is ruled out
//! some other way.

use mochi_ir::{self as ir, ExprKind, StmtKind, VarId, falls_through};

use super::Lowerer;
use super::expr::Context;
use crate::syntax::{Expr, Operator, Stmt, Variable};
use crate::uses::Uses;

/// The optional variable in `x == nil`.
fn tested_for_nil(condition: &ir::Expr) -> Option<VarId> {
    match &condition.kind {
        ExprKind::IsNil(value) if value.ty != ir::Type::Any => value.as_var(),
        _ => None,
    }
}

/// The optional variable in `x != nil`.
fn tested_for_value(condition: &ir::Expr) -> Option<VarId> {
    match &condition.kind {
        ExprKind::Not(test) => tested_for_nil(test),
        _ => None,
    }
}

fn conjuncts<'a>(condition: &'a ir::Expr, found: &mut Vec<&'a ir::Expr>) {
    match &condition.kind {
        ExprKind::And(left, right) => [left, right].into_iter().for_each(|c| conjuncts(c, found)),
        _ => found.push(condition),
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn wrap(&mut self, value: &'a ir::Expr, context: Context) -> Expr {
        match context {
            Context::Typed => self.typed(value),
            _ => Expr::name("Optional").call([self.inferred(value).unlabelled()]),
        }
    }

    pub(super) fn unwrap(&mut self, optional: &'a ir::Expr) -> Expr {
        match optional.as_var() {
            Some(var) if self.unwrapped.contains(&var) => self.variable(var),
            _ => Expr::ForceUnwrap(Box::new(self.inferred(optional))),
        }
    }

    /// `x?.field`, for a choice between nil and a field of `x`.
    pub(super) fn optional_chain(
        &mut self,
        condition: &ir::Expr,
        then: &'a ir::Expr,
        otherwise: &'a ir::Expr,
    ) -> Option<Expr> {
        let (test, present) = match (&condition.kind, &then.kind, &otherwise.kind) {
            (ExprKind::Not(test), _, ExprKind::Nil) => (&**test, then),
            (_, ExprKind::Nil, _) => (condition, otherwise),
            _ => return None,
        };
        let ExprKind::IsNil(tested) = &test.kind else { return None };
        let field = if let ExprKind::Wrap(field) = &present.kind { field } else { present };
        let ExprKind::Field(record, position) = &field.kind else { return None };
        let ExprKind::Unwrap(optional) = &record.kind else { return None };
        let name = self.field_name(&record.ty, *position);
        (optional.same_as(tested) && present.ty != ir::Type::Any)
            .then(|| Expr::OptionalMember(Box::new(self.inferred(optional)), name))
    }

    /// Whether code that knows a variable is not nil can use an unwrapped copy in its place.
    fn can_bind(&self, var: VarId, conditions: &[&ir::Expr], block: &[ir::Stmt]) -> bool {
        if self.late.contains_key(&var) {
            return false;
        }
        let variable = &self.program.variables[var];
        let everywhere = self.uses[var.index()];
        if everywhere.all == everywhere.unwrapped + 1 && !everywhere.is_written {
            // All but the test unwrap it, so the first use decides, however long the block is.
            let is_used = |stmt| Uses::of(var, &[], std::slice::from_ref(stmt)).all > 0;
            return conditions.iter().any(|it| it.mentions(var))
                || (everywhere.unwrapped > 0 && block.iter().any(is_used));
        }
        let uses = Uses::of(var, conditions, block);
        let may_change = uses.is_written || (variable.captured && variable.is_written());
        uses.all > 0 && uses.all == uses.unwrapped && !may_change
    }

    fn binding(&mut self, var: VarId) -> Expr {
        self.unwrapped.insert(var);
        Expr::Binding(self.names.variable(var).to_owned(), None)
    }

    /// The conditions of an `if` or a `while`, and its body with the optionals that they bind.
    pub(super) fn under_condition(
        &mut self,
        condition: &'a ir::Expr,
        body: &[ir::Stmt],
        lower_body: impl FnOnce(&mut Self) -> Vec<Stmt>,
    ) -> (Vec<Expr>, Vec<Stmt>) {
        let mut tests = Vec::new();
        match self.hidden.contains(condition) {
            true => tests.push(condition),
            false => conjuncts(condition, &mut tests),
        }
        let mut conditions = Vec::new();
        let mut bound = Vec::new();
        for (position, test) in tests.iter().enumerate() {
            let later = &tests[position + 1..];
            let var = tested_for_value(test).filter(|var| self.can_bind(*var, later, body));
            bound.extend(var);
            let test = if let Some(var) = var {
                self.binding(var)
            } else {
                self.tried(|this| this.typed(test))
            };
            let previous = conditions.pop_if(|previous| {
                bound.is_empty()
                    && ![&*previous, &test].iter().any(|it| matches!(it, Expr::Marked(..)))
            });
            conditions.push(match previous {
                Some(previous) => Expr::binary(previous, Operator::AND, test),
                None => test,
            });
        }
        let body = lower_body(self);
        for var in bound {
            self.unwrapped.remove(&var);
        }
        (conditions, body)
    }

    pub(super) fn if_statement(
        &mut self,
        condition: &'a ir::Expr,
        then: &'a [ir::Stmt],
        otherwise: &'a [ir::Stmt],
    ) -> Stmt {
        if let Some(var) =
            tested_for_nil(condition).filter(|var| self.can_bind(*var, &[], otherwise))
        {
            let conditions = vec![self.binding(var)];
            let present = self.block(otherwise);
            self.unwrapped.remove(&var);
            return Stmt::If { conditions, then: present, otherwise: self.block(then) };
        }
        let (conditions, then) =
            self.under_condition(condition, then, |lowerer| lowerer.block(then));
        Stmt::If { conditions, then, otherwise: self.block(otherwise) }
    }

    /// `guard let`, for an early exit on nil. The variable stays unwrapped until the caller says.
    pub(super) fn guard(&mut self, stmt: &'a ir::Stmt, rest: &[ir::Stmt]) -> Option<(VarId, Stmt)> {
        let StmtKind::If { condition, then, otherwise } = &stmt.kind else { return None };
        let var = tested_for_nil(condition)?;
        let is_exit = otherwise.is_empty() && !falls_through(then);
        // A `guard` would make later globals local, and hide later functions from earlier calls.
        let is_function = |stmt: &ir::Stmt| matches!(stmt.kind, StmtKind::Function(..));
        if !is_exit || self.depth == 0 || rest.iter().any(is_function) {
            return None;
        }
        self.can_bind(var, &[], rest).then(|| {
            let exit = self.block(then);
            (var, Stmt::Guard(self.binding(var), exit))
        })
    }

    /// Makes `if let x = value` of the last two lines, if `x` is declared only to be unwrapped.
    pub(super) fn inline_binding(
        &self,
        block: &[ir::Stmt],
        position: usize,
        lines: &mut Vec<Stmt>,
    ) {
        let [.., declaration, test] = &block[..=position] else { return };
        let StmtKind::Let(var, Some(_)) = declaration.kind else { return };
        let [.., Stmt::Variable(Variable { name, value, ty: None, mutable: false, .. }), last] =
            lines.as_mut_slice()
        else {
            return;
        };
        let first_condition = match last {
            Stmt::If { conditions, .. } => conditions.first_mut(),
            Stmt::Guard(condition, _) => Some(condition),
            _ => None,
        };
        let Some(Expr::Binding(bound, bound_value)) = first_condition else { return };
        let uses = self.uses[var.index()];
        let is_guard = self.unwrapped.contains(&var);
        let is_local = is_guard || Uses::of(var, &[], std::slice::from_ref(test)).all == uses.all;
        let is_plain = !matches!(value, Some(Expr::Branching(_)));
        let is_shared = self.program.variables[var].captured;
        if bound == name && uses.all == uses.unwrapped + 1 && is_local && is_plain && !is_shared {
            *bound_value = value.take().map(Box::new);
            lines.remove(lines.len() - 2);
        }
    }
}
