//! Loops, and the jumps out of them.

use mochi_ir::{self as ir, Arithmetic, Builtin, ExprKind, LoopId, StmtKind};

use super::Lowerer;
use crate::syntax::{Expr, Operator, Stmt};

/// A statement that an unlabelled `break` would leave.
pub(super) enum Enclosing<'a> {
    Loop { id: LoopId, label: Option<String>, stmt: &'a ir::Stmt },
    Switch,
}

impl<'a> Lowerer<'a> {
    pub(super) fn loop_statement(&mut self, stmt: &'a ir::Stmt) -> Stmt {
        let (id, var, sequence, body) = match &stmt.kind {
            StmtKind::While { id, condition, body } => {
                let label = self.label(*id);
                let (conditions, body) = self.under_condition(condition, body, |lowerer| {
                    let mut lines = lowerer.trace_turn(stmt, body);
                    lines.extend(lowerer.loop_body(*id, stmt, body));
                    lines
                });
                return Stmt::While { label, conditions, body };
            }
            StmtKind::ForRange { id, var, start, end, inclusive, body } => {
                (id, var, self.tried(|this| this.range(start, end, *inclusive)), body)
            }
            StmtKind::ForEach { id, var, list, body }
                if let ExprKind::Builtin(Builtin::Arriving, chunks) = &list.kind =>
            {
                let sequence = self.tried(|this| this.inferred(&chunks[0]));
                let (label, name) = (self.label(*id), self.binding_name(*var));
                let body = self.loop_body(*id, stmt, body);
                return self.or_fault(Stmt::For { label, is_async: true, name, sequence, body });
            }
            StmtKind::ForEach { id, var, list, body } if self.letters.contains(var) => {
                (id, var, self.tried(|this| this.scalar(list)), body)
            }
            StmtKind::ForEach { id, var, list, body } => {
                (id, var, self.tried(|this| this.inferred(list)), body)
            }
            _ => unreachable!("not a loop"),
        };
        let (label, name) = (self.label(*id), self.binding_name(*var));
        Stmt::For { label, is_async: false, name, sequence, body: self.loop_body(*id, stmt, body) }
    }

    fn loop_body(&mut self, id: LoopId, stmt: &'a ir::Stmt, body: &'a [ir::Stmt]) -> Vec<Stmt> {
        self.enclosing.push(Enclosing::Loop { id, label: self.label(id), stmt });
        let lines = self.block(body);
        self.enclosing.pop();
        lines
    }

    fn label(&self, id: LoopId) -> Option<String> {
        let is_labelled =
            |outer: &&Enclosing| matches!(outer, Enclosing::Loop { label: Some(_), .. });
        self.program.loops[id].labelled.then(|| {
            match self.enclosing.iter().filter(is_labelled).count() {
                0 => "loop".to_owned(),
                outer => format!("loop{}", outer + 1),
            }
        })
    }

    /// None if a bare `break` or `continue` reaches the loop.
    pub(super) fn jump_label(&self, target: LoopId, is_break: bool) -> Option<String> {
        let mut crosses = false;
        for outer in self.enclosing.iter().rev() {
            match outer {
                Enclosing::Loop { id, label, .. } if *id == target => {
                    return label.clone().filter(|_| crosses);
                }
                Enclosing::Loop { .. } => crosses = true,
                Enclosing::Switch => crosses |= is_break,
            }
        }
        None
    }

    /// A Swift range traps if it would run backwards, and a stride is then empty.
    fn range(&mut self, start: &'a ir::Expr, end: &'a ir::Expr, inclusive: bool) -> Expr {
        if let (ExprKind::Int(0), ExprKind::Builtin(Builtin::ListLength, list), false) =
            (&start.kind, &end.kind, inclusive)
        {
            return self.inferred(&list[0]).member("indices");
        }
        let is_forward = start.range.max <= end.range.min || self.is_within_outer_range(start, end);
        let (first, last) = (self.typed(start), self.typed(end));
        if is_forward {
            return first.binary(if inclusive { Operator::THROUGH } else { Operator::UP_TO }, last);
        }
        let last = last.labelled(if inclusive { "through" } else { "to" });
        self.call_global("stride", [first.labelled("from"), last, Expr::Int(1).labelled("by")])
    }

    /// Whether it runs from `i` or `i + 1` to `n`, inside a loop that keeps `i` below `n`.
    fn is_within_outer_range(&self, start: &ir::Expr, end: &ir::Expr) -> bool {
        let counter = match &start.kind {
            ExprKind::Arithmetic(Arithmetic::Add, counter, step)
                if matches!(step.kind, ExprKind::Int(1)) =>
            {
                counter
            }
            _ => start,
        };
        self.enclosing.iter().any(|outer| match outer {
            Enclosing::Loop { stmt, .. } => matches!(&stmt.kind,
                StmtKind::ForRange { var, end: limit, inclusive: false, .. }
                    if counter.as_var() == Some(*var) && limit.same_as(end)),
            Enclosing::Switch => false,
        })
    }
}
