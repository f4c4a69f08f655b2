//! Finds the loops that a plain `break` or `continue` would not reach.

use mochi_ir::{LoopId, Node, Program, Stmt, StmtKind, walk_block};

pub(crate) fn mark(program: &mut Program, main: &[Stmt]) {
    mark_within(program, main, None, false);
}

fn mark_within(program: &mut Program, block: &[Stmt], innermost: Option<LoopId>, in_switch: bool) {
    walk_block(block, &mut |node| {
        let Node::Stmt(stmt) = node else { return true };
        let (innermost, in_switch) = match stmt.kind {
            StmtKind::Break(id) | StmtKind::Continue(id) => {
                let ends_switch = in_switch && matches!(stmt.kind, StmtKind::Break(_));
                program.loops[id].labelled |= ends_switch || innermost != Some(id);
                return false;
            }
            StmtKind::Switch { .. } => (innermost, true),
            _ if stmt.loop_id().is_some() => (stmt.loop_id(), false),
            _ => return true,
        };
        for expr in stmt.exprs() {
            expr.walk(&mut |node| {
                node.function().map(|(_, body)| mark_within(program, body, None, false)).is_none()
            });
        }
        stmt.each_block(|body| mark_within(program, body, innermost, in_switch));
        false
    });
}
