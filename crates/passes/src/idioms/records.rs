//! Makes `r = R { ...r, items: append(r.items, v) }` assign only the fields that change.

use mochi_ir::{Block, Builtin, Expr, ExprKind, Node, Program, Stmt, StmtKind, VarId};

pub(super) fn update_in_place(program: &mut Program, stmt: &mut Stmt) -> Option<Block> {
    let StmtKind::Assign { place, value } = &stmt.kind else { return None };
    let var = place.as_var().filter(|var| is_private(program, *var))?;
    let ExprKind::Record(values) = &value.kind else { return None };
    grows_a_field(var, values).then(|| assignments(program, place, values))?
}

/// Whether nothing but its own function can see the variable between two statements.
pub(super) fn is_private(program: &Program, var: VarId) -> bool {
    !program.variables[var].captured && !program.variables[var].inout
}

/// What a longer list or string starts from.
pub(super) fn stem_of(value: &Expr) -> Option<&Expr> {
    match &value.kind {
        ExprKind::Builtin(Builtin::Append | Builtin::ListConcat, parts)
        | ExprKind::Concat(parts) => {
            let first = parts.first()?;
            stem_of(first).or(Some(first))
        }
        _ => None,
    }
}

pub(super) fn field_of(var: VarId, value: &Expr) -> Option<usize> {
    let ExprKind::Field(record, position) = &value.kind else { return None };
    (record.as_var() == Some(var)).then_some(*position)
}

pub(super) fn grows_a_field(var: VarId, values: &[Expr]) -> bool {
    let grows = |(at, value)| stem_of(value).and_then(|stem| field_of(var, stem)) == Some(at);
    values.iter().enumerate().any(grows)
}

/// Whether `value` reads the whole of `var`, or a field for which `test` holds.
pub(super) fn reads_field(var: VarId, value: &Expr, test: impl Fn(usize) -> bool) -> bool {
    let mut reads = false;
    value.walk(&mut |node| match node {
        Node::Expr(part) if let Some(position) = field_of(var, part) => {
            reads |= test(position);
            false
        }
        _ => {
            reads |= matches!(node.expr_kind(), Some(ExprKind::Var(found)) if *found == var);
            true
        }
    });
    reads
}

/// The statements that give the variable `record` these values, unless someone could tell.
pub(super) fn assignments(program: &mut Program, record: &Expr, values: &[Expr]) -> Option<Block> {
    let var = record.as_var()?;
    let changes = |position: usize| field_of(var, &values[position]) != Some(position);
    let is_stale = |at: usize| reads_field(var, &values[at], |other| other < at && changes(other));
    let changed = || (0..values.len()).filter(|position| changes(*position));
    // A value that needs an old field is worked out first, which must not show.
    let is_reordered = changed().any(is_stale) && !values.iter().all(Expr::is_repeatable);
    let is_risky = |part: &Expr| program.raises(part) || part.lent().is_some();
    if is_reordered || values.iter().any(|value| value.any(is_risky)) {
        return None;
    }
    let (mut early, mut stores) = (Block::new(), Block::new());
    for position in changed() {
        let mut value = values[position].clone();
        if is_stale(position) {
            value = program.temporary("updated", value, &mut early);
        }
        stores.push(Stmt::assign(program.field(record.clone(), position), value));
    }
    early.append(&mut stores);
    Some(early)
}
