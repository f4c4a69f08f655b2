//! Counts along with a string that a loop both grows and measures. Unless it is ASCII, each new
//! string would be read through to find its length.

use std::collections::BTreeSet;

use mochi_ir::{
    Arithmetic, Block, Builtin, Expr, ExprKind, NodeMut, Program, Stmt, StmtKind, Type, VarId,
};

use super::records::is_private;
use super::replace_each;

/// Outer loops come first, so that a count lasts as long as its string.
pub(super) fn keep_count(program: &mut Program, block: &mut Block) {
    replace_each(block, |stmt| {
        let mut counts = Block::new();
        for text in stmt.loop_id().map(|_| grown_and_measured(program, stmt)).unwrap_or_default() {
            let name = format!("{}_length", program.variables[text].name);
            let count =
                program.temporary(&name, length(program.read(text, stmt.span)), &mut counts);
            count_along(program, stmt, text, &count);
        }
        stmt.each_block_mut(|inner| keep_count(program, inner));
        (!counts.is_empty()).then(|| {
            counts.push(std::mem::replace(stmt, Stmt::new(StmtKind::Blank, stmt.span)));
            counts
        })
    });
}

fn grown_and_measured(program: &Program, repeated: &Stmt) -> Vec<VarId> {
    let [mut grown, mut measured, mut declared] = [const { BTreeSet::new() }; 3];
    repeated.walk(&mut |node| {
        match (node.stmt_kind(), node.expr_kind()) {
            (Some(StmtKind::Let(var, _)), _) => drop(declared.insert(*var)),
            (Some(StmtKind::Assign { place, value }), _) if appends(place, value) => {
                grown.extend(place.as_var());
            }
            (_, Some(ExprKind::Builtin(Builtin::TextLength, args))) => {
                measured.extend(args[0].as_var())
            }
            _ => {}
        }
        node.function().is_none()
    });
    let both = grown.intersection(&measured).copied();
    both.filter(|var| !declared.contains(var) && is_private(program, *var)).collect()
}

fn appends(place: &Expr, value: &Expr) -> bool {
    matches!(&value.kind, ExprKind::Concat(parts) if parts.len() > 1 && parts[0].same_as(place))
}

fn length(text: Expr) -> Expr {
    match &text.kind {
        ExprKind::String(literal) => Expr::int(literal.chars().count() as i64, text.span),
        _ => text.through(Builtin::TextLength, Type::Int),
    }
}

fn count_along(program: &mut Program, repeated: &mut Stmt, text: VarId, count: &Expr) {
    repeated.walk_mut(&mut |node| match node {
        NodeMut::Expr(expr) => {
            if matches!(&expr.kind, ExprKind::Builtin(Builtin::TextLength, args) if args[0].as_var() == Some(text)) {
                *expr = count.clone();
            }
        }
        NodeMut::Block(block) => replace_each(block, |stmt| recounting(program, stmt, text, count)),
        NodeMut::Stmt(_) => {}
    });
}

/// An assignment to `text`, and one to its count.
fn recounting(program: &mut Program, stmt: &mut Stmt, text: VarId, count: &Expr) -> Option<Block> {
    let StmtKind::Assign { place, value } = &mut stmt.kind else { return None };
    place.as_var().filter(|var| *var == text)?;
    let (mut out, is_growth) = (Block::new(), appends(place, value));
    let new_count = match &mut value.kind {
        ExprKind::Concat(parts) if is_growth => {
            let mut rest = parts.split_off(1);
            let mut added = match rest.len() {
                1 => rest.remove(0),
                _ => Expr::new(ExprKind::Concat(rest), Type::String, value.span),
            };
            if !added.is_cheap() || added.mentions(text) {
                added = program.temporary("added", added, &mut out);
            }
            parts.push(added.clone());
            count.clone().map(Type::Int, |old| {
                ExprKind::Arithmetic(Arithmetic::Add, old, length(added).into())
            })
        }
        ExprKind::String(_) => length(value.clone()),
        _ => length(place.clone()),
    };
    out.extend([Stmt::assign(place.take(), value.take()), Stmt::assign(count.clone(), new_count)]);
    Some(out)
}
