//! Makes `if k in m { m[k] += n } else { m[k] = n }` one assignment, with fewer lookups.

use mochi_ir::{Arithmetic, Builtin, Expr, ExprKind, Stmt, StmtKind, Type};

pub(super) fn merge_branches(stmt: &mut Stmt) -> Option<()> {
    let StmtKind::If { condition, then, otherwise } = &stmt.kind else { return None };
    let (test, present, missing) = match &condition.kind {
        ExprKind::Not(test) => (&**test, otherwise, then),
        _ => (condition, then, otherwise),
    };
    let ExprKind::Builtin(Builtin::MapHas, args) = &test.kind else { return None };
    let ((entry, sum), (new_entry, first)) = (only_assignment(present)?, only_assignment(missing)?);
    let ExprKind::Lookup(map, key) = &entry.kind else { return None };
    let ExprKind::Arithmetic(Arithmetic::Add, old, step) = &sum.kind else { return None };
    let pairs =
        [(&**map, &args[0]), (key, &args[1]), (old, entry), (new_entry, entry), (first, step)];
    if entry.ty != Type::Int || !pairs.iter().all(|(a, b)| a.same_as(b)) {
        return None;
    }
    let found = Expr::builtin(Builtin::MapGet, args.clone(), Type::Int.optional(), sum.span);
    let old =
        found.map(Type::Int, |found| ExprKind::Coalesce(found, Expr::int(0, sum.span).into()));
    let sum = old.map(Type::Int, |old| ExprKind::Arithmetic(Arithmetic::Add, old, step.clone()));
    stmt.kind = StmtKind::Assign { place: entry.clone(), value: sum };
    Some(())
}

fn only_assignment(block: &[Stmt]) -> Option<(&Expr, &Expr)> {
    let [Stmt { kind: StmtKind::Assign { place, value }, .. }] = block else { return None };
    Some((place, value))
}
