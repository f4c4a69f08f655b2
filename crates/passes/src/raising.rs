//! Adds and removes the handlers of errors.

use std::sync::atomic::{AtomicBool, Ordering};

use mochi_ir::{Block, Interruption, Node, NodeMut, Program, Stmt, StmtKind, Type};

use crate::each_item;
use crate::interruptions::reaching_caller;

pub(crate) fn may_raise(program: &Program, block: &[Stmt]) -> bool {
    let mut found = false;
    reaching_caller(block, Interruption::Error, &mut |node| {
        found |= match node {
            Node::Stmt(stmt) => matches!(stmt.kind, StmtKind::Raise(_)),
            Node::Expr(expr) => program.raises(expr),
        };
    });
    found
}

/// Runs `cleanup` if an error leaves `body`, and raises that error again.
pub(crate) fn on_error(program: &mut Program, body: Block, mut cleanup: Block) -> Stmt {
    let span = body.first().map(|stmt| stmt.span).unwrap_or_default();
    let error = program.variable("message", Type::String, span);
    cleanup.push(Stmt::new(StmtKind::Raise(program.read(error, span)), span));
    Stmt::new(StmtKind::Try { body, error, handler: cleanup }, span)
}

/// Swift warns of a `catch` that nothing reaches. Tells whether there was one.
pub(crate) fn drop_idle_handlers(program: &Program, main: &mut Block) -> bool {
    let dropped = AtomicBool::new(false);
    each_item::rewrite(main, |node| {
        let NodeMut::Block(block) = node else { return };
        if !block.iter().any(|stmt| matches!(stmt.kind, StmtKind::Try { .. })) {
            return;
        }
        for stmt in std::mem::take(block) {
            match stmt.kind {
                StmtKind::Try { mut body, .. } if !may_raise(program, &body) => {
                    dropped.store(true, Ordering::Relaxed);
                    block.append(&mut body);
                }
                _ => block.push(stmt),
            }
        }
    });
    dropped.into_inner()
}
