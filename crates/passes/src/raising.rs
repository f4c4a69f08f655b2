//! Finds the functions that an error can leave.
//!
//! A function value is only known by its type, so a type raises if any of its values does.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicBool, Ordering};

use mochi_ir::{
    Bindings, Block, Effect, Expr, ExprKind, FuncId, Node, NodeMut, Program, Stmt, StmtKind, Type,
    walk_block,
};

use crate::each_item;
use crate::specialise::generic_calls;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Raiser {
    Outside,
    Function(FuncId),
    ValueOf(Type),
}

pub(crate) fn infer(program: &mut Program, main: &[Stmt]) {
    program.raising_types.clear();
    program.functions.ids().for_each(|id| program.functions[id].raises = false);
    let mut has_errors = false;
    walk_block(main, &mut |node| {
        has_errors |= is_outside_cause(node);
        !has_errors
    });
    if has_errors {
        spread(program, main);
    }
}

fn spread(program: &mut Program, main: &[Stmt]) {
    let mut effects: HashMap<Raiser, Vec<Raiser>> = HashMap::new();
    let mut link = |cause: Raiser, effect: Raiser| effects.entry(cause).or_default().push(effect);
    let mut callbacks = HashSet::<*const Expr>::new();
    walk_block(main, &mut |node| {
        if let Some((id, body)) = node.function() {
            uncaught(body, &mut |node| {
                cause(node).into_iter().for_each(|cause| link(cause, Raiser::Function(id)))
            });
        }
        let Node::Expr(expr) = node else { return true };
        match &expr.kind {
            ExprKind::Builtin(builtin, args) if builtin.entry().effect == Effect::CallsBack => {
                _ = callbacks.insert(&args[1])
            }
            ExprKind::Function(id) | ExprKind::Lambda(id, _)
                if !callbacks.contains(&std::ptr::from_ref(expr)) =>
            {
                link(Raiser::Function(*id), Raiser::ValueOf(expr.ty.clone()));
            }
            _ => {}
        }
        true
    });
    for (pattern, instance) in instantiated_function_types(program, main) {
        link(Raiser::ValueOf(pattern.clone()), Raiser::ValueOf(instance.clone()));
        link(Raiser::ValueOf(instance), Raiser::ValueOf(pattern));
    }
    let mut pending = vec![Raiser::Outside];
    while let Some(raiser) = pending.pop() {
        pending.extend(effects.remove(&raiser).unwrap_or_default());
        match raiser {
            Raiser::Function(id) => program.functions[id].raises = true,
            Raiser::ValueOf(ty) => drop(program.raising_types.insert(ty)),
            Raiser::Outside => {}
        }
    }
}

fn is_outside_cause(node: Node) -> bool {
    matches!(node.stmt_kind(), Some(StmtKind::Raise(_)))
        || matches!(node.expr_kind(), Some(ExprKind::Builtin(it, _)) if it.entry().effect == Effect::Raises)
}

/// What a node raises an error with, if that does. See also [`Program::raises`].
fn cause(node: Node) -> Option<Raiser> {
    if is_outside_cause(node) {
        return Some(Raiser::Outside);
    }
    match node.expr_kind()? {
        ExprKind::Call(id, _) => Some(Raiser::Function(*id)),
        ExprKind::CallValue(callee, _) => Some(Raiser::ValueOf(callee.ty.clone())),
        ExprKind::Builtin(builtin, args) if builtin.entry().effect == Effect::CallsBack => {
            Some(match args[1].kind {
                ExprKind::Function(id) | ExprKind::Lambda(id, _) => Raiser::Function(id),
                _ => Raiser::ValueOf(args[1].ty.clone()),
            })
        }
        _ => None,
    }
}

/// Visits the nodes whose errors would leave the block.
fn uncaught(block: &[Stmt], visit: &mut dyn FnMut(Node)) {
    walk_block(block, &mut |node| {
        if let Some(StmtKind::Try { handler, .. }) = node.stmt_kind() {
            uncaught(handler, visit);
            return false;
        }
        visit(node);
        node.function().is_none()
    });
}

pub(crate) fn may_raise(program: &Program, block: &[Stmt]) -> bool {
    let mut found = false;
    uncaught(block, &mut |node| {
        found |= match node {
            Node::Stmt(stmt) => matches!(stmt.kind, StmtKind::Raise(_)),
            Node::Expr(expr) => program.raises(expr),
        };
    });
    found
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
