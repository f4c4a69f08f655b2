//! Drops each temporary that only repeats a variable which never changes.

use mochi_ir::{Block, ExprKind, NodeMut, Origin, Program, StmtKind, walk_block};
use rustc_hash::FxHashMap;

use crate::each_item;

pub(crate) fn forward(program: &Program, main: &mut Block) {
    let mut originals = FxHashMap::default();
    walk_block(main, &mut |node| {
        if let Some(StmtKind::Let(var, Some(value))) = node.stmt_kind()
            && let Some(source) = value.as_var()
            && let [copy, original] = [*var, source].map(|var| &program.variables[var])
            && copy.origin != Origin::Source
            && copy.ty == original.ty
            && !(copy.is_written() || original.is_written() || original.inout)
        {
            originals.insert(*var, *originals.get(&source).unwrap_or(&source));
        }
        true
    });
    each_item::rewrite(main, |node| match node {
        NodeMut::Block(block) => block.retain(
            |stmt| !matches!(stmt.kind, StmtKind::Let(var, _) if originals.contains_key(&var)),
        ),
        NodeMut::Expr(expr) => {
            if let ExprKind::Var(var) = &mut expr.kind {
                *var = *originals.get(var).unwrap_or(var);
            }
        }
        NodeMut::Stmt(_) => {}
    });
}
