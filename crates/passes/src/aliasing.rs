//! Makes each `InOut` argument a place that nothing else reaches during its call.
//!
//! Where that is not so, the callee gets a copy, which is stored back when it returns.

use mochi_ir::{
    Block, Builtin, Expr, ExprKind, NodeMut, Program, Stmt, StmtKind, Type, VarId, walk_block_mut,
};

use crate::effects::{Callee, Effects, Variables};
use crate::raising::on_error;
use crate::write_through::unwrapped;

pub(crate) fn separate(program: &mut Program, main: &mut Block, effects: &Effects) {
    walk_block_mut(main, &mut |node| {
        if let NodeMut::Expr(call) = node {
            separate_call(program, call, effects);
        }
    });
}

fn separate_call(program: &mut Program, call: &mut Expr, effects: &Effects) {
    let ExprKind::Call(id, args) = &mut call.kind else { return };
    if args.iter().all(|arg| arg.lent().is_none()) {
        return;
    }
    let callee = effects.of_call(Callee::Known(*id));
    let places = Vec::from_iter(args.iter().map(Expr::lent));
    // Swift lends nothing of the main actor's across a wait.
    let waits = program.functions[*id].waits;
    // Nor anything that a function among the arguments names, though it may never be called.
    let mut named = Variables::default();
    for arg in args.iter().filter(|arg| matches!(arg.ty, Type::Function(_))) {
        arg.walk(&mut |node| effects.note_mention(node, &mut named));
    }
    let is_reached = |root: VarId| {
        let variable = &program.variables[root];
        callee.reads.contains(root)
            || named.contains(root)
            || (waits && (variable.top_level || variable.captured))
    };
    let is_shared = |position: usize, place: &Expr| {
        let mut earlier = places[..position].iter().flatten();
        place.root().is_none_or(is_reached)
            || earlier.any(|other| may_overlap(program, unwrapped(other), place))
    };
    let needs_copy: Vec<bool> =
        (0..).zip(&places).map(|(i, place)| place.is_some_and(|p| is_shared(i, p))).collect();
    let Some(last) = needs_copy.iter().rposition(|needs| *needs) else { return };

    let (mut before, mut after) = (Block::new(), Block::new());
    let params = program.functions[*id].params.clone();
    let copied_is_inert = args.iter().all(Expr::is_repeatable);
    // A place is reached when the call starts, so its copy must wait for what later arguments do.
    let last_active = args.iter().rposition(|arg| {
        arg.lent().is_none_or(|place| !place.is_repeatable())
            && effects.of_expr(arg).is_observable()
    });
    let mut copies = Block::new();
    for (position, arg) in args.iter_mut().enumerate().take(last.max(last_active.unwrap_or(0)) + 1)
    {
        let name = program.variables[params[position]].name.clone();
        let may_stay = copied_is_inert || arg.is_literal();
        match &mut arg.kind {
            ExprKind::InOut(place) if needs_copy[position] && unwrapped(place).root().is_none() => {
                **place = program.temporary(&name, place.take(), &mut before);
            }
            ExprKind::InOut(place) if needs_copy[position] => {
                freeze_keys(program, bare_place(place), &mut before);
                let is_early = last_active.is_some_and(|active| position < active);
                let block = if is_early { &mut copies } else { &mut before };
                **place = copy_in_and_out(program, &name, place.take(), block, &mut after);
            }
            _ if may_stay => {}
            ExprKind::InOut(place) => freeze_keys(program, place, &mut before),
            _ => *arg = program.temporary(&name, arg.take(), &mut before),
        }
    }
    before.append(&mut copies);

    let span = call.span;
    *call = if after.is_empty() {
        Expr::block(before, call.take())
    } else if program.raises(call) {
        store_back_on_error_too(program, call.take(), before, after)
    } else if call.ty == Type::Void {
        before.push(Stmt::expr(call.take()));
        before.append(&mut after);
        Expr::new(ExprKind::Block(before, None), Type::Void, span)
    } else {
        let result = program.temporary("result", call.take(), &mut before);
        before.append(&mut after);
        Expr::block(before, result)
    };
}

fn store_back_on_error_too(
    program: &mut Program,
    call: Expr,
    mut before: Block,
    after: Block,
) -> Expr {
    let (ty, span) = (call.ty.clone(), call.span);
    let mut body = Block::new();
    let value = program.temporary("value", call.clone(), &mut body);
    let result = (ty != Type::Void).then(|| program.variable("result", ty.clone(), span));
    if result.is_none() {
        body = vec![Stmt::expr(call)];
    }
    body.extend(after.iter().cloned());
    body.extend(result.map(|result| Stmt::assign(program.read(result, span), value)));
    before.extend(result.map(|result| Stmt::new(StmtKind::Let(result, None), span)));
    before.push(on_error(program, body, after));
    Expr::new(
        ExprKind::Block(before, result.map(|result| program.read(result, span).into())),
        ty,
        span,
    )
}

/// Two fields of one local record are the only parts that every target can tell apart.
fn may_overlap(program: &Program, a: &Expr, b: &Expr) -> bool {
    let (ExprKind::Field(record, first), ExprKind::Field(other, second)) = (&a.kind, &b.kind)
    else {
        return a.root() == b.root();
    };
    let is_local = record
        .as_var()
        .map(|var| &program.variables[var])
        .is_some_and(|v| !v.top_level && !v.captured);
    let is_flat =
        [a, b].iter().all(|field| !program.types.mentions(&field.ty, |ty| *ty == record.ty));
    a.root() == b.root() && !(is_local && is_flat && record.same_as(other) && first != second)
}

fn copy_in_and_out(
    program: &mut Program,
    name: &str,
    mut arg: Expr,
    before: &mut Block,
    after: &mut Block,
) -> Expr {
    let place = bare_place(&mut arg).clone();
    let undo = match arg.kind {
        ExprKind::Wrap(_) => |copy: Expr, _: Type| copy.unwrapped(),
        ExprKind::Builtin(Builtin::Require, _) => |copy: Expr, _| copy.wrapped(),
        ExprKind::Builtin(Builtin::ToAny, _) => |copy: Expr, ty| copy.through(Builtin::FromAny, ty),
        ExprKind::Builtin(..) => |copy: Expr, ty| copy.through(Builtin::ToAny, ty),
        _ => |copy, _| copy,
    };
    let copy = program.temporary(name, arg, before);
    let value = undo(copy.clone(), place.ty.clone());
    after.push(match place.kind {
        ExprKind::Unwrap(optional) => Stmt::assign(*optional, value.wrapped()),
        _ => Stmt::assign(place, value),
    });
    copy
}

/// Without the conversion around it, if it has one.
fn bare_place(arg: &mut Expr) -> &mut Expr {
    if arg.root().is_some() { arg } else { arg.operands_mut().swap_remove(0) }
}

/// Evaluates the indexes and keys of a place now.
fn freeze_keys(program: &mut Program, place: &mut Expr, block: &mut Block) {
    for key in crate::sequence::keys_of(place) {
        if !key.is_literal() {
            *key = program.temporary("key", key.take(), block);
        }
    }
}
