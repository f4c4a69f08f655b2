//! Finds the indexes whose trap could come too early. The optimiser moves the check of a plain
//! subscript ahead of its loop, and so ahead of what that loop would have printed.

use mochi_ir::{Effect, ExprKind, ExprSet, FuncId, Node, Program, Stmt, StmtKind, walk_block};
use rustc_hash::FxHashMap;

pub(crate) fn find(program: &Program, main: &[Stmt]) -> ExprSet {
    let (mut bodies, mut pending) = (FxHashMap::<FuncId, &[Stmt]>::default(), Vec::new());
    walk_block(main, &mut |node| {
        bodies.extend(node.function().map(|(id, body)| (id, body.as_slice())));
        let repeated = node.stmt().filter(|it| it.loop_id().is_some() && has_io(program, it));
        pending.extend(repeated.map(std::slice::from_ref));
        true
    });
    let mut found = ExprSet::default();
    while let Some(block) = pending.pop() {
        walk_block(block, &mut |node| match node {
            // A check stays with its own loop, unless that is unrolled.
            Node::Stmt(stmt) if stmt.loop_id().is_some() => {
                std::ptr::eq(stmt, &block[0]) && has_io(program, stmt) || is_short(stmt)
            }
            Node::Stmt(_) => true,
            Node::Expr(expr) => {
                if expr.is_checked_index() {
                    found.insert(expr);
                }
                if let ExprKind::Call(inlined, _) = expr.kind {
                    pending.extend(bodies.remove(&inlined));
                }
                true
            }
        });
    }
    found
}

fn is_short(repeated: &Stmt) -> bool {
    matches!(&repeated.kind, StmtKind::ForRange { end, .. } if end.range.max <= 32)
}

fn has_io(program: &Program, repeated: &Stmt) -> bool {
    let mut found = false;
    repeated.walk(&mut |node| {
        found |= match node.expr_kind() {
            Some(ExprKind::Call(id, _)) => program.functions[*id].has_io,
            Some(ExprKind::Builtin(builtin, _)) if builtin.entry().effect >= Effect::Io => true,
            Some(ExprKind::Builtin(builtin, _)) if builtin.entry().effect == Effect::CallsBack => {
                program.values_have_io
            }
            Some(ExprKind::CallValue(..)) => program.values_have_io,
            _ => false,
        };
        !found
    });
    found
}
