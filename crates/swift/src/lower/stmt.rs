//! Statements.

use mochi_ir::{self as ir, Builtin, CaseTest, ExprKind, StmtKind, VarId};

use super::Lowerer;
use super::branching::{as_expression, push_merging};
use super::comparison::has_one_spelling;
use super::conformances::with_payload;
use super::declarations::push_apart;
use super::expr::Context;
use super::literals::wants_annotation;
use super::loops::Enclosing;
use super::operators::infix;
use super::optionals::Uses;
use crate::syntax::{Case, Expr, Operator, Stmt, Variable};

impl<'a> Lowerer<'a> {
    pub(super) fn block(&mut self, block: &'a [ir::Stmt]) -> Vec<Stmt> {
        self.depth += 1;
        let lines = self.statements(block);
        self.depth -= 1;
        lines
    }

    pub(super) fn statements(&mut self, block: &'a [ir::Stmt]) -> Vec<Stmt> {
        let mut lines = Vec::new();
        let mut guarded = Vec::new();
        for (position, stmt) in block.iter().enumerate() {
            lines.extend(self.trace_line(stmt));
            let rest = &block[position + 1..];
            if let Some((var, value)) = self.switch_subject(stmt, rest) {
                self.inlined.insert(var, value);
            } else if let Some((var, guard)) = self.guard(stmt, rest) {
                guarded.push(var);
                lines.push(guard);
            } else {
                self.stmt(stmt, &mut lines);
            }
            self.inline_binding(block, position, &mut lines);
        }
        for var in guarded {
            self.unwrapped.remove(&var);
        }
        lines
    }

    /// A variable that is declared only for the next statement to switch on, and its value.
    fn switch_subject(
        &self,
        stmt: &'a ir::Stmt,
        rest: &[ir::Stmt],
    ) -> Option<(VarId, &'a ir::Expr)> {
        let StmtKind::Let(var, Some(value)) = &stmt.kind else { return None };
        let StmtKind::Switch { subject, .. } = &rest.first()?.kind else { return None };
        let is_local = subject.as_var() == Some(*var) && !self.program.variables[*var].captured;
        // Swift warns of a switch on a constant.
        let is_constant = (value.is_repeatable() && !value.any(|part| part.as_var().is_some()))
            || matches!(value.kind, ExprKind::Variant(..));
        (is_local && !is_constant && Uses::of(*var, &[], rest).all == 1).then_some((*var, value))
    }

    fn stmt(&mut self, stmt: &'a ir::Stmt, lines: &mut Vec<Stmt>) {
        let line = match &stmt.kind {
            StmtKind::Comment { lines: text, trailing } => {
                let comment = |(position, text): (usize, &String)| match position {
                    0 if *trailing => Stmt::TrailingComment(text.clone()),
                    _ => Stmt::Comment(text.clone()),
                };
                return lines.extend(text.iter().enumerate().map(comment));
            }
            StmtKind::Blank => Stmt::Blank,
            StmtKind::Type(_) => return,
            StmtKind::Function(id, body) => return push_apart(lines, self.function(*id, body)),
            StmtKind::Let(var, value) => self.declaration(*var, value.as_ref()),
            StmtKind::Assign { place, value } => self.assignment(place, value),
            StmtKind::Expr(expr) if expr.ty == ir::Type::Void => Stmt::Expr(self.inferred(expr)),
            StmtKind::Expr(expr) => Stmt::Assign(Expr::name("_"), None, self.inferred(expr)),
            StmtKind::If { condition, then, otherwise } => {
                self.if_statement(condition, then, otherwise)
            }
            StmtKind::While { .. } | StmtKind::ForRange { .. } | StmtKind::ForEach { .. } => {
                self.loop_statement(stmt)
            }
            StmtKind::Switch { subject, cases, default } => {
                self.switch(subject, cases, default.as_deref())
            }
            StmtKind::Return(value) => {
                Stmt::Return(value.as_ref().map(|value| self.whole_value(value, Context::Typed)))
            }
            StmtKind::Break(id) => Stmt::Break(self.jump_label(*id, true)),
            StmtKind::Continue(id) => Stmt::Continue(self.jump_label(*id, false)),
            StmtKind::Fault(message) => {
                let message = self.typed(message).unlabelled();
                Stmt::Expr(self.call_global("fault", [message]))
            }
        };
        push_merging(lines, line);
    }

    fn declaration(&mut self, var: VarId, value: Option<&'a ir::Expr>) -> Stmt {
        let variable = &self.program.variables[var];
        let is_annotated = value.is_none_or(wants_annotation);
        let context = if is_annotated { Context::Typed } else { Context::Inferred };
        Stmt::Variable(Variable {
            wrapper: None,
            mutable: variable.is_written(),
            name: self.names.variable(var).to_owned(),
            ty: is_annotated.then(|| self.ty(&variable.ty)),
            value: value.map(|value| self.whole_value(value, context)),
        })
    }

    /// Here Swift allows an `if` expression, which reads better than a chain of `?:`.
    fn whole_value(&mut self, value: &'a ir::Expr, context: Context) -> Expr {
        match self.expr(value, context) {
            Expr::Ternary(condition, then, otherwise)
                if matches!(*otherwise, Expr::Ternary(..)) =>
            {
                as_expression(Expr::Ternary(condition, then, otherwise))
            }
            other => other,
        }
    }

    fn assignment(&mut self, place: &'a ir::Expr, value: &'a ir::Expr) -> Stmt {
        let target = self.place(place);
        match &value.kind {
            ExprKind::Arithmetic(operator, left, right) if left.same_as(place) => {
                if let Some(infix) = infix(*operator, left, right) {
                    self.use_member(&value.ty, infix.symbol);
                    let operand = self.typed(right);
                    let operand = self.checked_operand(*operator, right, operand);
                    return Stmt::Assign(target, Some(infix), operand);
                }
            }
            ExprKind::Concat(parts) if parts.len() > 1 && parts[0].same_as(place) => {
                return Stmt::Assign(target, Some(Operator::PLUS), self.concatenation(&parts[1..]));
            }
            ExprKind::Builtin(Builtin::ListConcat, args) if args[0].same_as(place) => {
                return Stmt::Assign(target, Some(Operator::PLUS), self.typed(&args[1]));
            }
            ExprKind::Not(operand) if operand.same_as(place) => {
                return Stmt::Expr(target.member("toggle").call([]));
            }
            _ => {}
        }
        Stmt::Assign(target, None, self.whole_value(value, Context::Typed))
    }

    fn switch(
        &mut self,
        subject: &'a ir::Expr,
        cases: &'a [ir::Case],
        default: Option<&'a [ir::Stmt]>,
    ) -> Stmt {
        let is_exact = |case: &ir::Case| match &case.test {
            CaseTest::Literal(text) if text.ty == ir::Type::String => has_one_spelling(text),
            _ => true,
        };
        let value = match self.program.ascii_only || cases.iter().all(is_exact) {
            true => self.inferred(subject),
            false => self.code_points(subject),
        };
        self.enclosing.push(Enclosing::Switch);
        let mut lowered = Vec::new();
        for case in cases {
            let pattern = Some(self.pattern(&case.test, &subject.ty));
            lowered.push(Case { pattern, body: self.case_body(&case.body) });
        }
        if let Some(body) = default {
            lowered.push(Case { pattern: None, body: self.case_body(body) });
        }
        self.enclosing.pop();
        Stmt::Switch(value, lowered)
    }

    fn pattern(&mut self, test: &'a CaseTest, subject: &ir::Type) -> Expr {
        match (test, subject) {
            (CaseTest::Variant(index, bindings), ir::Type::Union(id)) => {
                let is_read = |var: &VarId| self.program.variables[*var].read;
                let binding = |var: &VarId| match is_read(var) {
                    true => Expr::Binding(self.binding_name(*var), None).unlabelled(),
                    false => Expr::name("_").unlabelled(),
                };
                let shown = if bindings.iter().any(is_read) { bindings.as_slice() } else { &[] };
                let case = Expr::Implicit(self.names.variant(*id, *index).to_owned());
                with_payload(case, shown.iter().map(binding).collect())
            }
            (CaseTest::Literal(value), _) => self.typed(value),
            (CaseTest::Variant(..), _) => unreachable!("only unions have variants"),
        }
    }

    fn case_body(&mut self, body: &'a [ir::Stmt]) -> Vec<Stmt> {
        let mut lines = self.block(body);
        if lines.iter().all(Stmt::is_trivia) {
            lines.push(Stmt::Break(None));
        }
        lines
    }
}
