//! Sorts by fields with one comparison, where each key would take a sort and a list of its own.

use mochi_ir::{Builtin, Expr, ExprKind, Program, Stmt, StmtKind, Type};

/// Inner sorts come first. Each is stable, so an outer one only adds a key that counts for more.
pub(super) fn merge_keys(program: &mut Program, sort: &mut Expr) {
    let ExprKind::Builtin(by @ (Builtin::SortBy | Builtin::SortByDescending), args) =
        &mut sort.kind
    else {
        return;
    };
    let [list, Expr { kind: ExprKind::Lambda(id, body), .. }] = args.as_mut_slice() else { return };
    let [Stmt { kind: StmtKind::Return(Some(key)), .. }] = body.as_slice() else { return };
    let row = program.functions[*id].params[0];
    let is_scalar =
        matches!(key.ty, Type::Bool | Type::Int | Type::Float | Type::BigInt | Type::String);
    if !is_scalar || !key.is_cheap() || key.root() != Some(row) {
        return;
    }

    let is_plain = !matches!(list.kind, ExprKind::Builtin(Builtin::SortWith, _));
    if is_plain && *by == Builtin::SortBy && key.as_var().is_some() {
        sort.kind = ExprKind::Builtin(Builtin::Sort, vec![list.take()]);
        return;
    }
    let span = key.span;
    let (list, rows, tie) = match &mut list.kind {
        ExprKind::Builtin(Builtin::SortWith, inner) => {
            let ExprKind::Lambda(id, body) = &mut inner[1].kind else { return };
            let (rows, tie) = (program.functions[*id].params.clone(), body[0].exprs_mut().pop());
            let tie = tie.map(Expr::take);
            (inner[0].take(), rows, tie)
        }
        _ => {
            let ty = program.variables[row].ty.clone();
            let rows = ["a", "b"].map(|name| program.variable(name, ty.clone(), span));
            (list.take(), rows.to_vec(), None)
        }
    };
    let mut keys = vec![key.clone(); 2];
    keys.iter_mut()
        .zip(&rows)
        .for_each(|(key, var)| key.substitute(row, &program.read(*var, span)));
    if *by == Builtin::SortByDescending {
        keys.reverse();
    }
    let mut order = Expr::builtin(Builtin::OrderOf, keys, Type::Int, span);
    if let Some(tie) = tie {
        order = Expr::builtin(Builtin::OnTie, vec![order, tie], Type::Int, span);
    }
    sort.kind = ExprKind::Builtin(Builtin::SortWith, vec![list, program.lambda(rows, order)]);
}
