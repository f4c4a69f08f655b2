//! Statements.

use mochi_ir::{self as ir, StmtKind};

use super::Lowerer;
use super::boundary::Value;
use super::branching::push_merging;
use super::declarations::push_apart;
use super::expr::Context;
use crate::syntax::{Expr, Stmt, Type};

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
}
