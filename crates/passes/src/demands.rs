//! Finds what generic code asks of its type parameters, which each target states in its own way.

use mochi_diagnostics::{Code, Diagnostic};
use mochi_ir::{Demand, ExprKind, Node, Program, Stmt, Type, walk_block};

use crate::specialise::{generic_calls, types_in};

pub(crate) fn infer(program: &mut Program, main: &[Stmt]) -> Vec<Diagnostic> {
    if program.types.parameters.count() == 0 {
        return Vec::new();
    }
    let calls = generic_calls(program, main);
    let mut pending = own_demands(program, main);
    let mut diagnostics = Vec::new();
    while let Some((ty, demand)) = pending.pop() {
        for id in program.types.free_parameters(&ty) {
            if !program.types.parameters[id].demands.insert(demand) {
                continue;
            }
            for (callee, bindings, call) in &calls {
                let Some(argument) = bindings.get(&id) else { continue };
                pending.push((argument.clone(), demand));
                if !program.types.is_data(argument) {
                    let (callee, param) =
                        (&program.functions[*callee].name, &program.types.parameters[id].name);
                    let message = format!(
                        "`{callee}` compares or prints its `{param}`, which is not plain data here"
                    );
                    diagnostics.push(Diagnostic::new(
                        Code::InvalidType,
                        call.span,
                        message,
                        "pass data alone",
                    ));
                }
            }
        }
    }
    diagnostics
}

fn own_demands(program: &Program, main: &[Stmt]) -> Vec<(Type, Demand)> {
    let (types, mut found) = (&program.types, Vec::new());
    walk_block(main, &mut |node| {
        let Node::Expr(expr) = node else { return true };
        match &expr.kind {
            ExprKind::Compare(comparison, left, _) => {
                found.push((
                    left.ty.clone(),
                    if comparison.is_equality() { Demand::Equality } else { Demand::Order },
                ));
            }
            ExprKind::Builtin(builtin, args)
                if let Some(ty) = builtin.needed_type(args, &expr.ty) =>
            {
                found.extend(builtin.demands().iter().map(|demand| (ty.clone(), *demand)));
            }
            _ => {}
        }
        true
    });
    let defined = types.records.ids().map(Type::Record).chain(types.unions.ids().map(Type::Union));
    for ty in types_in(program, main).into_iter().chain(defined) {
        for id in types.free_parameters(&ty) {
            let has_key = |part: &Type| matches!(part, Type::Set(key) | Type::Map(key, _) if types.free_parameters(key).contains(&id));
            found.extend(
                types.mentions(&ty, has_key).then_some((Type::Parameter(id), Demand::Equality)),
            );
        }
    }
    found
}
