//! Finds the functions that an error can leave, those that wait, and those that start tasks.
//!
//! A function value is only known by its type, so a type has whatever any of its values has.

use std::collections::{HashMap, HashSet};

use mochi_ir::{
    Bindings, Builtin, Cause, Effect, Exported, Expr, ExprKind, ExprSet, Interruption, Node,
    Program, Stmt, StmtKind, Type, walk_block,
};

use crate::specialise::generic_calls;

const ALL: [Interruption; 3] = [Interruption::Error, Interruption::Wait, Interruption::Task];

pub(crate) fn infer(program: &mut Program, main: &[Stmt]) {
    let (mut present, mut takes_turns) = (HashSet::new(), false);
    walk_block(main, &mut |node| {
        if matches!(node.stmt_kind(), Some(StmtKind::Raise(_))) {
            present.insert(Interruption::Error);
        } else if let Some(ExprKind::Builtin(builtin, _)) = node.expr_kind()
            && builtin.entry().effect >= Effect::Raises
        {
            present.extend(ALL.into_iter().filter(|it| cause(node, *it) == Some(Cause::Outside)));
            takes_turns |= matches!(builtin.entry().effect, Effect::Waits | Effect::Joins);
        }
        true
    });
    program.interruptions.clear();
    present.iter().for_each(|interruption| spread(program, main, *interruption));
    for id in program.functions.ids() {
        program.functions[id].raises = program.has(Cause::Function(id), Interruption::Error);
        program.functions[id].waits = program.has(Cause::Function(id), Interruption::Wait);
    }
    // Only the scheduler knows, after a wait, which agent a host's call was for.
    let exports_agent =
        program.exports.iter().any(|it| matches!(it.item, Exported::Type(Type::Agent(_))));
    program.has_tasks = takes_turns
        || present.contains(&Interruption::Task)
        || program.handlers_wait()
        || (exports_agent && program.ever_waits());
}

fn spread(program: &mut Program, main: &[Stmt], interruption: Interruption) {
    let mut effects: HashMap<Cause, Vec<Cause>> = HashMap::new();
    let mut link = |cause: Cause, effect: Cause| effects.entry(cause).or_default().push(effect);
    let mut callbacks = ExprSet::default();
    walk_block(main, &mut |node| {
        if let Some((id, body)) = node.function() {
            reaching_caller(body, interruption, &mut |node| {
                cause(node, interruption).into_iter().for_each(|it| link(it, Cause::Function(id)))
            });
        }
        let Node::Expr(expr) = node else { return true };
        match &expr.kind {
            ExprKind::Builtin(builtin, args)
                if let Some(callback) = callback_of(*builtin, args) =>
            {
                callbacks.insert(callback);
                match builtin {
                    Builtin::StartTask => link(Cause::of_calling(callback), Cause::Tasks),
                    Builtin::Listen | Builtin::ListenFor => {
                        link(Cause::of_calling(callback), Cause::Handlers)
                    }
                    _ => {}
                }
            }
            ExprKind::Function(id) | ExprKind::Lambda(id, _) if !callbacks.contains(expr) => {
                link(Cause::Function(*id), Cause::ValueOf(expr.ty.clone()));
            }
            _ => {}
        }
        true
    });
    for (pattern, instance) in instantiated_function_types(program, main) {
        link(Cause::ValueOf(pattern.clone()), Cause::ValueOf(instance.clone()));
        link(Cause::ValueOf(instance), Cause::ValueOf(pattern));
    }

    let mut pending = vec![Cause::Outside];
    while let Some(cause) = pending.pop() {
        pending.extend(effects.remove(&cause).unwrap_or_default());
        program.interruptions.insert((cause, interruption));
    }
}

/// The function that only this built-in will call.
fn callback_of(builtin: Builtin, args: &[Expr]) -> Option<&Expr> {
    match builtin {
        Builtin::StartTask | Builtin::Listen | Builtin::ListenFor | Builtin::DefineTool => {
            args.last()
        }
        _ if builtin.entry().effect == Effect::CallsBack => args.get(1),
        _ => None,
    }
}

fn cause(node: Node, interruption: Interruption) -> Option<Cause> {
    match node {
        Node::Expr(expr) => Cause::of(expr, interruption),
        Node::Stmt(stmt) => (matches!(stmt.kind, StmtKind::Raise(_))
            && interruption == Interruption::Error)
            .then_some(Cause::Outside),
    }
}

/// Visits the nodes whose interruptions would leave the block.
pub(crate) fn reaching_caller(
    block: &[Stmt],
    interruption: Interruption,
    visit: &mut dyn FnMut(Node),
) {
    walk_block(block, &mut |node| {
        if let Some(StmtKind::Try { handler, .. }) = node.stmt_kind()
            && interruption == Interruption::Error
        {
            reaching_caller(handler, interruption, visit);
            return false;
        }
        visit(node);
        node.function().is_none()
    });
}

/// `fun(T): T` with each type that it stands for, since one value can have both.
fn instantiated_function_types(program: &mut Program, main: &[Stmt]) -> Vec<(Type, Type)> {
    let types = &program.types;
    let calls = generic_calls(program, main)
        .into_iter()
        .map(|(id, bindings, _)| (program.function_type(id), bindings));
    let defined = types.records.ids().map(Type::Record).chain(types.unions.ids().map(Type::Union));
    let instances =
        defined.filter_map(|ty| Some((types.generic(&ty)?.template.clone(), types.bindings(&ty))));
    let uses: HashSet<(Type, Bindings)> = calls.chain(instances).collect();
    let mut pairs = Vec::new();
    for (generic, bindings) in uses {
        let mut pending = Vec::from_iter(program.types.parts(&generic).into_iter().cloned());
        while let Some(pattern) = pending.pop() {
            pending.extend(program.types.components(&pattern).into_iter().cloned());
            if let Type::Function(_) = pattern {
                pairs.push((pattern.clone(), program.types.substitute(&pattern, &bindings)));
            }
        }
    }
    pairs
}
