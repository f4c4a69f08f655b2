//! Gives a local copy to each variable that is written in a way that its declaration cannot take.

use mochi_diagnostics::Span;
use mochi_ir::{
    Block, CaseTest, Expr, NodeMut, Program, Stmt, StmtKind, Type, VarId, falls_through,
    walk_block_mut,
};

use crate::usage;
use crate::write_through::rebinds;

pub(crate) fn give_local_copies(program: &mut Program, main: &mut Block) {
    usage::analyse(program, main);
    walk_block_mut(main, &mut |node| {
        let NodeMut::Stmt(stmt) = node else { return };
        let span = stmt.span;
        match &mut stmt.kind {
            StmtKind::ForRange { var, body, .. } | StmtKind::ForEach { var, body, .. } => {
                shadow_if_written(program, var, body, span);
            }
            StmtKind::Switch { cases, .. } => {
                for case in cases {
                    let CaseTest::Variant(_, vars) = &mut case.test else { continue };
                    vars.iter_mut()
                        .for_each(|var| shadow_if_written(program, var, &mut case.body, span));
                }
            }
            StmtKind::Function(id, body) => {
                for param in program.functions[*id].params.clone() {
                    let variable = &program.variables[param];
                    if variable.inout && (variable.reassigned || variable.captured) {
                        detach(program, param, body, span);
                    }
                }
            }
            _ => {}
        }
    });
}

fn shadow_if_written(program: &mut Program, var: &mut VarId, body: &mut Block, span: Span) {
    if program.variables[*var].is_written() {
        let original = program.variables.add(program.variables[*var].clone());
        body.insert(0, Stmt::declare(*var, program.read(original, span)));
        *var = original;
    }
}

/// Keeps a rebinding of an `inout` parameter, and a closure over it, away from the caller.
fn detach(program: &mut Program, param: VarId, body: &mut Block, span: Span) {
    let original = program.variables[param].clone();
    let local = program.variable(&original.name, original.ty, span);
    let (shared, own) = (program.read(param, span), program.read(local, span));

    let first = body.iter().position(|stmt| rebinds(std::slice::from_ref(stmt), param));
    if let Some(first) = first.filter(|_| !original.captured)
        && let StmtKind::Assign { place, value } = &mut body[first].kind
        && place.as_var() == Some(param)
    {
        body[first] = Stmt::declare(local, value.take());
        body[first + 1..].iter_mut().for_each(|stmt| stmt.substitute(param, &own));
        return;
    }

    // Only the run can tell when it is first rebound, so work on a copy and hand that back then.
    body.iter_mut().for_each(|stmt| stmt.substitute(param, &own));
    let mut prologue = vec![Stmt::declare(local, shared.clone())];
    let mut hand_back = vec![Stmt::assign(shared, own)];
    if original.reassigned {
        let flag = program.temporary("is_shared", Expr::bool(true, span), &mut prologue);
        hand_back.push(Stmt::assign(flag.clone(), Expr::bool(false, span)));
        hand_back = vec![Stmt::branch(flag, hand_back, Block::new())];
    }
    Exits { program, local, hand_back: &hand_back }.block(body);
    if falls_through(body) {
        body.extend(hand_back);
    }
    body.splice(0..0, prologue);
}

/// Puts `hand_back` before each return and each rebinding, outside nested functions.
struct Exits<'a> {
    program: &'a mut Program,
    local: VarId,
    hand_back: &'a [Stmt],
}

impl Exits<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            if !matches!(stmt.kind, StmtKind::Function(..)) {
                stmt.exprs_mut().into_iter().for_each(|expr| self.expr(expr));
                stmt.blocks_mut().into_iter().for_each(|inner| self.block(inner));
            }
            let value = match &mut stmt.kind {
                StmtKind::Return(value) => Some(value.as_mut()),
                StmtKind::Assign { place, value } if place.as_var() == Some(self.local) => {
                    Some(Some(value))
                }
                _ => None,
            };
            if let Some(value) = value {
                if let Some(value) = value.filter(|v| !v.is_repeatable() && v.ty != Type::Void) {
                    *value = self.program.temporary("result", value.take(), block);
                }
                block.extend_from_slice(self.hand_back);
            }
            block.push(stmt);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        if let mochi_ir::ExprKind::Block(block, _) = &mut expr.kind {
            self.block(block);
        }
        expr.operands_mut().into_iter().for_each(|operand| self.expr(operand));
    }
}
