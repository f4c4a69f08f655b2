//! Makes `xs = append(xs, v)` and `xs = xs + ys` grow the list where it is.

use mochi_ir::{Block, Builtin, Expr, ExprKind, Program, Stmt, StmtKind, Type};

pub(super) fn in_place(program: &mut Program, stmt: &mut Stmt) -> Option<Block> {
    let StmtKind::Assign { place, value } = &mut stmt.kind else { return None };
    let mut out = Block::new();
    if let ExprKind::Builtin(Builtin::Append | Builtin::ListConcat, args) = &mut value.kind
        && (args[1].is_repeatable() || place.operands().iter().all(|it| it.is_cheap()))
        && let Some((entry, filling)) = defaulted_entry(&args[0])
        && entry.same_as(place)
    {
        // What is added must not see the new entry.
        if !args[1].is_repeatable() || args[1].mentions(place.root()?) {
            args[1] = program.temporary("added", args[1].take(), &mut out);
        }
        args[0] = entry;
        out.push(filling);
    }
    extends(value, place).then(|| {
        grow(place, value.take(), &mut out);
        out
    })
}

/// For `m[k] ?? default`: the entry as a place, and a statement that makes sure that it is there.
pub(super) fn defaulted_entry(value: &Expr) -> Option<(Expr, Stmt)> {
    let [map, key, default] = value.lookup_with_default()?;
    // The default may be worked out at another moment, so it must be the same at any.
    let is_fixed = !default.any(|part| {
        !part.is_literal()
            && !matches!(
                part.kind,
                ExprKind::List(_) | ExprKind::Set(_) | ExprKind::Map(_) | ExprKind::Record(_)
            )
    });
    if map.ty.element() != Some(&value.ty)
        || value.ty.admits_nil()
        || !is_fixed
        || !(map.is_repeatable() && key.is_repeatable())
    {
        return None;
    }
    let entry = map.clone().map(value.ty.clone(), |map| ExprKind::Lookup(map, key.clone().into()));
    let args = vec![map.clone(), key.clone()];
    let is_missing = Expr::builtin(Builtin::MapHas, args, Type::Bool, value.span).negated();
    let fill = Stmt::assign(entry.clone(), default.clone());
    Some((entry, Stmt::branch(is_missing, vec![fill], Block::new())))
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
