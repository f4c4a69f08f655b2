//! Removes variables that nothing reads, values that nothing needs, and local functions that
//! nothing names.

use mochi_ir::{
    Arithmetic, Block, Effect, Expr, ExprKind, FuncId, Node, NodeMut, Program, Stmt, StmtKind,
    Type, VarId, walk_block, walk_block_mut,
};
use rustc_hash::FxHashSet;

pub(crate) fn remove(program: &Program, main: &mut Block) {
    remove_values(program, main);
    while remove_local_functions(program, main) {
        remove_values(program, main);
    }
}

fn remove_local_functions(program: &Program, main: &mut Block) -> bool {
    let mut uses = vec![0; program.functions.count()];
    walk_block(main, &mut |node| {
        named_function(node).into_iter().for_each(|id| uses[id.index()] += 1);
        true
    });
    let mut removed = false;
    let mut is_unused = |stmt: &Stmt| {
        let StmtKind::Function(id, body) = &stmt.kind else { return false };
        let mut own_uses = 0;
        walk_block(body, &mut |node| {
            own_uses += usize::from(named_function(node) == Some(*id));
            true
        });
        removed |= own_uses == uses[id.index()];
        own_uses == uses[id.index()]
    };
    for stmt in main {
        stmt.walk_mut(&mut |node| {
            if let NodeMut::Block(block) = node {
                block.retain(|stmt| !is_unused(stmt));
            }
        });
    }
    removed
}

fn named_function(node: Node) -> Option<FuncId> {
    match node.expr_kind()? {
        ExprKind::Call(id, _) | ExprKind::Function(id) => Some(*id),
        _ => None,
    }
}

fn remove_values(program: &Program, main: &mut Block) {
    let mut reads = vec![0; program.variables.count()];
    program.exported_variables().for_each(|var| reads[var.index()] = 1);
    let mut assigned = FxHashSet::default();
    walk_block(main, &mut |node| {
        assigned.extend(assigned_variable(node));
        count(node, &mut reads, 1)
    });
    let mut sweep = Sweep { program, reads, assigned, unread: FxHashSet::default(), changed: true };
    while std::mem::take(&mut sweep.changed) {
        // A declaration and its assignments must go in the same sweep.
        sweep.unread =
            sweep.assigned.iter().copied().filter(|v| sweep.reads[v.index()] == 0).collect();
        walk_block_mut(main, &mut |node| {
            if let NodeMut::Block(block) = node {
                sweep.block(block);
            }
        });
    }
}

fn assigned_variable(node: Node) -> Option<VarId> {
    match node.stmt_kind()? {
        StmtKind::Assign { place, .. } => place.as_var(),
        _ => None,
    }
}

fn count(node: Node, reads: &mut [isize], step: isize) -> bool {
    if let Some(var) = assigned_variable(node) {
        reads[var.index()] -= step;
    }
    if let Some(ExprKind::Var(var)) = node.expr_kind() {
        reads[var.index()] += step;
    }
    true
}

struct Sweep<'a> {
    program: &'a Program,
    reads: Vec<isize>,
    assigned: FxHashSet<VarId>,
    unread: FxHashSet<VarId>,
    changed: bool,
}

impl Sweep<'_> {
    fn is_unread(&self, var: VarId) -> bool {
        match self.assigned.contains(&var) {
            true => self.unread.contains(&var) && !self.program.variables[var].inout,
            false => self.reads[var.index()] == 0,
        }
    }

    /// From the end, so that a chain of unused variables goes at once.
    fn block(&mut self, block: &mut Block) {
        let mut kept = Block::with_capacity(block.len());
        while let Some(mut stmt) = block.pop() {
            let value = match &mut stmt.kind {
                StmtKind::Let(var, value) if self.is_unread(*var) => value.take(),
                StmtKind::Assign { place, value }
                    if place.as_var().is_some_and(|v| self.is_unread(v)) =>
                {
                    Some(value.take())
                }
                StmtKind::Expr(value) => Some(value.take()),
                _ => {
                    kept.push(stmt);
                    continue;
                }
            };
            let mut needed = Vec::new();
            value.into_iter().for_each(|value| self.keep_effects(value, &mut needed));
            if let (true, Some(StmtKind::Comment { trailing, .. })) =
                (needed.is_empty(), kept.last_mut().map(|next| &mut next.kind))
            {
                *trailing = false;
            }
            kept.extend(
                needed.into_iter().rev().map(|value| Stmt::new(StmtKind::Expr(value), stmt.span)),
            );
        }
        block.extend(kept.into_iter().rev());
    }

    fn keep_effects(&mut self, mut value: Expr, needed: &mut Vec<Expr>) {
        let is_lazy = matches!(
            value.kind,
            ExprKind::And(..) | ExprKind::Or(..) | ExprKind::Coalesce(..) | ExprKind::If(..)
        );
        if acts(&value)
            || (is_lazy && value.operands().into_iter().skip(1).any(|part| part.any(acts)))
        {
            return needed.push(value);
        }
        if let ExprKind::Var(_) | ExprKind::Lambda(..) = value.kind {
            self.changed = true;
            value.walk(&mut |node| count(node, &mut self.reads, -1));
        }
        value.each_operand_mut(|part| self.keep_effects(part.take(), needed));
    }
}

/// Whether the node itself can do more than give a value.
fn acts(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Call(..)
        | ExprKind::CallValue(..)
        | ExprKind::Index { .. }
        | ExprKind::Lookup(..) => true,
        ExprKind::Builtin(builtin, _) => builtin.entry().effect != Effect::Pure,
        ExprKind::Negate(_) => matches!(expr.ty, Type::Int | Type::Any),
        ExprKind::Arithmetic(op, ..) => match expr.ty {
            Type::Float => false,
            Type::Int | Type::Any => true,
            _ => !matches!(op, Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply),
        },
        _ => false,
    }
}
