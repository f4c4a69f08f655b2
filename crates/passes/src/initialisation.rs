//! Refuses a program that can reach a variable before its declaration has run.

use mochi_diagnostics::{Code, Diagnostic};
use mochi_ir::{Node, Program, Stmt, StmtKind, walk_block};

use crate::effects::{Effects, Variables};

pub(crate) fn check(program: &Program, main: &[Stmt], effects: &Effects) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let mut check = |block: &[Stmt]| diagnostics.extend(check_block(program, block, effects));
    check(main);
    walk_block(main, &mut |node| {
        match node {
            Node::Stmt(stmt) => stmt.each_block(|block| check(block)),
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
    let captured =
        declarations.flat_map(Stmt::declared).filter(|var| program.variables[*var].captured);
    let mut pending: Variables = captured.collect();
    // A call through a value can only reach a function that has been named by then.
    let mut reachable = Variables::default();
    for stmt in block.iter().filter(|stmt| !matches!(stmt.kind, StmtKind::Function(..))) {
        if pending.is_empty() {
            break;
        }
        stmt.walk(&mut |node| effects.note_mention(node, &mut reachable));
        let reads = effects.of_block(std::slice::from_ref(stmt)).reads;
        if let Some(var) = reads.common(&pending).common(&reachable).first() {
            let name = &program.variables[var].name;
            let message = format!("this calls a function that uses `{name}` before it has a value");
            let hint = format!("declare `{name}` above this statement");
            return Some(Diagnostic::new(Code::UsedBeforeDeclared, stmt.span, message, hint));
        }
        stmt.declared().iter().for_each(|var| _ = pending.remove(*var));
    }
    None
}
