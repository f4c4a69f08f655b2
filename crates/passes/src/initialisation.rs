//! Refuses a program that can reach a variable before its declaration has run.

use std::collections::BTreeSet;

use mochi_diagnostics::{Code, Diagnostic};
use mochi_ir::{Node, Program, Stmt, StmtKind, VarId, walk_block};

use crate::effects::{Effects, mentioned};

pub(crate) fn check(program: &Program, main: &[Stmt], effects: &Effects) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let mut check = |block: &[Stmt]| diagnostics.extend(check_block(program, block, effects));
    check(main);
    walk_block(main, &mut |node| {
        match node {
            Node::Stmt(stmt) => stmt.blocks().into_iter().for_each(|block| check(block)),
            Node::Expr(_) => node.function().into_iter().for_each(|(_, body)| check(body)),
        }
        true
    });
    diagnostics
}

/// Functions are visible before their declarations, and so bring later variables within reach.
fn check_block(program: &Program, block: &[Stmt], effects: &Effects) -> Option<Diagnostic> {
    if !block.iter().any(|stmt| matches!(stmt.kind, StmtKind::Function(..))) {
        return None;
    }
    let declarations = block.iter().filter(|stmt| matches!(stmt.kind, StmtKind::Let(..)));
    let mut pending: BTreeSet<VarId> = declarations.flat_map(Stmt::declared).collect();
    pending.retain(|var| program.variables[*var].captured);
    // A call through a value can only reach a function that has been named by then.
    let mut reachable = BTreeSet::<VarId>::new();
    for stmt in block.iter().filter(|stmt| !matches!(stmt.kind, StmtKind::Function(..))) {
        stmt.walk(&mut |node| {
            reachable.extend(mentioned(node).iter().flat_map(|id| &effects.of_mention(*id).reads));
            true
        });
        let reads = effects.of_block(std::slice::from_ref(stmt)).reads;
        if let Some(var) =
            reads.iter().find(|var| pending.contains(var) && reachable.contains(*var))
        {
            let name = &program.variables[*var].name;
            let message = format!("this calls a function that uses `{name}` before it has a value");
            let hint = format!("declare `{name}` above this statement");
            return Some(Diagnostic::new(Code::UsedBeforeDeclared, stmt.span, message, hint));
        }
        stmt.declared().iter().for_each(|var| _ = pending.remove(var));
    }
    None
}
