//! Moves each wait to where every target can have one: out of the callbacks of built-ins, and out
//! of the operands that Swift evaluates in a closure.

use mochi_diagnostics::{Code, Diagnostic};
use mochi_ir::{
    Block, Builtin, Effect, Export, Exported, Expr, ExprKind, Interruption, NodeMut, Program, Stmt,
    StmtKind, Type, VarId, walk_block_mut,
};

pub(crate) fn bring_out(program: &mut Program, main: &mut Block) {
    walk_block_mut(main, &mut |node| {
        let NodeMut::Expr(expr) = node else { return };
        let waits = program.waits(expr);
        match &mut expr.kind {
            ExprKind::Builtin(builtin, args)
                if waits && builtin.entry().effect == Effect::CallsBack =>
            {
                *expr = as_loop(program, *builtin, std::mem::take(args), expr.ty.clone());
            }
            ExprKind::And(_, later) | ExprKind::Or(_, later) | ExprKind::Coalesce(_, later)
                if program.waits_within(later) =>
            {
                let mut block = Block::new();
                let value = program.temporary("awaited", later.take(), &mut block);
                **later = Expr::block(block, value);
            }
            _ => {}
        }
    });
}

fn as_loop(program: &mut Program, builtin: Builtin, args: Vec<Expr>, ty: Type) -> Expr {
    let (mut args, mut block) = (args.into_iter(), Block::new());
    let (Some(list), Some(function)) = (args.next(), args.next()) else {
        unreachable!("a built-in that calls back has a list and a function")
    };
    let span = list.span;
    let item = program.variable("item", list.ty.element().cloned().unwrap_or(Type::Any), span);
    let list = program.temporary("items", list, &mut block);
    let callback = Callback::new(program, function, &mut block);
    let current = program.read(item, span);

    if let Some(initial) = args.next() {
        let total = program.temporary("total", initial, &mut block);
        let next = callback.called(program, vec![total.clone(), current]);
        block.push(program.for_each(item, list, vec![Stmt::assign(total.clone(), next)]));
        return Expr::block(block, total);
    }

    let result = callback.called(program, vec![current.clone()]);
    let collected =
        if builtin == Builtin::Filter { ty.clone() } else { Type::list(result.ty.clone()) };
    let empty = Expr::new(ExprKind::List(Vec::new()), collected, span);
    let results = program.temporary("results", empty, &mut block);
    let push = |value| Stmt::change(Builtin::Push, results.clone(), value);
    let step = match builtin {
        Builtin::Filter => Stmt::branch(result, vec![push(current)], Block::new()),
        _ => push(result),
    };
    block.push(program.for_each(item, list.clone(), vec![step]));
    if matches!(builtin, Builtin::MapList | Builtin::Filter) {
        return Expr::block(block, results);
    }
    let next_key = handing_out(program, results, item, &mut block);
    Expr::block(block, Expr::builtin(builtin, vec![list, next_key], ty, span))
}

/// A function that gives each of `keys` in turn, for a built-in that asks once for each item's.
fn handing_out(program: &mut Program, keys: Expr, item: VarId, block: &mut Block) -> Expr {
    let (ty, key) = (keys.ty.clone(), keys.ty.element().cloned().unwrap_or(Type::Any));
    let pending = program.temporary("keys", keys.through(Builtin::Reverse, ty), block);
    let unused = program.variables.add(program.variables[item].clone());
    program.lambda(vec![unused], pending.inout().through(Builtin::Pop, key))
}

enum Callback {
    /// A lambda that is one expression, over parameters that it only reads.
    Inline(Vec<VarId>, Expr),
    Called(Expr),
}

impl Callback {
    fn new(program: &mut Program, mut function: Expr, block: &mut Block) -> Callback {
        let ExprKind::Lambda(id, body) = &mut function.kind else {
            return Callback::Called(match function.kind {
                ExprKind::Function(_) => function,
                _ => program.temporary("callback", function, block),
            });
        };
        let (id, params) = (*id, program.functions[*id].params.clone());
        let is_plain = |var: &VarId| {
            !program.variables[*var].is_written() && !program.variables[*var].captured
        };
        if let [Stmt { kind: StmtKind::Return(Some(value)), .. }] = body.as_mut_slice()
            && params.iter().all(is_plain)
            && !value.any(|part| matches!(part.kind, ExprKind::Block(..)))
        {
            return Callback::Inline(params, value.take());
        }
        program.functions[id].name = "step".to_owned();
        block.push(Stmt::new(StmtKind::Function(id, std::mem::take(body)), function.span));
        Callback::Called(Expr { kind: ExprKind::Function(id), ..function })
    }

    fn called(self, program: &Program, args: Vec<Expr>) -> Expr {
        let function = match self {
            Callback::Called(function) => function,
            Callback::Inline(params, mut value) => {
                params.iter().zip(&args).for_each(|(param, arg)| value.substitute(*param, arg));
                return value;
            }
        };
        match (&function.kind, &function.ty) {
            (ExprKind::Function(id), _) => program.call(*id, args, function.span),
            (_, Type::Function(signature)) => {
                let result = signature.result.clone();
                function.map(result, |callee| ExprKind::CallValue(callee, args))
            }
            _ => unreachable!("a callback is a function"),
        }
    }
}

/// A host that held such a function could call it out of turn.
pub(crate) fn check_library(program: &Program) -> Vec<Diagnostic> {
    let takes_turns = |ty: &Type| {
        [Interruption::Wait, Interruption::Task].into_iter().any(|it| program.values_have(ty, it))
    };
    let refusal = |export: &Export| {
        let ty = program.type_of_export(export);
        let (shown, span) = match export.item {
            Exported::Function { id, .. } => (program.types.parts(&ty), program.functions[id].span),
            Exported::Variable(var) => (vec![&ty], program.variables[var].span),
            _ => return None,
        };
        let message = "this hands over a function that can wait, in a library that has tasks";
        let hint = "export that function by its name";
        shown
            .into_iter()
            .any(|ty| program.types.mentions(ty, takes_turns))
            .then(|| Diagnostic::new(Code::InvalidLibrary, span, message, hint))
    };
    program.exports.iter().filter(|_| program.has_tasks).filter_map(refusal).collect()
}
