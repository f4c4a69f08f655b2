//! Gives a local copy to each variable that is written in a way that its declaration cannot take.

use mochi_diagnostics::Span;
use mochi_ir::{
    Block, CaseTest, Expr, NodeMut, Program, Stmt, StmtKind, Type, VarId, falls_through,
    walk_block, walk_block_mut,
};

use crate::raising::{may_raise, on_error};
use crate::write_through::rebinds;

/// Tells whether there was any.
pub(crate) fn give_local_copies(program: &mut Program, main: &mut Block) -> bool {
    let known = program.variables.count();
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
    program.variables.count() > known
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
    let mut hand_back = vec![Stmt::assign(shared.clone(), own.clone())];
    if original.reassigned {
        let flag = program.temporary("is_shared", Expr::bool(true, span), &mut prologue);
        let unshare = Stmt::assign(flag.clone(), Expr::bool(false, span));
        if is_rebound_by_closure(body, local) {
            // A closure cannot hold the caller's place, so the value waits for the next return.
            let kept = program.temporary("callers", shared.clone(), &mut prologue);
            let keep = vec![Stmt::assign(kept.clone(), own.clone()), unshare];
            let keep = Stmt::branch(flag.clone(), keep, Block::new());
            precede_rebindings(program, body, local, &keep);
            hand_back = vec![Stmt::assign(shared, flag.choose(own, kept))];
        } else {
            hand_back.push(unshare);
            hand_back = vec![Stmt::branch(flag, hand_back, Block::new())];
            precede_rebindings(program, body, local, &hand_back[0]);
        }
    }
    Returns { program, hand_back: &hand_back }.block(body);
    if falls_through(body) {
        body.extend_from_slice(&hand_back);
    }
    if may_raise(program, body) {
        *body = vec![on_error(program, std::mem::take(body), hand_back)];
    }
    body.splice(0..0, prologue);
}

fn is_rebound_by_closure(body: &[Stmt], var: VarId) -> bool {
    let mut found = false;
    walk_block(body, &mut |node| {
        node.function().map(|(_, body)| found |= rebinds(body, var)).is_none()
    });
    found
}

fn precede_rebindings(program: &mut Program, body: &mut Block, var: VarId, first: &Stmt) {
    walk_block_mut(body, &mut |node| {
        let NodeMut::Block(block) = node else { return };
        for mut stmt in std::mem::take(block) {
            if let StmtKind::Assign { place, value } = &mut stmt.kind
                && place.as_var() == Some(var)
            {
                evaluate_now(program, value, block);
                block.push(first.clone());
            }
            block.push(stmt);
        }
    });
}

/// The value may itself write to the parameter, which the caller must see.
fn evaluate_now(program: &mut Program, value: &mut Expr, block: &mut Block) {
    if !value.is_repeatable() && value.ty != Type::Void {
        *value = program.temporary("result", value.take(), block);
    }
}

/// Puts `hand_back` before each return, outside nested functions.
struct Returns<'a> {
    program: &'a mut Program,
    hand_back: &'a [Stmt],
}

impl Returns<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(block) {
            if !matches!(stmt.kind, StmtKind::Function(..)) {
                stmt.each_expr_mut(|expr| self.expr(expr));
                stmt.each_block_mut(|inner| self.block(inner));
            }
            if let StmtKind::Return(value) = &mut stmt.kind {
                value.iter_mut().for_each(|value| evaluate_now(self.program, value, block));
                block.extend_from_slice(self.hand_back);
            }
            block.push(stmt);
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        if let mochi_ir::ExprKind::Block(block, _) = &mut expr.kind {
            self.block(block);
        }
        expr.each_operand_mut(|operand| self.expr(operand));
    }
}
