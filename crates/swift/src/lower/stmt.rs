//! Statements.

use mochi_ir::{self as ir, Builtin, CaseTest, ExprKind, StmtKind, VarId};

use super::Lowerer;
use super::boundary::Value;
use super::branching::{as_expression, push_merging};
use super::comparison::has_one_spelling;
use super::conformances::with_payload;
use super::declarations::push_apart;
use super::expr::Context;
use super::letters::are_letters;
use super::literals::wants_annotation;
use super::loops::Enclosing;
use super::operators::infix;
use crate::syntax::{Case, Expr, Operator, Stmt, Type, Variable};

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
            lines.extend(self.location(stmt));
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
            if self.depth == 0 && std::mem::take(&mut self.is_located) {
                lines.push(Stmt::Location(None));
            }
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
        (is_local && !is_constant && self.uses[var.index()].all == 1).then_some((*var, value))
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
            StmtKind::Type(ty @ ir::Type::Agent(_)) => return push_apart(lines, self.agent(ty)),
            StmtKind::Function(id, _) if self.program.role(*id).is_some() => return,
            StmtKind::Type(_) | StmtKind::File(_) => return,
            StmtKind::Initialise(var) if let Some(&value) = self.late.get(var) => {
                Stmt::Assign(self.variable(*var), None, self.whole_value(value, Context::Typed))
            }
            StmtKind::Let(var, _) if self.late.contains_key(var) => {
                let ty = Type::Named(
                    self.global("Late"),
                    vec![self.ty(&self.program.variables[*var].ty)],
                );
                Stmt::variable(false, self.names.variable(*var), Expr::Type(ty).call([]))
                    .modified("@MainActor")
            }
            StmtKind::Initialise(_) if self.program.is_library() => return,
            StmtKind::Initialise(var) => Stmt::Assign(Expr::name("_"), None, self.variable(*var)),
            StmtKind::Try { body, error, handler } => self.attempt(body, *error, handler),
            StmtKind::Raise(message) => self.raise(message),
            StmtKind::Let(var, value) if self.depth == 0 && !self.is_entry => {
                let global = self
                    .declaration(*var, value.as_ref())
                    .public_if(self.is_public(Value::Variable(*var)));
                lines.push(self.isolated(*var, global));
                return lines.append(&mut self.wrapper(Value::Variable(*var)));
            }
            StmtKind::Function(id, body) => return push_apart(lines, self.function(*id, body)),
            // Swift puts a script's variables on the main actor, which lends none across a wait.
            StmtKind::Let(var, value) if self.depth == 0 && self.lent_globals.contains(var) => {
                self.declaration(*var, value.as_ref()).modified("nonisolated(unsafe)")
            }
            StmtKind::Let(var, value) => self.declaration(*var, value.as_ref()),
            StmtKind::Assign { place, value } => self.assignment(place, value),
            StmtKind::Expr(expr) if expr.ty == ir::Type::Void => {
                Stmt::Expr(self.tried(|this| this.inferred(expr)))
            }
            StmtKind::Expr(expr) => {
                Stmt::Assign(Expr::name("_"), None, self.tried(|this| this.inferred(expr)))
            }
            StmtKind::If { condition, then, otherwise } => {
                self.if_statement(condition, then, otherwise)
            }
            StmtKind::While { .. } | StmtKind::ForRange { .. } | StmtKind::ForEach { .. } => {
                self.scanning_loop(stmt, lines)
            }
            StmtKind::Switch { subject, cases, default } => {
                self.switch(subject, cases, default.as_deref())
            }
            StmtKind::Return(value) => {
                Stmt::Return(value.as_ref().map(|value| self.whole_value(value, Context::Typed)))
            }
            StmtKind::Break(id) => Stmt::Break(self.jump_label(*id, true)),
            StmtKind::Continue(id) => Stmt::Continue(self.jump_label(*id, false)),
            StmtKind::Fault(message) if self.is_in_test => {
                return lines.extend([self.test_failure(message, stmt), Stmt::Return(None)]);
            }
            StmtKind::Fault(message) => Stmt::Expr(self.tried(|this| {
                let message = this.typed(message).unlabelled();
                this.call_global("fault", [message])
            })),
        };
        push_merging(lines, line);
    }

    /// Swift only gives the top level of `main.swift` to the main actor by itself.
    pub(super) fn isolated(&self, var: VarId, global: Stmt) -> Stmt {
        if self.program.variables[var].is_global_state {
            global.modified("@MainActor")
        } else {
            global
        }
    }

    fn declaration(&mut self, var: VarId, value: Option<&'a ir::Expr>) -> Stmt {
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
    fn whole_value(&mut self, value: &'a ir::Expr, context: Context) -> Expr {
        match self.tried(|this| this.expr(value, context)) {
            Expr::Ternary(condition, then, otherwise)
                if matches!(*otherwise, Expr::Ternary(..)) =>
            {
                as_expression(Expr::Ternary(condition, then, otherwise))
            }
            other => other,
        }
    }

    fn assignment(&mut self, place: &'a ir::Expr, value: &'a ir::Expr) -> Stmt {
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
        let ExprKind::Coalesce(found, default) = &old.kind else { return None };
        let ExprKind::Builtin(Builtin::MapGet, args) = &found.kind else { return None };
        let is_tally = matches!(default.kind, ExprKind::Int(0))
            && place.ty == ir::Type::Int
            && args[0].same_as(map)
            && args[1].same_as(key)
            && step.is_repeatable();
        is_tally.then(|| {
            let entry = self.place(map).subscript(self.typed(key).labelled("orZero"));
            Stmt::Assign(entry, Some(Operator::PLUS), self.typed(step))
        })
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
        let value =
            self.tried(|this| match this.program.ascii_only || cases.iter().all(is_exact) {
                _ if this.is_scalar(subject) && are_letters(cases) => this.scalar(subject),
                true => this.inferred(subject),
                false => this.code_points(subject),
            });
        self.enclosing.push(Enclosing::Switch);
        let mut lowered = Vec::new();
        for case in cases {
            let pattern = Some(self.pattern(&case.test, &subject.ty));
            let mut body = self.bridged_bindings(&case.test, &subject.ty);
            body.append(&mut self.case_body(&case.body));
            lowered.push(Case { pattern, body });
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

    fn bridged_bindings(&mut self, test: &CaseTest, subject: &ir::Type) -> Vec<Stmt> {
        let (CaseTest::Variant(index, bindings), ir::Type::Union(id)) = (test, subject) else {
            return Vec::new();
        };
        let mut lines = Vec::new();
        for (position, var) in bindings.iter().enumerate() {
            if self.program.variables[*var].read
                && self.bridged_payload(*id, *index, position).is_some()
            {
                let value = self.payload_read(*id, *index, position, self.variable(*var));
                lines.push(Stmt::variable(false, self.names.variable(*var), value));
            }
        }
        lines
    }

    fn case_body(&mut self, body: &'a [ir::Stmt]) -> Vec<Stmt> {
        let mut lines = self.block(body);
        if lines.iter().all(Stmt::is_trivia) {
            lines.push(Stmt::Break(None));
        }
        lines
    }
}
