//! In `state = step(state)`, lets `step` change what it is handed, where it builds a changed copy.
//!
//! The function goes on from `var next = state`. That is a move if the caller is done with the value,
//! and otherwise the copy that it would have made anyway.

use mochi_ir::{
    Block, Exported, Expr, ExprKind, FuncId, Node, NodeMut, Program, Stmt, StmtKind, Type, VarId,
    walk_block, walk_block_mut,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::records::{assignments, field_of, grows_a_field, is_private, reads_field, stem_of};

pub(super) fn rewrite(program: &mut Program, main: &mut Block) {
    if !mark_parameters(program, main) {
        return;
    }
    let mut changed = FxHashSet::default();
    walk_block_mut(main, &mut |node| {
        let NodeMut::Block(block) = node else { return };
        changed.extend(return_in_place(program, block));
        changed.extend(block.iter().filter_map(|stmt| changed_by(program, stmt)));
    });
    for var in program.variables.ids() {
        let variable = &mut program.variables[var];
        variable.handed_over &= variable.is_written() || changed.contains(&var);
    }
}

/// Marks each parameter whose argument makes way for the result, and those that it is passed on to.
fn mark_parameters(program: &mut Program, main: &[Stmt]) -> bool {
    let (mut pending, mut passed_to) = (Vec::new(), FxHashMap::<VarId, Vec<VarId>>::default());
    let mut escaping =
        FxHashSet::from_iter(program.exports.iter().filter_map(|it| match it.item {
            Exported::Function { id, .. } => Some(id),
            _ => None,
        }));
    walk_block(main, &mut |node| {
        match node {
            Node::Stmt(Stmt { kind: StmtKind::Assign { place, value }, .. }) => {
                let replaced = threaded(program, value).filter(|(_, arg)| arg.same_as(place));
                pending.extend(replaced.map(|(param, _)| param));
            }
            Node::Expr(Expr { kind: ExprKind::Function(id), .. }) => drop(escaping.insert(*id)),
            Node::Expr(call) => {
                for (param, arg) in threaded(program, call) {
                    arg.as_var()
                        .into_iter()
                        .for_each(|var| passed_to.entry(var).or_default().push(param));
                }
            }
            Node::Stmt(_) => {}
        }
        true
    });
    let pinned: FxHashSet<VarId> =
        escaping.into_iter().flat_map(|id: FuncId| program.functions[id].params.clone()).collect();
    let has_any = !pending.is_empty();
    while let Some(param) = pending.pop() {
        pending.extend(passed_to.remove(&param).unwrap_or_default());
        program.variables[param].handed_over =
            is_private(program, param) && !pinned.contains(&param);
    }
    has_any
}

/// The arguments of a call that could become its result, with their parameters.
fn threaded<'a>(program: &'a Program, call: &'a Expr) -> impl Iterator<Item = (VarId, &'a Expr)> {
    let (params, args): (&[VarId], &[Expr]) = match &call.kind {
        ExprKind::Call(id, args) if call.ty.is_aggregate() || call.ty == Type::String => {
            (&program.functions[*id].params, args)
        }
        _ => (&[], &[]),
    };
    params.iter().copied().zip(args).filter(|(_, arg)| arg.ty == call.ty)
}

/// The variable whose value a statement goes on with, in a way that gains from owning it.
fn changed_by(program: &Program, stmt: &Stmt) -> Option<VarId> {
    match &stmt.kind {
        StmtKind::Let(var, Some(value)) if value.as_var().is_some() => {
            value.as_var().filter(|_| program.variables[*var].is_written())
        }
        StmtKind::Let(_, Some(value))
        | StmtKind::Return(Some(value))
        | StmtKind::Assign { value, .. } => {
            let mut handed =
                threaded(program, value).filter(|it| program.variables[it.0].handed_over);
            handed.find_map(|(_, arg)| arg.as_var())
        }
        _ => None,
    }
}

/// Rewrites a block that ends by returning a changed parameter, and gives that parameter.
fn return_in_place(program: &mut Program, block: &mut Block) -> Option<VarId> {
    let last = block.iter().rposition(|stmt| !stmt.is_trivia())?;
    let StmtKind::Return(Some(result)) = &block[last].kind else { return None };
    let is_handed = |source: &Expr| {
        source.as_var().filter(|var| program.variables[*var].handed_over && source.ty == result.ty)
    };
    let (param, taken) = match &result.kind {
        ExprKind::Record(values) => {
            let declared = block[..last].iter().filter_map(|stmt| stmt.exprs().pop());
            let grown = values.iter().filter_map(stem_of);
            let param = grown.chain(declared).find_map(|field| is_handed(field.base()?))?;
            let taken = taken_fields(program, param, &block[..=last], values);
            (grows_a_field(param, values) || !taken.is_empty()).then_some((param, taken))?
        }
        _ => (is_handed(stem_of(result)?)?, Vec::new()),
    };

    let start = taken.first().map_or(last, |(position, _)| *position);
    let span = block[start].span;
    let mut rewritten = Block::new();
    let next = program.temporary("next", program.read(param, span), &mut rewritten);
    for (position, stmt) in block.iter().enumerate().take(last + 1).skip(start) {
        rewritten.extend((!taken.iter().any(|(at, _)| *at == position)).then(|| stmt.clone()));
    }
    for (position, var) in &taken {
        let field = block[*position].exprs()[0];
        rewritten[1..].iter_mut().for_each(|stmt| stmt.substitute(*var, field));
    }
    rewritten[1..].iter_mut().for_each(|stmt| stmt.substitute(param, &next));

    let result = rewritten.pop()?.exprs_mut().pop()?.take();
    match &result.kind {
        ExprKind::Record(values) => rewritten.append(&mut assignments(program, &next, values)?),
        _ => rewritten.push(Stmt::assign(next.clone(), result)),
    }
    rewritten.push(Stmt { span: block[last].span, ..Stmt::returning(next) });
    block.splice(start..=last, rewritten);
    Some(param)
}

/// Each `var items = param.items` that goes back into its field of the result, by its position, if
/// nothing after it can tell that the field itself is changed instead.
fn taken_fields(
    program: &Program,
    param: VarId,
    block: &[Stmt],
    values: &[Expr],
) -> Vec<(usize, VarId)> {
    let taken = |(position, stmt): (usize, &Stmt)| {
        let StmtKind::Let(var, Some(value)) = &stmt.kind else { return None };
        let field = field_of(param, value).filter(|at| values[*at].as_var() == Some(*var))?;
        let mut is_read_again = false;
        walk_block(&block[position + 1..], &mut |node| {
            let Node::Expr(expr) = node else { return true };
            is_read_again |= reads_field(param, expr, |other| other == field);
            false
        });
        let is_changed = value.ty.is_aggregate() && program.variables[*var].is_written();
        (is_changed && is_private(program, *var) && !is_read_again).then_some((position, *var))
    };
    // What comes after the block must not miss a write to the parameter.
    let is_fixed =
        !program.variables[param].is_written() && !crate::write_through::rebinds(block, param);
    block.iter().enumerate().filter(|_| is_fixed).filter_map(taken).collect()
}
