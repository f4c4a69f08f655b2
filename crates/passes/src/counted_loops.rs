//! Turns `var i = 0; while i < n { …; i = i + 1 }` into the range loop that it is.

use mochi_ir::{
    Arithmetic, Block, Comparison, Expr, ExprKind, NodeMut, Program, Stmt, StmtKind, Type, VarId,
    any_stmt, walk_block_mut,
};
use rustc_hash::FxHashMap;

use crate::effects::Effects;
use crate::sequence::is_stable_bound;
use crate::usage::mentions;

pub(crate) fn recognise(program: &mut Program, main: &mut Block, effects: &Effects) {
    walk_block_mut(main, &mut |node| {
        let NodeMut::Block(block) = node else { return };
        if !block.iter().any(|stmt| counter(stmt).is_some()) {
            return;
        }
        let mut mentions = mentions(block);
        for position in 0..block.len() {
            convert(program, block, position, &mut mentions, effects);
        }
    });
}

/// The variable that a `while` tests and steps by one, and where in its body that step is.
fn counter(stmt: &Stmt) -> Option<(VarId, usize)> {
    let StmtKind::While { condition, body, .. } = &stmt.kind else { return None };
    let ExprKind::Compare(Comparison::Less | Comparison::LessOrEqual, tested, _) = &condition.kind
    else {
        return None;
    };
    let last = body.iter().rposition(|stmt| !stmt.is_trivia())?;
    let StmtKind::Assign { place, value } = &body[last].kind else { return None };
    let ExprKind::Arithmetic(Arithmetic::Add, old, step) = &value.kind else { return None };
    let steps =
        place.same_as(tested) && place.same_as(old) && matches!(step.kind, ExprKind::Int(1));
    place.as_var().filter(|_| steps && place.ty == Type::Int).map(|var| (var, last))
}

fn convert(
    program: &mut Program,
    block: &mut Block,
    position: usize,
    mentions: &mut FxHashMap<VarId, Vec<usize>>,
    effects: &Effects,
) -> Option<()> {
    let (var, step) =
        counter(&block[position]).filter(|(var, _)| !program.variables[*var].captured)?;
    let (&[declaration, own], later) = mentions.get(&var)?.split_first_chunk()?;
    let StmtKind::Let(_, Some(start)) = &block[declaration].kind else { return None };
    let StmtKind::While { id, condition, body } = &block[position].kind else { return None };
    let ExprKind::Compare(comparison, _, end) = &condition.kind else { return None };

    let is_adjacent = || block[declaration + 1..position].iter().all(Stmt::is_trivia);
    let skips_step =
        any_stmt(body, |kind| matches!(kind, StmtKind::Continue(target) if target == id));
    let is_counted = own == position
        && block[declaration].declared() == [var]
        && (start.is_literal() || is_adjacent())
        && later.first().is_none_or(|next| restarts(&block[*next], var).is_some())
        && !skips_step
        && !effects.of_block(&body[..step]).writes.contains(var)
        && is_stable_bound(program, effects, start, end, body);
    if !is_counted {
        return None;
    }

    let (id, start, end) = (*id, start.clone(), (**end).clone());
    let inclusive = *comparison == Comparison::LessOrEqual;
    let mut body = std::mem::take(block[position].blocks_mut().swap_remove(0));
    body.remove(step);
    block[position].kind = StmtKind::ForRange { id, var, start, end, inclusive, body };
    // Nothing needs this value, so it is removed with the others.
    block[declaration].kind = StmtKind::Expr(Expr::int(0, block[declaration].span));

    // A later `i = 0` starts a variable of its own.
    let later = later.to_vec();
    let next = *later.first()?;
    let twin = program.variables.add(program.variables[var].clone());
    block[next] = Stmt::declare(twin, restarts(&block[next], var)?.clone());
    let read = program.read(twin, block[next].span);
    later.iter().for_each(|position| block[*position].substitute(var, &read));
    mentions.insert(twin, later);
    Some(())
}

/// The value that a statement gives `var` regardless of its old one.
fn restarts(stmt: &Stmt, var: VarId) -> Option<&Expr> {
    match &stmt.kind {
        StmtKind::Assign { place, value }
            if place.as_var() == Some(var) && !value.mentions(var) =>
        {
            Some(value)
        }
        _ => None,
    }
}
