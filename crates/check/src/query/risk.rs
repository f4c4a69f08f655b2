//! What can go wrong if an expression runs for other rows, or in another order, than written.

use std::collections::HashSet;

use mochi_ir::{Arithmetic, Effect, Expr, ExprKind, ExprSet, Node, Stmt, StmtKind, Type, VarId};

use super::plan::Plan;
use crate::Checker;
use crate::infer::Fact;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Risk {
    /// It may run for any row, or for none.
    None,
    /// It must meet the rows that it would have met, but once is as good as many times.
    Faults,
    /// It must run just as written.
    Effects,
}

/// A node that is not listed here counts as able to fault.
pub(super) fn risk_of(expr: &Expr) -> Risk {
    let mut risk = if writes_outside(expr) { Risk::Effects } else { Risk::None };
    let tested = tested_unwraps(expr);
    expr.walk(&mut |node| {
        risk = risk.max(match node {
            Node::Expr(part) if tested.contains(part) => Risk::None,
            Node::Expr(part) => risk_of_operation(part),
            Node::Stmt(stmt) => risk_of_statement(stmt),
        });
        true
    });
    risk
}

/// Those that carry their test for nil with them, as in `row?.id`.
fn tested_unwraps(expr: &Expr) -> ExprSet {
    let mut tested = ExprSet::default();
    expr.any(|choice| {
        if let ExprKind::If(condition, _, present) = &choice.kind
            && let ExprKind::IsNil(optional) = &condition.kind
        {
            present.any(|part| {
                if matches!(&part.kind, ExprKind::Unwrap(inner) if inner.same_as(optional)) {
                    tested.insert(part);
                }
                false
            });
        }
        false
    });
    tested
}

fn risk_of_operation(expr: &Expr) -> Risk {
    use ExprKind as E;
    let is_safe = match &expr.kind {
        E::Call(..) | E::CallValue(..) => return Risk::Effects,
        E::Builtin(builtin, args) => match builtin.entry().effect {
            Effect::Pure => true,
            Effect::Faults => false,
            Effect::Mutates => expr.ty == Type::Void,
            Effect::CallsBack if !args.iter().any(is_unseen_function) => true,
            _ => return Risk::Effects,
        },
        E::Arithmetic(..) | E::Negate(_) if expr.ty == Type::Float => true,
        E::Arithmetic(Arithmetic::Divide | Arithmetic::Remainder, _, divisor) => {
            matches!(divisor.kind, E::Int(1..))
        }
        E::Compare(comparison, left, _) => comparison.is_equality() || left.ty != Type::Any,
        E::Concat(_) | E::List(_) | E::Set(_) | E::Map(_) | E::Record(_) | E::Variant(..) => true,
        E::Var(_) | E::Function(_) | E::Lambda(..) | E::Field(..) | E::InOut(_) => true,
        E::Wrap(_) | E::IsNil(_) | E::Coalesce(..) | E::Block(..) => true,
        E::Not(_) | E::And(..) | E::Or(..) | E::If(..) => true,
        _ => expr.is_literal(),
    };
    if is_safe { Risk::None } else { Risk::Faults }
}

fn risk_of_statement(stmt: &Stmt) -> Risk {
    use StmtKind as S;
    match stmt.kind {
        S::Let(..) | S::Assign { .. } | S::Expr(_) | S::Return(_) => Risk::None,
        S::If { .. } | S::Switch { .. } | S::ForEach { .. } => Risk::None,
        _ => Risk::Faults,
    }
}

fn is_unseen_function(expr: &Expr) -> bool {
    matches!(expr.ty, Type::Function(_)) && !matches!(expr.kind, ExprKind::Lambda(..))
}

fn declared_in(expr: &Expr) -> HashSet<VarId> {
    let mut declared = HashSet::new();
    expr.walk(&mut |node| {
        declared.extend(node.stmt().map_or(Vec::new(), Stmt::declared));
        true
    });
    declared
}

/// Whether it assigns a variable that it does not declare, or returns from the function around it.
fn writes_outside(expr: &Expr) -> bool {
    let declared = declared_in(expr);
    let is_outside = |place: &Expr| place.root().is_some_and(|var| !declared.contains(&var));
    let mut found = false;
    expr.walk(&mut |node| {
        found |= node.written().is_some_and(is_outside);
        true
    });
    expr.walk(&mut |node| {
        found |= matches!(node.stmt_kind(), Some(StmtKind::Return(_)));
        node.function().is_none()
    });
    found
}

impl Checker<'_> {
    /// If the loops may change a variable, each step that reads one must stay where it is.
    pub(super) fn pin_changeable(&mut self, plan: &mut Plan, value: &Expr) {
        let code: Vec<&Expr> = plan.steps.iter().flat_map(|s| s.exprs()).chain([value]).collect();
        let rows = plan.steps.iter().flat_map(|step| step.variables());
        let mut own: HashSet<VarId> = rows.collect();
        for stmt in &plan.setup {
            own.extend(stmt.declared());
        }
        for expr in &code {
            own.extend(declared_in(expr));
            expr.walk(&mut |node| {
                own.extend(
                    node.function().iter().flat_map(|f| &self.program.functions[f.0].params),
                );
                true
            });
        }
        let is_changeable = |var| !own.contains(&var) && !self.program.variables[var].constant;
        let reads_changeable = |expr: &Expr| expr.any(|e| e.as_var().is_some_and(is_changeable));
        if !code.iter().any(|expr| reads_changeable(expr)) {
            return;
        }
        if code.iter().any(|expr| self.may_write(expr)) {
            plan.steps.iter_mut().for_each(|step| step.pin(&reads_changeable));
        } else if code.iter().any(|expr| expr.any(|part| matches!(part.kind, ExprKind::Call(..)))) {
            // Which functions are impure is only known after a whole round.
            self.hints.revise(plan.span, Fact::TakenForPure);
        }
    }

    fn may_write(&self, expr: &Expr) -> bool {
        let declared = declared_in(expr);
        let is_foreign = |value: &Expr| {
            is_unseen_function(value)
                && !matches!(value.kind, ExprKind::Function(_))
                && value.as_var().is_none_or(|var| !declared.contains(&var))
        };
        writes_outside(expr)
            || expr.any(|part| match &part.kind {
                ExprKind::Call(id, _) | ExprKind::Function(id) => {
                    self.hints.holds(self.program.functions[*id].span, Fact::Impure)
                }
                _ => is_foreign(part),
            })
    }
}
