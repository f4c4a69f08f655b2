//! Finds the parameters whose writes reach the caller, and marks the arguments for them.

use std::collections::{BTreeSet, HashMap};

use mochi_diagnostics::{Code, Diagnostic};
use mochi_ir::{
    Block, Expr, ExprKind, FuncId, NodeMut, Origin, Program, Stmt, StmtKind, VarId, any_stmt,
    falls_through, walk_block, walk_block_mut,
};

pub(crate) fn infer(program: &mut Program, main: &[Stmt]) {
    let early = early_arguments(program, main);
    let mut finder = Finder { program, early, written: Vec::new(), passed_to: HashMap::new() };
    walk_block(main, &mut |node| {
        if let Some(StmtKind::Function(id, body)) = node.stmt_kind() {
            let params = finder.program.functions[*id].params.iter().copied();
            finder.block(body, &mut params.collect());
        }
        true
    });
    let Finder { mut written, mut passed_to, .. } = finder;
    while let Some(param) = written.pop() {
        program.variables[param].inout = true;
        written.extend(passed_to.remove(&param).unwrap_or_default());
    }
}

pub(crate) fn mark_calls(program: &mut Program, main: &mut Block) -> Vec<Diagnostic> {
    let (early, mut diagnostics) = (early_arguments(program, main), Vec::new());
    walk_block_mut(main, &mut |node| {
        let NodeMut::Expr(expr) = node else { return };
        match expr.kind {
            ExprKind::Call(..) => mark_arguments(program, &early, expr, &mut diagnostics),
            ExprKind::Function(id) if has_inout(program, id) => *expr = by_copy(program, id, expr),
            _ => {}
        }
    });
    diagnostics
}

/// The place that each [`Origin::EarlyArgument`] was read from.
fn early_arguments(program: &Program, main: &[Stmt]) -> HashMap<VarId, Expr> {
    let mut places = HashMap::new();
    if program.variables.iter().all(|(_, variable)| variable.origin != Origin::EarlyArgument) {
        return places;
    }
    walk_block(main, &mut |node| {
        if let Some(StmtKind::Let(var, Some(value))) = node.stmt_kind()
            && program.variables[*var].origin == Origin::EarlyArgument
            && unwrapped(value).root().is_some()
        {
            places.insert(*var, value.clone());
        }
        true
    });
    places
}

/// The parameters that may still be the caller's value, since not every path has rebound them.
type Attached = BTreeSet<VarId>;

struct Finder<'a> {
    program: &'a Program,
    early: HashMap<VarId, Expr>,
    written: Vec<VarId>,
    /// For a parameter, those of other functions that are passed on to it.
    passed_to: HashMap<VarId, Vec<VarId>>,
}

impl Finder<'_> {
    fn block(&mut self, block: &[Stmt], attached: &mut Attached) {
        for stmt in block {
            stmt.each_expr(|expr| self.expr(expr, attached));
            match &stmt.kind {
                StmtKind::Assign { place, .. } => match place.as_var() {
                    Some(var) => drop(attached.remove(&var)),
                    None => self.written.extend(place.root().filter(|var| attached.contains(var))),
                },
                StmtKind::If { .. } | StmtKind::Switch { .. } => {
                    let before = std::mem::take(attached);
                    for branch in stmt.blocks() {
                        let mut inside = before.clone();
                        self.block(branch, &mut inside);
                        if inside == before || falls_through(branch) {
                            attached.append(&mut inside);
                        }
                    }
                }
                _ => stmt.each_block(|body| self.block(body, &mut attached.clone())),
            }
        }
    }

    fn expr(&mut self, expr: &Expr, attached: &Attached) {
        let attached_root = |place: &Expr| place.root().filter(|var| attached.contains(var));
        match &expr.kind {
            ExprKind::InOut(place) => self.written.extend(attached_root(place)),
            ExprKind::Call(id, args) => {
                for (param, arg) in self.program.functions[*id].params.iter().zip(args) {
                    let source = unwrapped(arg).as_var().and_then(|var| self.early.get(&var));
                    let root = attached_root(unwrapped(source.unwrap_or(arg)));
                    root.into_iter()
                        .for_each(|root| self.passed_to.entry(*param).or_default().push(root));
                }
            }
            ExprKind::Lambda(_, body) | ExprKind::Block(body, _) => {
                self.block(body, &mut attached.clone());
            }
            _ => {}
        }
        expr.each_operand(|operand| self.expr(operand, attached));
    }
}

/// An argument without the conversion that gave it its parameter's type.
pub(crate) fn unwrapped(arg: &Expr) -> &Expr {
    use mochi_ir::Builtin::{FromAny, Require, ToAny};
    match &arg.kind {
        ExprKind::Wrap(inner) => inner,
        ExprKind::Builtin(FromAny | ToAny | Require, args) => &args[0],
        _ => arg,
    }
}

pub(crate) fn has_inout(program: &Program, id: FuncId) -> bool {
    program.functions[id].params.iter().any(|param| program.variables[*param].inout)
}

fn mark_arguments(
    program: &Program,
    early: &HashMap<VarId, Expr>,
    call: &mut Expr,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let ExprKind::Call(id, args) = &mut call.kind else { return };
    let function = &program.functions[*id];
    for (param, arg) in function.params.iter().zip(args) {
        if !program.variables[*param].inout {
            continue;
        }
        if let Some((var, place)) =
            unwrapped(arg).as_var().and_then(|var| early.get_key_value(&var))
        {
            arg.substitute(*var, place);
        }
        if std::iter::successors(Some(&*arg), |part| part.base())
            .any(|part| matches!(part.kind, ExprKind::Member(..)))
        {
            let message = format!(
                "`{}` changes its argument, which is a member of a union of types",
                function.name
            );
            diagnostics.push(Diagnostic::new(
                Code::NotAssignable,
                arg.span,
                message,
                "pass a `var` copy, and assign that to the union",
            ));
        }
        let variable = unwrapped(arg).root().map(|var| &program.variables[var]);
        if let Some(variable) = variable.filter(|variable| variable.constant) {
            let message =
                format!("`{}` changes `{}`, which is a `let`", function.name, variable.name);
            diagnostics.push(Diagnostic::new(
                Code::ChangesLet,
                arg.span,
                message,
                "declare it with `var`",
            ));
        }
        *arg = arg.take().inout();
    }
}

/// A call through a function value passes copies, so the value is a lambda that owns them.
fn by_copy(program: &mut Program, id: FuncId, value: &Expr) -> Expr {
    let function = program.functions[id].clone();
    let (mut params, mut args) = (Vec::new(), Vec::new());
    for param in function.params {
        let original = program.variables[param].clone();
        let twin = program.variable(&original.name, original.ty, value.span);
        let arg = program.read(twin, value.span);
        params.push(twin);
        args.push(if original.inout { arg.inout() } else { arg });
    }
    program.lambda(params, Expr::new(ExprKind::Call(id, args), function.result, value.span))
}

/// Whether a statement of `block` itself, or one inside it, assigns `var` as a whole.
pub(crate) fn rebinds(block: &[Stmt], var: VarId) -> bool {
    any_stmt(
        block,
        |kind| matches!(kind, StmtKind::Assign { place, .. } if place.as_var() == Some(var)),
    )
}
