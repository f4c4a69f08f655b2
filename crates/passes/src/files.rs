//! Only the entry file runs statements. The others declare things, and the entry calls on them in
//! order, since Swift's globals are lazy and an ES module runs whenever it is first imported.

use std::collections::HashMap;

use mochi_diagnostics::{Code, Diagnostic};
use mochi_ir::{
    Arithmetic, Block, Effect, Expr, ExprKind, Node, Program, Stmt, StmtKind, Type, VarId,
    entry_start, split_files, split_heading, walk_block,
};
use petgraph::algo::is_cyclic_directed;
use petgraph::graphmap::DiGraphMap;

use crate::effects::{Effects, Variables, mentioned};

/// Values that can be worked out at any time: nothing shows it, and nothing can go wrong.
struct Inertia<'a> {
    program: &'a Program,
    /// The inert constants of the current file so far, and their values if they are ints.
    constants: HashMap<VarId, Option<i64>>,
}

impl Inertia<'_> {
    fn int(&self, expr: &Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Int(value) => Some(*value),
            ExprKind::Var(var) => *self.constants.get(var)?,
            ExprKind::Negate(operand) => self.int(operand)?.checked_neg(),
            ExprKind::Arithmetic(op, a, b) => {
                let (a, b) = (self.int(a)?, self.int(b)?);
                match op {
                    Arithmetic::Add => a.checked_add(b),
                    Arithmetic::Subtract => a.checked_sub(b),
                    Arithmetic::Multiply => a.checked_mul(b),
                    Arithmetic::Divide => a.checked_div(b),
                    Arithmetic::Remainder => a.checked_rem(b),
                    Arithmetic::Power => a.checked_pow(b.try_into().ok()?),
                }
            }
            _ => None,
        }
    }

    fn holds(&self, expr: &Expr) -> bool {
        let is_quiet = match &expr.kind {
            ExprKind::Var(var) => self.constants.contains_key(var),
            ExprKind::Negate(_) | ExprKind::Arithmetic(..) if expr.ty != Type::Float => {
                return self.int(expr).is_some();
            }
            ExprKind::Builtin(builtin, _) => builtin.entry().effect == Effect::Pure,
            ExprKind::Call(..)
            | ExprKind::CallValue(..)
            | ExprKind::Block(..)
            | ExprKind::Index { .. }
            | ExprKind::Lookup(..)
            | ExprKind::InOut(_) => false,
            _ => true,
        };
        is_quiet && expr.operands().into_iter().all(|operand| self.holds(operand))
    }

    /// Takes in the next top-level statement, and tells whether it is a declaration that must wait.
    fn must_wait(&mut self, stmt: &Stmt) -> bool {
        match &stmt.kind {
            StmtKind::File(_) => self.constants.clear(),
            StmtKind::Let(_, Some(value)) if !self.holds(value) => return true,
            StmtKind::Let(var, Some(value)) if !self.program.variables[*var].is_written() => {
                self.constants.insert(*var, self.int(value));
            }
            _ => {}
        }
        false
    }
}

fn declares(stmt: &Stmt) -> bool {
    matches!(
        stmt.kind,
        StmtKind::File(_) | StmtKind::Type(_) | StmtKind::Function(..) | StmtKind::Let(..)
    )
}

/// Moves what the other files do into functions, so that each step stays one expression.
pub(crate) fn wrap_statements(program: &mut Program, main: &mut Block) {
    let entry = main.split_off(entry_start(main));
    let mut inertia = Inertia { program, constants: HashMap::new() };
    let mut needs_function = |stmt: &Stmt| {
        inertia.must_wait(stmt)
            && stmt.exprs().iter().any(|value| match &value.kind {
                ExprKind::Call(_, args) => {
                    !args.iter().all(|arg| arg.is_repeatable() && arg.lent().is_none())
                }
                _ => !value.is_repeatable(),
            })
    };
    let marked = Vec::from_iter(main.drain(..).map(|stmt| (needs_function(&stmt), stmt)));
    let (mut file, mut run) = (0, Block::new());
    for (needs_function, mut stmt) in marked {
        let stays_whole = declares(&stmt) || stmt.hosted_test().is_some();
        if !stays_whole && (!stmt.is_trivia() || !run.is_empty()) {
            run.push(stmt);
            continue;
        }
        wrap_run(program, file, &mut run, main);
        match &mut stmt.kind {
            StmtKind::File(position) => file = *position,
            StmtKind::Let(var, Some(value)) if needs_function => {
                let name = format!("make_{}", program.variables[*var].name);
                let body = vec![Stmt::returning(value.take())];
                *value = call_of(program, &name, program.variables[*var].ty.clone(), body, main);
            }
            _ => {}
        }
        main.push(stmt);
    }
    wrap_run(program, file, &mut run, main);
    main.extend(entry);
}

fn wrap_run(program: &mut Program, file: usize, run: &mut Block, out: &mut Block) {
    let Some(last) = run.iter().rposition(|stmt| !stmt.is_trivia()) else { return };
    let mut after = run.split_off(last + 1);
    let stem = program.files.get(file).and_then(|file| file.path.last());
    let name = format!("start_{}", stem.map_or("file", String::as_str));
    let call = call_of(program, &name, Type::Void, std::mem::take(run), out);
    out.push(Stmt::expr(call));
    out.append(&mut after);
}

fn call_of(program: &mut Program, name: &str, result: Type, body: Block, out: &mut Block) -> Expr {
    let span = body[0].span;
    let id = program.function(name, Vec::new(), result, span);
    out.push(program.definition(id, body));
    program.call(id, Vec::new(), span)
}

/// A library's values are worked out when it is imported or when they are first used.
pub(crate) fn check_library(
    program: &Program,
    main: &[Stmt],
    effects: &Effects,
) -> Vec<Diagnostic> {
    let globals = main.iter().filter(|stmt| matches!(stmt.kind, StmtKind::Let(..)));
    let changing: Variables = globals
        .flat_map(Stmt::declared)
        .filter(|var| program.variables[*var].is_written())
        .collect();
    let depends_on_time = |stmt: &&Stmt| {
        let footprint = effects.of_block(std::slice::from_ref(*stmt));
        footprint.io || !footprint.reads.is_disjoint(&changing)
    };
    let refuse = |stmt: &Stmt| {
        let message =
            "a library's top-level value cannot use input, output or a variable that changes";
        Diagnostic::new(Code::InvalidLibrary, stmt.span, message, "work it out in a function")
    };
    main.iter().filter(|_| program.is_library()).filter(depends_on_time).map(refuse).collect()
}

/// Has the entry file take the other files' steps, in order.
pub(crate) fn schedule(program: &Program, main: &mut Block) {
    let mut entry = main.split_off(entry_start(main));
    let mut inertia = Inertia { program, constants: HashMap::new() };
    let mut steps = Block::new();
    for stmt in std::mem::take(main) {
        if inertia.must_wait(&stmt) {
            steps.extend(
                stmt.declared()
                    .into_iter()
                    .map(|var| Stmt::new(StmtKind::Initialise(var), stmt.span)),
            );
        }
        if declares(&stmt) || stmt.is_trivia() {
            main.push(stmt);
        } else if !program.is_library() {
            steps.push(stmt);
        }
    }
    if !steps.is_empty() {
        let at = 1 + split_heading(&entry[1..]).0.len();
        steps.push(Stmt::new(StmtKind::Blank, entry[0].span));
        entry.splice(at..at, steps);
    }
    main.append(&mut entry);
}

/// For a target without lazy globals: the entry file assigns the values that must wait. Those of a
/// library need not, unless its files use each other in a circle.
pub fn initialise_eagerly(program: &mut Program, main: &mut Block) {
    if program.is_library() && !has_circle(main) {
        return main.retain(|stmt| !matches!(stmt.kind, StmtKind::Initialise(_)));
    }
    if !main.iter().any(|stmt| matches!(stmt.kind, StmtKind::Initialise(_))) {
        return;
    }
    let mut declarations = HashMap::new();
    for position in 0..main.len() {
        match main[position].kind {
            StmtKind::Let(var, _) => drop(declarations.insert(var, position)),
            StmtKind::Initialise(var) => {
                let StmtKind::Let(_, value) = &mut main[declarations[&var]].kind else { continue };
                let Some(value) = value.take() else { continue };
                main[position].kind =
                    StmtKind::Assign { place: program.read(var, value.span), value };
            }
            _ => {}
        }
    }
    crate::usage::analyse(program, main);
}

fn has_circle(main: &[Stmt]) -> bool {
    let files = split_files(main);
    let (mut variables, mut functions) = (HashMap::new(), HashMap::new());
    for (file, stmt) in
        (0..).zip(&files).flat_map(|(file, block)| block.iter().map(move |stmt| (file, stmt)))
    {
        variables.extend(stmt.declared().into_iter().map(|var| (var, file)));
        functions.extend(mentioned(Node::Stmt(stmt)).map(|id| (id, file)));
    }
    let mut uses = DiGraphMap::<usize, ()>::new();
    for (file, block) in files.into_iter().enumerate() {
        walk_block(block, &mut |node| {
            let owner = match node.expr_kind() {
                Some(ExprKind::Var(var)) => variables.get(var),
                _ => mentioned(node).and_then(|id| functions.get(&id)),
            };
            owner
                .into_iter()
                .filter(|owner| **owner != file)
                .for_each(|owner| _ = uses.add_edge(file, *owner, ()));
            true
        });
    }
    is_cyclic_directed(&uses)
}
