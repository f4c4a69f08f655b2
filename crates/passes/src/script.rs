//! Moves a script's loops into a function, for a target on which globals are slow.

use mochi_ir::{Block, Expr, ExprKind, Program, Stmt, StmtKind, Type, VarId};
use rustc_hash::FxHashSet;

use crate::effects::Effects;
use crate::{interruptions, usage};

/// Gives a changed copy of a settled program, if a top-level loop has variables that could be local,
/// or a call that waits needs them to be.
pub fn with_local_script(program: &Program, main: &[Stmt]) -> Option<(Program, Block)> {
    let start = start_of_script(program, main)?;
    let is_own = |var: VarId| {
        let variable = &program.variables[var];
        variable.top_level && !variable.captured && variable.is_written()
    };
    let mut gains = !program.lent_to_waiting_calls(&main[start..]).is_empty();
    for stmt in main[start..].iter().filter(|stmt| stmt.loop_id().is_some()) {
        stmt.walk(&mut |node| {
            gains |= matches!(node.expr_kind(), Some(ExprKind::Var(var)) if is_own(*var));
            !gains
        });
    }
    if !gains {
        return None;
    }

    let (mut program, span) = (program.clone(), main[start].span);
    let (definitions, body): (Block, Block) =
        main[start..].iter().cloned().partition(is_definition);
    let id = program.function("main", Vec::new(), Type::Void, span);
    let call = Stmt::expr(program.call(id, Vec::new(), span));
    let mut main = main[..start].to_vec();
    main.extend(definitions.into_iter().chain([program.definition(id, body), call]));
    usage::analyse(&mut program, &main);
    interruptions::infer(&mut program, &main);
    Effects::new(&program, &main).record(&mut program, &main);
    Some((program, main))
}

fn is_definition(stmt: &Stmt) -> bool {
    matches!(stmt.kind, StmtKind::Function(..) | StmtKind::Type(_))
}

/// The last statement that gives a first value to a variable which is declared before `end`. No
/// function can do that for one that is declared outside it.
fn last_first_value(program: &Program, main: &[Stmt], end: usize) -> Option<usize> {
    let without_value = |stmt: &Stmt| match stmt.kind {
        StmtKind::Let(var, None) => Some(var),
        _ => None,
    };
    let mut unset = FxHashSet::from_iter(main[..end].iter().filter_map(without_value));
    let mut last = None;
    for (position, stmt) in main.iter().enumerate().filter(|(_, stmt)| !is_definition(stmt)) {
        stmt.walk(&mut |node| {
            if let Some(var) = node.written().and_then(Expr::as_var).filter(|it| unset.contains(it))
            {
                last = Some(position);
                // Each assignment to a constant is its first.
                if program.variables[var].is_written() {
                    unset.remove(&var);
                }
            }
            !unset.is_empty() && node.stmt().is_some()
        });
    }
    last
}

/// The first statement that runs after the last that must stay at the top level.
fn start_of_script(program: &Program, main: &[Stmt]) -> Option<usize> {
    let must_stay = |stmt: &Stmt| match stmt.kind {
        StmtKind::Let(var, _) => program.variables[var].captured,
        StmtKind::File(_) | StmtKind::Initialise(_) => true,
        _ => false,
    };
    let mut after = main.iter().rposition(must_stay).map_or(0, |last| last + 1);
    while let Some(last) = last_first_value(program, main, after).filter(|last| *last >= after) {
        after = last + 1;
    }
    let first =
        after + main[after..].iter().position(|it| !it.is_trivia() && !is_definition(it))?;
    Some(first - main[after..first].iter().rev().take_while(|it| it.is_heading()).count())
}
