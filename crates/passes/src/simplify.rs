//! Removes what cannot run or does nothing, which the targets' compilers would complain of.

use std::collections::HashSet;

use mochi_ir::{
    Block, Builtin, Comparison, Expr, ExprKind, FuncId, LoopId, NodeMut, Stmt, StmtKind, VarId,
    falls_through,
};

use crate::each_item;
use crate::effects::mentioned;

pub(crate) fn run(main: &mut Block) {
    each_item::rewrite(main, |node| match node {
        NodeMut::Expr(Expr { kind: ExprKind::Lambda(_, body), .. })
        | NodeMut::Stmt(Stmt { kind: StmtKind::Function(_, body), .. }) => {
            drop_last_jump(body, None)
        }
        NodeMut::Expr(expr) => fold(expr),
        NodeMut::Stmt(stmt) => {
            if let Some(id) = stmt.loop_id() {
                stmt.each_block_mut(|body| drop_last_jump(body, Some(id)));
            }
        }
        NodeMut::Block(block) => {
            for stmt in std::mem::replace(block, Block::with_capacity(block.len())) {
                push_simplified(stmt, block);
            }
            drop_unreachable(block);
        }
    });
}

fn truth(expr: &Expr) -> Option<bool> {
    match expr.kind {
        ExprKind::Bool(value) => Some(value),
        _ => None,
    }
}

/// The result of a condition that has only one, though its operands may still have to run.
fn foregone(condition: &Expr) -> Option<bool> {
    let (a, b, decisive) = match &condition.kind {
        ExprKind::And(a, b) => (foregone(a), foregone(b), false),
        ExprKind::Or(a, b) => (foregone(a), foregone(b), true),
        ExprKind::Not(operand) => return foregone(operand).map(|result| !result),
        _ => return truth(condition),
    };
    if [a, b].contains(&Some(decisive)) { Some(decisive) } else { a.and(b) }
}

fn fold(expr: &mut Expr) {
    let is_and = matches!(expr.kind, ExprKind::And(..));
    *expr = match &mut expr.kind {
        ExprKind::Not(operand) => operand.take().negated(),
        ExprKind::Builtin(slice @ (Builtin::ListSlice | Builtin::TextSlice), args)
            if is_length(&args[2], &args[0]) =>
        {
            *slice =
                if *slice == Builtin::ListSlice { Builtin::ListFrom } else { Builtin::TextFrom };
            return args.truncate(2);
        }
        ExprKind::CallValue(callee, args) => match callee.kind {
            ExprKind::Function(id) => {
                Expr::new(ExprKind::Call(id, std::mem::take(args)), expr.ty.clone(), expr.span)
            }
            _ => return,
        },
        ExprKind::And(a, b) | ExprKind::Or(a, b) => match (truth(a), truth(b)) {
            (Some(first), _) if first == is_and => b.take(),
            (Some(_), _) => a.take(),
            (_, Some(second)) if second == is_and => a.take(),
            _ => return,
        },
        ExprKind::If(condition, then, otherwise) => match truth(condition) {
            Some(true) => then.take(),
            Some(false) => otherwise.take(),
            None => return,
        },
        ExprKind::Compare(comparison, a, b)
            if comparison.is_equality() && is_token(a) && is_token(b) =>
        {
            Expr::bool(a.same_as(b) == (*comparison == Comparison::Equal), expr.span)
        }
        _ => return,
    };
}

fn is_length(length: &Expr, of: &Expr) -> bool {
    matches!(&length.kind, ExprKind::Builtin(Builtin::ListLength | Builtin::TextLength, args) if args[0].same_as(of))
}

fn is_token(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Int(_) | ExprKind::String(_))
}

fn push_simplified(mut stmt: Stmt, out: &mut Block) {
    match &mut stmt.kind {
        StmtKind::If { condition, then, otherwise } => match foregone(condition) {
            Some(taken) => {
                push_effects(condition.take(), out);
                return out.append(if taken { then } else { otherwise });
            }
            None if then.is_empty() && otherwise.is_empty() => stmt = Stmt::expr(condition.take()),
            None if then.is_empty() => {
                *condition = condition.take().negated();
                std::mem::swap(then, otherwise);
            }
            None => {}
        },
        StmtKind::While { condition, .. } if foregone(condition) == Some(false) => {
            return push_effects(condition.take(), out);
        }
        StmtKind::Assign { place, value } if is_field_path(place) && place.same_as(value) => return,
        _ => {}
    }
    out.push(stmt);
}

/// A variable or a field of one, at any depth: reading it cannot fault.
fn is_field_path(place: &Expr) -> bool {
    match &place.kind {
        ExprKind::Field(record, _) => is_field_path(record),
        _ => place.as_var().is_some(),
    }
}

fn push_effects(condition: Expr, out: &mut Block) {
    match condition.kind {
        ExprKind::Bool(_) => {}
        ExprKind::Not(operand) => push_effects(*operand, out),
        ExprKind::And(first, last) | ExprKind::Or(first, last) if truth(&last).is_some() => {
            push_effects(*first, out);
        }
        _ => out.push(Stmt::expr(condition)),
    }
}

/// Functions and types after the last statement that runs move ahead of it, as they may be in use.
fn drop_unreachable(block: &mut Block) {
    let Some(last) = block.iter().position(|stmt| !stmt.falls_through()) else { return };
    if block[last + 1..].iter().all(Stmt::is_trivia) {
        return;
    }
    let Some(orphans) = orphans(block, last) else { return };
    let mut rest = block.split_off(last + 1);
    rest.retain(|stmt| matches!(stmt.kind, StmtKind::Function(..) | StmtKind::Type(_)));
    block.splice(last..last, rest);
    block.retain(|stmt| !matches!(stmt.kind, StmtKind::Function(id, _) if orphans.contains(&id)));
}

/// The functions that need a variable declared after `last`, unless code that runs names one.
fn orphans(block: &[Stmt], last: usize) -> Option<HashSet<FuncId>> {
    let variables: HashSet<VarId> = block[last + 1..].iter().flat_map(Stmt::declared).collect();
    let needs_lost = |stmt: &Stmt, orphans: &HashSet<FuncId>| {
        let mut needs = false;
        stmt.walk(&mut |node| {
            needs |= mentioned(node).is_some_and(|id| orphans.contains(&id))
                || matches!(node.expr_kind(), Some(ExprKind::Var(var)) if variables.contains(var));
            !needs
        });
        needs
    };
    let mut orphans = HashSet::new();
    loop {
        let known = orphans.len();
        for stmt in block {
            match stmt.kind {
                StmtKind::Function(id, _) if needs_lost(stmt, &orphans) => _ = orphans.insert(id),
                _ => {}
            }
        }
        if orphans.len() == known {
            let mut running =
                block[..=last].iter().filter(|s| !matches!(s.kind, StmtKind::Function(..)));
            return (!running.any(|stmt| needs_lost(stmt, &orphans))).then_some(orphans);
        }
    }
}

/// Drops a `continue` that ends its loop's body, or with no loop a `return` that ends a function.
fn drop_last_jump(block: &mut Block, of_loop: Option<LoopId>) {
    let Some(last) = block.iter().rposition(|stmt| !stmt.is_trivia()) else { return };
    match &mut block[last].kind {
        StmtKind::Continue(id) if Some(*id) == of_loop => drop(block.remove(last)),
        StmtKind::Return(None) if of_loop.is_none() => drop(block.remove(last)),
        StmtKind::If { then, otherwise, .. } if !otherwise.is_empty() && !falls_through(then) => {
            for branch in [then, otherwise].into_iter().filter(|branch| branch.len() > 1) {
                drop_last_jump(branch, of_loop);
            }
        }
        _ => {}
    }
}
