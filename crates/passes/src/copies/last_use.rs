//! Marks the reads after which a variable's value is never read again.

use std::collections::BTreeMap;

use mochi_ir::{Block, Expr, ExprKind, NodeMut, Program, Stmt, StmtKind, VarId, walk_block};

use super::borrows::Borrows;
use crate::each_item;
use crate::effects::Variables;

type Live = Variables;

pub(super) fn mark(program: &Program, main: &mut Block, borrows: &Borrows) {
    let mark = |body: &mut Block| {
        let mut marker =
            Marker { program, borrows, at_jumps: Live::default(), in_handlers: Live::default() };
        marker.block(body, &mut Live::default());
    };
    mark(main);
    each_item::rewrite(main, |node| match node {
        NodeMut::Stmt(Stmt { kind: StmtKind::Function(_, body), .. })
        | NodeMut::Expr(Expr { kind: ExprKind::Lambda(_, body), .. }) => mark(body),
        _ => {}
    });
}

struct Marker<'a> {
    program: &'a Program,
    borrows: &'a Borrows,
    /// What may be read after a `break` or a `continue`.
    at_jumps: Live,
    /// What an enclosing handler may read, or the code after it.
    in_handlers: Live,
}

impl Marker<'_> {
    /// The variable that a read keeps alive, if it is one that can give its value away.
    fn holder(&self, var: VarId) -> Option<VarId> {
        let var = self.borrows.lender(var).unwrap_or(var);
        let variable = &self.program.variables[var];
        let is_shared = variable.captured || self.borrows.is_borrowing(var);
        (variable.ty.is_aggregate() && !is_shared).then_some(var)
    }

    /// Turns what is live after the block into what is live before it.
    fn block(&mut self, block: &mut [Stmt], live: &mut Live) {
        block.iter_mut().rev().for_each(|stmt| self.stmt(stmt, live));
    }

    fn stmt(&mut self, stmt: &mut Stmt, live: &mut Live) {
        match &mut stmt.kind {
            StmtKind::Function(..) => return,
            StmtKind::Return(_) | StmtKind::Fault(_) => *live = Live::default(),
            StmtKind::Break(_) | StmtKind::Continue(_) => live.clone_from(&self.at_jumps),
            StmtKind::Let(var, _) => drop(live.remove(*var)),
            // An `inout` parameter is overwritten where it is, so its storage is still in use.
            StmtKind::Assign { place: Expr { kind: ExprKind::Var(var), .. }, value }
                if !self.program.variables[*var].inout =>
            {
                live.remove(*var);
                return self.reads(vec![value], live);
            }
            StmtKind::Try { body, handler, .. } => {
                let mut on_error = live.clone();
                self.block(handler, &mut on_error);
                let enclosing = self.in_handlers.clone();
                self.in_handlers.absorb(&on_error);
                self.block(body, live);
                self.in_handlers = enclosing;
                live.absorb(&on_error);
            }
            StmtKind::If { .. } | StmtKind::Switch { .. } => {
                let after = std::mem::take(live);
                for branch in stmt.blocks_mut() {
                    let mut inside = after.clone();
                    self.block(branch, &mut inside);
                    live.absorb(&inside);
                }
            }
            StmtKind::While { .. } | StmtKind::ForRange { .. } | StmtKind::ForEach { .. } => {
                live.absorb(&self.used_from_outside(stmt));
                let enclosing = self.at_jumps.clone();
                self.at_jumps.absorb(live);
                stmt.each_block_mut(|body| self.block(body, &mut live.clone()));
                self.at_jumps = enclosing;
            }
            _ => {}
        }
        self.reads(stmt.exprs_mut(), live);
    }

    /// What a loop's next turn may read.
    fn used_from_outside(&self, stmt: &Stmt) -> Live {
        let (mut used, mut declared) = (Live::default(), Vec::new());
        walk_block(std::slice::from_ref(stmt), &mut |node| {
            declared.extend(node.stmt().map_or(Vec::new(), Stmt::declared));
            if let Some(ExprKind::Var(var)) = node.expr_kind() {
                used.extend(self.holder(*var));
            }
            node.function().is_none()
        });
        declared.into_iter().for_each(|var| _ = used.remove(var));
        used
    }

    /// A variable that one statement names twice stays, as the other operand may borrow it.
    fn reads(&self, mut exprs: Vec<&mut Expr>, live: &mut Live) {
        let mut counts: BTreeMap<VarId, usize> = BTreeMap::new();
        for expr in &mut exprs {
            each_read(expr, &mut |var, _| {
                self.holder(var)
                    .into_iter()
                    .for_each(|holder| *counts.entry(holder).or_default() += 1);
            });
        }
        for expr in exprs {
            each_read(expr, &mut |var, read| {
                read.last_use = counts.get(&var) == Some(&1)
                    && !live.contains(var)
                    && !self.in_handlers.contains(var);
            });
        }
        live.extend(counts.into_keys());
    }
}

fn each_read(expr: &mut Expr, visit: &mut impl FnMut(VarId, &mut Expr)) {
    match expr.as_var() {
        Some(var) => visit(var, expr),
        None => expr.each_operand_mut(|operand| each_read(operand, visit)),
    }
}
