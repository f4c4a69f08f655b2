//! Warns of a write to a local copy that nothing reads: its author meant the original.

use std::collections::HashMap;

use mochi_diagnostics::{Code, Diagnostic, Span};
use mochi_ir::{ExprKind, Node, Program, Stmt, StmtKind, VarId, walk_block};

pub(crate) fn find(program: &Program, main: &[Stmt]) -> Vec<Diagnostic> {
    let mut finder = Finder::default();
    finder.block(main);
    let warn = |(var, copy): (VarId, Copy)| {
        let name = &program.variables[var].name;
        let message = format!("`{name}` is a copy, and nothing reads it after this write");
        let hint = format!("write to the original, or store `{name}` back into it");
        Some(Diagnostic::new(Code::LostWrite, copy.unread_write?, message, hint))
    };
    finder.copies.into_iter().filter_map(warn).collect()
}

#[derive(Default)]
struct Copy {
    unread_write: Option<Span>,
    /// The loop in which it was last read, whose next turn reads it again.
    read_in_loop: Option<usize>,
    declared_at_depth: usize,
}

#[derive(Default)]
struct Finder {
    copies: HashMap<VarId, Copy>,
    /// The loops around the current statement, by number.
    loops: Vec<usize>,
}

impl Finder {
    fn block(&mut self, block: &[Stmt]) {
        walk_block(block, &mut |node| self.visit(node));
    }

    fn visit(&mut self, node: Node) -> bool {
        if let Some(ExprKind::Var(var)) = node.expr_kind()
            && let Some(copy) = self.copies.get_mut(var)
        {
            copy.unread_write = None;
            copy.read_in_loop = self.loops.get(copy.declared_at_depth).copied();
        }
        let Some(stmt) = node.stmt() else { return true };
        match &stmt.kind {
            StmtKind::Let(var, Some(value)) if value.root().is_some() => {
                self.copies
                    .insert(*var, Copy { declared_at_depth: self.loops.len(), ..Copy::default() });
            }
            StmtKind::Assign { place, value } if place.base().is_some() => {
                value.walk(&mut |node| self.visit(node));
                if let Some(copy) = place.root().and_then(|var| self.copies.get_mut(&var))
                    && copy.read_in_loop.is_none_or(|id| !self.loops.contains(&id))
                {
                    copy.unread_write = Some(stmt.span);
                }
                return false;
            }
            _ => {}
        }
        let Some(id) = stmt.loop_id() else { return true };
        self.loops.push(id.index());
        stmt.each_expr(|expr| expr.walk(&mut |node| self.visit(node)));
        stmt.each_block(|body| self.block(body));
        self.loops.pop();
        false
    }
}
