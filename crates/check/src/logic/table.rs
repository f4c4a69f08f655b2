//! How rows are held: one level of maps for each column but the last, which is a set. So the rows
//! are distinct, can be found by their first columns, and are walked in ascending order. Without
//! columns there is only a bool. No inner map or set is empty.

use mochi_diagnostics::Span;
use mochi_ir::{Block, Builtin, Comparison, Expr, ExprKind, Stmt, Type};

use super::columns::widened;

pub(super) fn type_for<'a>(mut columns: impl DoubleEndedIterator<Item = &'a Type>) -> Type {
    columns.next_back().map_or(Type::Bool, |last| keyed(columns, Type::set(last.clone())))
}

/// Maps by each of `keys` in turn, which end in a `leaf`.
pub(super) fn keyed<'a>(keys: impl DoubleEndedIterator<Item = &'a Type>, leaf: Type) -> Type {
    keys.rfold(leaf, |inner, key| Type::map(key.clone(), inner))
}

pub(super) fn empty(ty: &Type, span: Span) -> Expr {
    let kind = match ty {
        Type::Map(..) => ExprKind::Map(Vec::new()),
        Type::Set(_) => ExprKind::Set(Vec::new()),
        Type::List(_) => ExprKind::List(Vec::new()),
        _ => ExprKind::Bool(false),
    };
    Expr::new(kind, ty.clone(), span)
}

/// The type of the first column.
pub(super) fn key_type(table: &Type) -> &Type {
    match table {
        Type::Map(key, _) | Type::Set(key) | Type::List(key) => key,
        _ => table,
    }
}

fn inner_type(table: &Expr) -> Type {
    table.ty.element().cloned().unwrap_or(Type::Bool)
}

/// The values of the first column, in ascending order.
pub(super) fn keys(table: Expr) -> Expr {
    let list = Type::list(key_type(&table.ty).clone());
    let builtin = if matches!(table.ty, Type::Map(..)) { Builtin::Keys } else { Builtin::Members };
    table.through(builtin, list)
}

/// The rest of the rows that start with `key`, of which there are some.
pub(super) fn under(table: Expr, key: Expr) -> Expr {
    let (ty, key) = (inner_type(&table), widened(key, key_type(&table.ty)));
    table.map(ty, |table| ExprKind::Lookup(table, key.into()))
}

/// As [`under`], where there may be none.
pub(super) fn under_or_empty(table: Expr, key: Expr) -> Expr {
    let (ty, span, key) = (inner_type(&table), table.span, widened(key, key_type(&table.ty)));
    let none = empty(&ty, span);
    Expr::builtin(Builtin::MapGet, vec![table, key], ty.clone().optional(), span)
        .map(ty, |found| ExprKind::Coalesce(found, none.into()))
}

/// Whether a row starts with `values`.
pub(super) fn has(table: Expr, mut values: Vec<Expr>) -> Expr {
    let span = table.span;
    let last = values.pop();
    let table = values.into_iter().fold(table, under_or_empty);
    let (test, size) = match table.ty {
        Type::Map(..) => (Builtin::MapHas, Builtin::MapLength),
        Type::Set(_) => (Builtin::SetHas, Builtin::SetLength),
        _ => return table,
    };
    match last.map(|last| widened(last, key_type(&table.ty))) {
        Some(last) => Expr::builtin(test, vec![table, last], Type::Bool, span),
        None => table.through(size, Type::Int).compare(Comparison::Greater, Expr::int(0, span)),
    }
}

/// Adds a row. The maps may also end in a list, which then takes the last value.
pub(super) fn insert(mut table: Expr, mut row: Vec<Expr>) -> Block {
    let span = table.span;
    let Some(last) = row.pop() else { return vec![Stmt::assign(table, Expr::bool(true, span))] };
    let mut block = Block::new();
    for key in row {
        let is_missing = has(table.clone(), vec![key.clone()]).negated();
        table = under(table, key);
        let start = Stmt::assign(table.clone(), empty(&table.ty, span));
        block.push(Stmt::branch(is_missing, vec![start], Block::new()));
    }
    let add = if matches!(table.ty, Type::List(_)) { Builtin::Push } else { Builtin::SetAdd };
    block.push(Stmt::change(add, table, last));
    block
}
