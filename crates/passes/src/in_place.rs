//! Makes `xs = append(xs, v)` and `xs = xs + ys` grow the list where it is.

use mochi_ir::{Block, Builtin, Expr, ExprKind, NodeMut, Stmt, StmtKind, walk_block_mut};

pub(crate) fn rewrite(main: &mut Block) {
    walk_block_mut(main, &mut |node| {
        let NodeMut::Block(block) = node else { return };
        for mut stmt in std::mem::take(block) {
            match &mut stmt.kind {
                StmtKind::Assign { place, value } if extends(value, place) => {
                    grow(place, value.take(), block);
                }
                _ => block.push(stmt),
            }
        }
    });
}

fn extends(value: &Expr, place: &Expr) -> bool {
    let ExprKind::Builtin(Builtin::Append | Builtin::ListConcat, args) = &value.kind else {
        return false;
    };
    // In a chain, a later addition must not see the list that the earlier ones have grown.
    let is_independent =
        || args[1].is_repeatable() && !place.root().is_some_and(|var| args[1].mentions(var));
    args[0].same_as(place) || (is_independent() && extends(&args[0], place))
}

fn grow(place: &Expr, value: Expr, out: &mut Block) {
    let ExprKind::Builtin(builtin, args) = value.kind else { return };
    let Ok([list, mut added]) = <[Expr; 2]>::try_from(args) else { return };
    grow(place, list, out);
    let change = match (builtin, &mut added.kind) {
        (Builtin::Append, _) => Stmt::change(Builtin::Push, place.clone(), added),
        (_, ExprKind::List(items)) if items.len() == 1 => {
            Stmt::change(Builtin::Push, place.clone(), items.remove(0))
        }
        _ => Stmt::change(Builtin::PushAll, place.clone(), added),
    };
    out.push(Stmt { span: value.span, ..change });
}
