//! Finds the locals and loops that can look at another variable's storage, since they are over
//! before it is written.

use mochi_ir::{Builtin, Expr, ExprKind, LoopId, Part, Program, Stmt, StmtKind, VarId, walk_block};
use rustc_hash::{FxHashMap, FxHashSet};

use super::transfer::is_new;
use super::{path_of, step_to};
use crate::effects::{Effects, Footprint};
use crate::usage::mentions;

/// A borrow is only looked for within this many statements, to keep the search linear.
const MAX_REACH: usize = 200;

#[derive(Default)]
pub(super) struct Borrows {
    /// The place that each borrowing `let` looks at, in a variable that owns it.
    lenders: FxHashMap<VarId, (VarId, Vec<Part>)>,
    /// The variables of loops and cases, which never own their values.
    bound: FxHashSet<VarId>,
    /// The loops that need a copy of their list.
    snapshots: FxHashSet<LoopId>,
}

impl Borrows {
    pub(super) fn find(program: &Program, main: &[Stmt], effects: &Effects) -> Borrows {
        let mut finder = Finder { program, effects, borrows: Borrows::default() };
        finder.block(main);
        finder.borrows
    }

    pub(super) fn lender(&self, var: VarId) -> Option<VarId> {
        self.lenders.get(&var).map(|(root, _)| *root)
    }

    pub(super) fn is_borrowing(&self, var: VarId) -> bool {
        self.lenders.contains_key(&var) || self.bound.contains(&var)
    }

    pub(super) fn needs_snapshot(&self, id: LoopId) -> bool {
        self.snapshots.contains(&id)
    }
}

/// As `path_of`, for a value that is either at that place or held by nothing else, as `m[k] ?? []`.
fn optional_path_of(value: &Expr) -> Option<(VarId, Vec<Part>)> {
    let holds_nothing =
        |other: &Expr| other.is_literal() || (is_new(other) && other.operands().is_empty());
    let (base, step) = match &value.kind {
        ExprKind::Var(var) => return Some((*var, Vec::new())),
        ExprKind::Builtin(Builtin::MapGet | Builtin::ListGet, args) => {
            (&args[0], Some(Part::Element))
        }
        ExprKind::Wrap(base) => (&**base, None),
        ExprKind::Coalesce(base, other) | ExprKind::If(_, other, base) if holds_nothing(other) => {
            (&**base, None)
        }
        _ => (value.base()?, step_to(value)),
    };
    let (root, mut path) = optional_path_of(base)?;
    path.extend(step);
    Some((root, path))
}

struct Finder<'a> {
    program: &'a Program,
    effects: &'a Effects,
    borrows: Borrows,
}

impl Finder<'_> {
    fn block(&mut self, block: &[Stmt]) {
        let mut named_in = None;
        for (position, stmt) in block.iter().enumerate() {
            match &stmt.kind {
                StmtKind::Let(var, Some(value)) if self.may_borrow(*var, value) => {
                    let positions = &named_in.get_or_insert_with(|| mentions(block))[var];
                    let last = positions.last().copied().unwrap_or(position);
                    if let Some(lender) = self.resolve(value)
                        && last - position <= MAX_REACH
                        && !self.is_written(&lender, &block[position + 1..=last])
                    {
                        self.borrows.lenders.insert(*var, lender);
                    }
                }
                StmtKind::ForEach { id, var, list, body } => {
                    self.borrows.bound.insert(*var);
                    if self.program.variables[*var].captured || self.is_disturbed(list, body) {
                        self.borrows.snapshots.insert(*id);
                    }
                }
                StmtKind::Switch { .. } => self.borrows.bound.extend(stmt.declared()),
                _ => {}
            }
            stmt.each_block(|inner| self.block(inner));
            for expr in stmt.exprs() {
                expr.walk(&mut |node| node.function().map(|(_, body)| self.block(body)).is_none());
            }
        }
    }

    /// A whole local is better moved than borrowed.
    fn may_borrow(&self, var: VarId, value: &Expr) -> bool {
        let variables = &self.program.variables;
        let may_move = |source: VarId| !variables[source].captured && !variables[source].inout;
        value.ty.is_aggregate()
            && !variables[var].is_written()
            && !variables[var].captured
            && !value.as_var().is_some_and(may_move)
    }

    fn resolve(&self, place: &Expr) -> Option<(VarId, Vec<Part>)> {
        let in_part = || optional_path_of(place).filter(|(_, path)| !path.is_empty());
        let (root, path) = path_of(place).or_else(in_part)?;
        Some(match self.borrows.lenders.get(&root) {
            Some((lender, prefix)) => (*lender, [prefix.clone(), path].concat()),
            None => (root, path),
        })
    }

    fn is_disturbed(&self, list: &Expr, body: &[Stmt]) -> bool {
        match self.resolve(list) {
            Some(place) => self.is_written(&place, body),
            None => self.effects.of_block(body).disturbs(&self.effects.of_expr(list)),
        }
    }

    /// Whether `block` can change the storage at a place. Replacing a part as a whole does not.
    fn is_written(&self, (root, path): &(VarId, Vec<Part>), block: &[Stmt]) -> bool {
        let path_in_root =
            |place: &Expr| path_of(place).filter(|(var, _)| var == root).map(|(_, p)| p);
        let mut is_written = false;
        walk_block(block, &mut |node| {
            is_written |= match (node.stmt_kind(), node.expr_kind()) {
                (Some(StmtKind::Assign { place, .. }), _) => {
                    path_in_root(place).is_some_and(|written| {
                        written
                            .split_last()
                            .is_none_or(|(_, container)| container.starts_with(path))
                    })
                }
                (_, Some(ExprKind::InOut(place))) => path_in_root(place)
                    .is_some_and(|written| written.starts_with(path) || path.starts_with(&written)),
                _ if self.program.variables[*root].captured => {
                    let mut footprint = Footprint::default();
                    self.effects.note(node, &mut footprint);
                    footprint.writes.contains(*root)
                }
                _ => false,
            };
            !is_written && node.function().is_none()
        });
        is_written
    }
}
